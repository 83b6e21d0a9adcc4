import {
  type Constraints,
  type Declaration,
  isInteger,
  type Json,
  type JsonType,
  type Keywords,
  mapSubschemas,
  type Rule,
  scalars,
  type Type,
} from "../../codegen/model/index.js";

/** The JSON Schema that a declaration's types and constraints amount to. It refers to other declarations by id. */
export function impliedRule(declaration: Declaration): Rule {
  switch (declaration.kind) {
    case "alias":
      return typeRule(declaration.type);
    case "enum":
      return { enum: declaration.values.map(({ value }) => value) };
    case "union":
      return { anyOf: declaration.cases.map(({ message }) => ({ $ref: message })) };
    case "message": {
      const { fields, constraints } = declaration;
      return {
        type: ["object"],
        properties: Object.fromEntries(fields.map(({ jsonName, type }) => [jsonName, typeRule(type)])),
        required: fields.filter(({ presence }) => presence === "required").map(({ jsonName }) => jsonName),
        ...limitsOf(constraints),
      };
    }
  }
}

function typeRule(type: Type): Rule {
  switch (type.kind) {
    case "scalar": {
      const { family } = scalars[type.name];
      const kind: JsonType = isInteger(type.name)
        ? "integer"
        : family === "float"
          ? "number"
          : family === "boolean"
            ? family
            : "string";
      return { type: [kind], ...limitsOf(type.constraints) };
    }
    case "reference":
      return { $ref: type.id };
    case "list":
      return { type: ["array"], items: typeRule(type.item), ...limitsOf(type.constraints) };
    case "tuple":
      return {
        type: ["array"],
        prefixItems: type.items.map(typeRule),
        items: type.rest ? typeRule(type.rest) : { type: [] },
        ...limitsOf(type.constraints),
      };
    case "map":
      return { type: ["object"], additionalProperties: typeRule(type.value), ...limitsOf(type.constraints) };
    case "nullable":
      return { anyOf: [typeRule(type.type), { type: ["null"] }] };
    case "alternatives":
      return type.branches.length > 0 ? { anyOf: type.branches.map(typeRule) } : { type: [] };
    case "literal":
      return { enum: [type.value] };
    case "converted":
    case "raw":
      return typeRule(type.wire);
    case "any":
      return {};
  }
}

/** `other` is as the schema wrote it, so it is of use only where it needs nothing resolved and has no older draft's form. */
function limitsOf({ other, ...limits }: Constraints = {}): Rule {
  const isPlain =
    other && !/"\$\w*[rR]ef":|"dependencies":|"items":\[|"exclusiveM\w+":(true|false)/.test(JSON.stringify(other));
  return isPlain ? { ...limits, allOf: [writtenRule(other)] } : limits;
}

function writtenRule(written: Json): Rule {
  if (typeof written === "boolean") return written ? {} : { type: [] };
  const { const: only, type, ...rest } = written as Record<string, Json>;
  return {
    ...mapSubschemas(rest as Keywords<Json>, writtenRule),
    ...(only !== undefined && { enum: [only] }),
    ...(type !== undefined && { type: [type].flat() as JsonType[] }),
  };
}
