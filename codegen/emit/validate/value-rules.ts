import {
  type Declaration,
  integerBounds,
  isInteger,
  type Message,
  type Rule,
  type ScalarType,
  type Type,
  valueKind,
} from "../../model/index.js";
import { propertiesOf } from "../values/index.js";

// Rules for the declarations that have none of their own: they ask for a value of the generated type.

export interface ValueRule extends Rule {
  /** A value that JSON Schema has no type for. */
  scalar?: ScalarType;
}

/** No document's URI starts with a space. */
export function uriOf(id: string): string {
  return ` ${id}`;
}

export function ruleOf(declaration: Declaration): Rule {
  if (declaration.origin) return declaration.origin;
  switch (declaration.kind) {
    case "message":
      return messageRule(declaration);
    case "enum":
      return { enum: [...new Set(declaration.values.map(({ value }) => value))] };
    case "alias":
      return typeRule(declaration.type);
    case "union": {
      const anyOf = declaration.cases.map(({ tag, message }) => ({
        ...objectRule([[declaration.discriminator, { enum: [tag] }]]),
        allOf: [{ $ref: uriOf(message) }],
      }));
      return eitherRule(anyOf);
    }
  }
}

function messageRule(message: Message): Rule {
  const properties = propertiesOf(message).map((property): [string, Rule] => {
    if (!property.oneof) return [property.field.property, typeRule(property.field.type)];
    const cases = property.fields.map(({ property: name, type }) =>
      objectRule([
        ["case", { enum: [name] }],
        ["value", typeRule(type)],
      ]),
    );
    return [property.oneof.property, eitherRule(cases)];
  });
  const required = message.fields.filter(({ presence }) => presence !== "optional").map(({ property }) => property);
  return { ...objectRule(properties), required };
}

function objectRule(properties: [string, Rule][]): Rule {
  return { type: ["object"], properties: Object.fromEntries(properties), required: properties.map(([name]) => name) };
}

function eitherRule(anyOf: Rule[]): Rule {
  return anyOf.length > 0 ? { anyOf } : { type: [] };
}

function typeRule(type: Type): ValueRule {
  switch (type.kind) {
    case "scalar":
      return scalarRule(type);
    case "reference":
      return { $ref: uriOf(type.id) };
    case "list":
      return { type: ["array"], items: typeRule(type.item) };
    case "tuple": {
      const items: Rule = type.rest ? typeRule(type.rest) : { type: [] };
      return { type: ["array"], prefixItems: type.items.map(typeRule), items, minItems: type.required };
    }
    case "map":
      return { type: ["object"], propertyNames: keyRule(type.key), additionalProperties: typeRule(type.value) };
    case "nullable":
      return { anyOf: [typeRule(type.type), { type: ["null"] }] };
    case "alternatives":
      return eitherRule(type.branches.map(typeRule));
    case "literal":
      return { enum: [type.value] };
    case "converted":
      return typeRule(type.wire);
    case "raw":
      return objectRule([["bytes", typeRule({ kind: "scalar", name: "bytes" })]]);
    case "any":
      return {};
  }
}

function scalarRule(type: ScalarType): ValueRule {
  const { name } = type;
  if (name === "string" || name === "number") return { type: [name] };
  if (name === "bool") return { type: ["boolean"] };
  if (!isInteger(name) || valueKind(type) !== "number") return { scalar: type };
  const [least, most] = integerBounds[name].map(Number) as [number, number];
  const limits = {
    minimum: Math.max(least, Number.MIN_SAFE_INTEGER),
    maximum: Math.min(most, Number.MAX_SAFE_INTEGER),
  };
  return { scalar: { kind: "scalar", name: "integer" }, ...limits };
}

function keyRule({ name }: ScalarType): ValueRule {
  if (name === "bool") return { enum: ["true", "false"] };
  if (name === "string") return {};
  return { scalar: { kind: "scalar", name, ...(isInteger(name) && { representation: "string" }) } };
}
