import {
  type Constraints,
  type Declaration,
  type Described,
  type Enum,
  type Field,
  type IntegerName,
  integerBounds,
  is64Bit,
  isInteger,
  type Json,
  type Message,
  type ScalarName,
  type ScalarType,
  type Type,
  type Union,
} from "../../../model/index.js";
import { isBare, wireFormats } from "../../../wire/index.js";

// The JSON that the generated writers make of each type, as a JSON Schema.

export type JsonSchema = { [keyword: string]: Json };

/** A `$ref` to the declaration `id`. */
export type Refer = (id: string) => JsonSchema;

const { json } = wireFormats;

const text = (pattern: string): JsonSchema => ({ type: "string", pattern });
const duration = text("^-?\\d+(\\.\\d{1,9})?s$");
const digits = (isSigned: boolean): JsonSchema => text(isSigned ? "^-?\\d+$" : "^\\d+$");

export function annotations({ description, deprecated }: Described): JsonSchema {
  return { ...(description && { description }), ...(deprecated && { deprecated }) };
}

export function declarationForm(declaration: Declaration, refer: Refer): JsonSchema {
  switch (declaration.kind) {
    case "message":
      return wellKnownForm(declaration, refer) ?? messageForm(declaration, refer);
    case "enum":
      return enumForm(declaration);
    case "union":
      return unionForm(declaration, refer);
    case "alias":
      return typeForm(declaration.type, refer);
  }
}

function wellKnownForm({ wellKnown, fields }: Message, refer: Refer): JsonSchema | undefined {
  if (wellKnown === "wrapper") return fields[0] && typeForm(fields[0].type, refer);
  const forms = {
    any: { type: "object", properties: { "@type": { type: "string" } } },
    duration,
    fieldMask: { type: "string" },
    struct: { type: "object" },
    listValue: { type: "array" },
    value: {},
  };
  return wellKnown && forms[wellKnown];
}

function messageForm(message: Message, refer: Refer): JsonSchema {
  const { fields } = message;
  const nameOf = (field: Field): string => json.label(message, field) as string;
  const required = fields.filter(({ presence }) => presence === "required").map(nameOf);
  const exclusions = fields.flatMap((field, index) => {
    const rivals =
      field.oneof === undefined ? [] : fields.slice(index + 1).filter(({ oneof }) => oneof === field.oneof);
    if (rivals.length === 0) return [];
    return [[nameOf(field), { properties: Object.fromEntries(rivals.map((rival) => [nameOf(rival), false])) }]];
  });
  return {
    type: "object",
    properties: Object.fromEntries(
      fields.map((field) => [nameOf(field), { ...annotations(field), ...typeForm(field.type, refer) }]),
    ),
    ...(required.length > 0 && { required }),
    ...(exclusions.length > 0 && { dependentSchemas: Object.fromEntries(exclusions) }),
  };
}

/** An open enum's undeclared value is written as its number. */
function enumForm(declaration: Enum): JsonSchema {
  if (declaration.json === "null") return { type: "null" };
  const declared = { enum: declaration.values.map((member) => json.enumLabel(declaration, member)) };
  return declaration.closed || declaration.json === "value"
    ? declared
    : { anyOf: [declared, scalarForm({ kind: "scalar", name: "int32" })] };
}

function unionForm({ cases, discriminator }: Union, refer: Refer): JsonSchema {
  if (cases.length === 0) return { not: {} };
  return {
    type: "object",
    required: [discriminator],
    oneOf: cases.map(({ tag, message }) => ({ properties: { [discriminator]: { const: tag } }, ...refer(message) })),
  };
}

function typeForm(type: Type, refer: Refer): JsonSchema {
  const formOf = (part: Type): JsonSchema => typeForm(part, refer);
  switch (type.kind) {
    case "scalar":
      return { ...scalarForm(type), ...keywordsOf(type.constraints) };
    case "reference":
      return refer(type.id);
    case "list":
      return { type: "array", items: formOf(type.item), ...keywordsOf(type.constraints) };
    case "tuple": {
      const prefix = type.items.length > 0 && { prefixItems: type.items.map(formOf) };
      return { type: "array", ...prefix, minItems: type.required, items: type.rest ? formOf(type.rest) : false };
    }
    case "map":
      return { type: "object", ...keyForm(type.key), additionalProperties: formOf(type.value) };
    case "nullable":
      return { anyOf: [formOf(type.type), { type: "null" }] };
    case "alternatives":
      return type.branches.length > 0 ? { anyOf: type.branches.map(formOf) } : { not: {} };
    case "literal":
      return { const: type.value };
    case "any":
      return {};
    default:
      return formOf(type.wire);
  }
}

function keywordsOf({ other: _, ...keywords }: Constraints = {}): JsonSchema {
  return keywords;
}

function keyForm(key: ScalarType): JsonSchema {
  if (key.name === "string") return {};
  if (isInteger(key.name)) return { propertyNames: digits(integerBounds[key.name][0] < 0n) };
  return { propertyNames: key.name === "bool" ? { enum: ["true", "false"] } : scalarForm(key) };
}

function integerForm(type: ScalarType): JsonSchema {
  const [minimum, maximum] = integerBounds[type.name as IntegerName];
  if (json.form(type) === "string") return digits(minimum < 0n);
  return is64Bit(type.name)
    ? { type: "integer" }
    : { type: "integer", minimum: Number(minimum), maximum: Number(maximum) };
}

function floatForm(type: ScalarType): JsonSchema {
  return isBare(type)
    ? { type: "number" }
    : { anyOf: [{ type: "number" }, { enum: ["NaN", "Infinity", "-Infinity"] }] };
}

const dateTime = { type: "string", format: "date-time" };

const otherForms: Record<Exclude<ScalarName, IntegerName>, (type: ScalarType) => JsonSchema> = {
  bool: () => ({ type: "boolean" }),
  float: floatForm,
  double: floatForm,
  number: floatForm,
  string: () => ({ type: "string" }),
  bytes: () => ({ type: "string", contentEncoding: "base64" }),
  uuid: () => ({ type: "string", format: "uuid" }),
  decimal: () => text("^-?\\d+(\\.\\d+)?$"),
  timestamp: () => dateTime,
  datetimeoffset: () => dateTime,
  duration: () => duration,
};

function scalarForm(type: ScalarType): JsonSchema {
  return isInteger(type.name) ? integerForm(type) : otherForms[type.name](type);
}
