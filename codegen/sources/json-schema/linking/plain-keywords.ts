import type { Json } from "../../../model/index.js";
import { isObject, type JsonObject } from "../json.js";

type Test = (value: Json) => boolean;

const typeNames = new Set<Json>(["object", "array", "string", "number", "integer", "boolean", "null"]);
const isText: Test = (value) => typeof value === "string";
const isTypeName: Test = (value) => typeNames.has(value);
const isListOf =
  (test: Test): Test =>
  (value) =>
    Array.isArray(value) && value.length > 0 && value.every(test) && new Set(value).size === value.length;

/** The commonest keywords, each with values that every draft allows. */
const plainValues = new Map<string, Test>(
  Object.entries({
    $schema: isText,
    $ref: isText,
    title: isText,
    description: isText,
    format: isText,
    type: (value) => isTypeName(value) || isListOf(isTypeName)(value),
    enum: isListOf(isText),
    required: isListOf(isText),
    properties: (value) => isObject(value) && Object.values(value).every(isObject),
    additionalProperties: (value) => typeof value === "boolean" || isObject(value),
    items: isObject,
    allOf: isListOf(isObject),
    anyOf: isListOf(isObject),
    oneOf: isListOf(isObject),
  } satisfies Record<string, Test>),
);

/** Whether a subschema's own keywords are sure to meet any meta-schema, as those of most are. */
export function isPlainlyValid(schema: JsonObject): boolean {
  return Object.keys(schema).every((keyword) => plainValues.get(keyword)?.(schema[keyword] as Json));
}
