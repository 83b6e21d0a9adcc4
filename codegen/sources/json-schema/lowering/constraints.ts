import type { Constraints, Json, JsonType } from "../../../model/index.js";
import { keywordsFor } from "./kinds.js";
import { choicesOf, type Shape } from "./shape.js";

const lowerBounds = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const upperBounds = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];
const singleValued = ["multipleOf", "pattern", "format", "uniqueItems"];

const unplacedKeywords: Partial<Record<JsonType, string[]>> = {
  object: ["propertyNames", "dependencies", "dependentRequired", "dependentSchemas"],
  array: ["contains", "minContains", "maxContains"],
};

/** Most subschemas have only these, which constrain nothing. */
const isIdle = (keyword: string): boolean => keyword === "type" || keyword === "description";

/** What a shape asks of values of one kind beyond their type, as a property to spread into that type. */
export function constraintsOf({ parts }: Shape, kind: JsonType): { constraints?: Constraints } {
  const found: Record<string, Json> = {};
  const other: Record<string, Json> = {};
  for (const part of parts) {
    const { keywords, annotations } = part;
    if (Object.keys(annotations).every(isIdle) && Object.keys(keywords).every(isIdle)) continue;
    for (const keyword of keywordsFor[kind]) {
      const value = keywords[keyword] as number | undefined;
      if (value === undefined) continue;
      const known = (found[keyword] ?? value) as number;
      if (lowerBounds.includes(keyword)) found[keyword] = Math.max(known, value);
      else if (upperBounds.includes(keyword)) found[keyword] = Math.min(known, value);
      else if (singleValued.includes(keyword)) (known === value ? found : other)[keyword] = value;
    }
    const untyped = (["anyOf", "oneOf"] as const).filter(
      (keyword) => keywords[keyword] && !choicesOf(part).some((choice) => choice.keyword === keyword),
    );
    for (const keyword of ["not", "if", "then", "else", ...untyped, ...(unplacedKeywords[kind] ?? [])]) {
      if (annotations[keyword] !== undefined) other[keyword] = annotations[keyword];
    }
  }
  if (Object.keys(other).length > 0) found.other = other;
  return Object.keys(found).length > 0 ? { constraints: found as Constraints } : {};
}
