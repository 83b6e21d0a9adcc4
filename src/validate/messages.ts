import type { Fault } from "./check.js";

const count = (limit: unknown, one: string, many = `${one}s`): string => `${limit} ${limit === 1 ? one : many}`;

/** A message never quotes the value, since messages end up in logs. */
export function messageOf(fault: Fault): string {
  const { limit } = fault;
  switch (fault.keyword) {
    case "type":
      return `must be of type ${[fault.type].flat().join(" or ")}`;
    case "enum": {
      const values = (fault.allowedValues as unknown[]).map((value) => JSON.stringify(value));
      if (values.length > 12) return `must be one of ${values.length} listed values`;
      return values.length === 1 ? `must be ${values}` : `must be one of ${values.join(", ")}`;
    }
    case "required":
      return "is required";
    case "dependentRequired":
      return `is required along with ${JSON.stringify(fault.property)}`;
    case "minimum":
      return `must be at least ${limit}`;
    case "maximum":
      return `must be at most ${limit}`;
    case "exclusiveMinimum":
      return `must be above ${limit}`;
    case "exclusiveMaximum":
      return `must be below ${limit}`;
    case "multipleOf":
      return `must be a multiple of ${limit}`;
    case "minLength":
    case "maxLength":
      return `must have ${boundOf(fault)} ${count(limit, "character")}`;
    case "minItems":
    case "maxItems":
      return `must have ${boundOf(fault)} ${count(limit, "item")}`;
    case "minProperties":
    case "maxProperties":
      return `must have ${boundOf(fault)} ${count(limit, "property", "properties")}`;
    case "pattern":
      return `must match the pattern ${fault.pattern}`;
    case "format":
      return `must have the format ${fault.format}`;
    case "dotnet":
      return `must be in the range of .NET's ${fault.type}`;
    case "uniqueItems":
      return "must not have the same item twice";
    case "contains":
      return `must have ${fault.most === undefined ? `at least ${limit}` : `${limit} to ${fault.most}`} of the items that "contains" describes`;
    case "propertyNames":
      return "is not a valid property name";
    case "not":
      return 'must not be what "not" describes';
    case "anyOf":
    case "oneOf":
      return fault.passingSchemas ? "must match only one branch of the union" : "must match a branch of the union";
    default:
      return "is not allowed";
  }
}

function boundOf({ keyword }: Fault): string {
  return keyword.startsWith("min") ? "at least" : "at most";
}
