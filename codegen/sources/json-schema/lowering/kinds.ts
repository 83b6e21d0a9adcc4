import type { Json, JsonType, Keywords } from "../../../model/index.js";
import type { Subschema } from "../linking/subschema.js";
import { memoize } from "../memoize.js";

// Here `number` stands for the numbers with a fraction, so that each value is of exactly one kind.

export const allKinds: JsonType[] = ["object", "array", "string", "number", "integer", "boolean", "null"];

const numberKeywords = ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf", "format"] as const;

/** The keywords that say something of one kind, and let every other through. */
export const keywordsFor: Record<JsonType, readonly (keyof Keywords<Subschema>)[]> = {
  object: [
    "properties",
    "patternProperties",
    "additionalProperties",
    "unevaluatedProperties",
    "propertyNames",
    "required",
    "dependentRequired",
    "dependentSchemas",
    "minProperties",
    "maxProperties",
  ],
  array: ["prefixItems", "items", "unevaluatedItems", "contains", "minItems", "maxItems", "uniqueItems"],
  string: ["minLength", "maxLength", "pattern", "format"],
  number: numberKeywords,
  integer: numberKeywords,
  boolean: [],
  null: [],
};

export function kindOf(value: Json): JsonType {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : (typeof value as JsonType);
}

/** The kinds that have a chance of being valid. */
export const possibleKinds: (subschema: Subschema) => JsonType[] = memoize(({ keywords }) => {
  const { allOf = [], anyOf, oneOf, not } = keywords;
  if (!(keywords.allOf ?? anyOf ?? oneOf ?? not ?? keywords.enum))
    return allKinds.filter((kind) => hasType(keywords, kind));
  const listed = keywords.enum && new Set(keywords.enum.map(kindOf));
  return allKinds.filter((kind) => {
    const mayPass = (other: Subschema): boolean => possibleKinds(other).includes(kind);
    const mustPass = (other: Subschema): boolean => certainKinds(other).includes(kind);
    if (!hasType(keywords, kind) || listed?.has(kind) === false || (not && mustPass(not))) return false;
    if (oneOf && (!oneOf.some(mayPass) || oneOf.filter(mustPass).length > 1)) return false;
    return allOf.every(mayPass) && (anyOf?.some(mayPass) ?? true);
  });
});

/** The kinds whose every value is valid. */
const certainKinds: (subschema: Subschema) => JsonType[] = memoize(({ keywords }) => {
  if (keywords.enum ?? keywords.anyOf ?? keywords.oneOf ?? keywords.not ?? keywords.if) return [];
  return allKinds.filter(
    (kind) =>
      hasType(keywords, kind) &&
      keywordsFor[kind].every((keyword) => keywords[keyword] === undefined) &&
      (keywords.allOf ?? []).every((other) => certainKinds(other).includes(kind)),
  );
});

function hasType({ type }: Keywords<Subschema>, kind: JsonType): boolean {
  return !type || type.includes(kind) || (kind === "integer" && type.includes("number"));
}
