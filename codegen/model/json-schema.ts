import { mapValues } from "./records.js";
import type { Json } from "./type.js";

/** What validators check and readers do not. The names and meanings are those of JSON Schema 2020-12. */
export interface Constraints {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  minProperties?: number;
  maxProperties?: number;
  /** Keywords with no place above, such as `not` and `if`, as written. */
  other?: { [keyword: string]: Json };
}

export type JsonType = "object" | "array" | "string" | "number" | "integer" | "boolean" | "null";

/** The keywords that hold no subschema. `const` is an `enum` of one, and the schema `false` is an empty `type`. */
export interface Assertions extends Omit<Constraints, "other"> {
  type?: JsonType[];
  enum?: Json[];
  required?: string[];
  dependentRequired?: { [name: string]: string[] };
  minContains?: number;
  maxContains?: number;
  /** By default, its draft takes `format` as an assertion. */
  assertsFormat?: true;
}

/** The keywords that hold one subschema, a list of them, or one for each name. */
export const applicators = {
  single: [
    "not",
    "if",
    "then",
    "else",
    "items",
    "contains",
    "unevaluatedItems",
    "additionalProperties",
    "propertyNames",
    "unevaluatedProperties",
  ],
  list: ["allOf", "anyOf", "oneOf", "prefixItems"],
  named: ["properties", "patternProperties", "dependentSchemas"],
} as const;

export type Keywords<Subschema> = Assertions & {
  [Keyword in (typeof applicators.single)[number]]?: Subschema;
} & { [Keyword in (typeof applicators.list)[number]]?: Subschema[] } & {
  [Keyword in (typeof applicators.named)[number]]?: { [name: string]: Subschema };
};

/** A subschema of any draft in the terms of 2020-12, with nothing left to resolve. */
export interface Rule extends Keywords<Rule> {
  /** The `uri` of a document. It has no other keyword beside it. */
  $ref?: string;
}

/** A subschema that others refer to, kept because only its rules say exactly what is valid. */
export interface SchemaDocument {
  uri: string;
  /** The `module` of the file that it is written in. */
  module: string;
  content: Rule;
}

/** What a value of a declaration must meet to be valid. */
export type SchemaOrigin = Rule;

type Holding = keyof typeof applicators;

/** How each applicator holds its subschemas, in the order in which they are visited. */
const holdings = new Map<string, Holding>(
  Object.entries(applicators).flatMap(([holding, keywords]) => keywords.map((one) => [one, holding as Holding])),
);
const applicatorOrder = [...holdings.keys()];

/** Most subschemas have one or none, so this goes by the keys that are there. */
function applicatorsIn(keywords: object): string[] {
  const found = Object.keys(keywords).filter((keyword) => holdings.has(keyword));
  return found.length < 2 ? found : applicatorOrder.filter((keyword) => found.includes(keyword));
}

/** A copy of `keywords` whose direct subschemas went through `change`, which also gets the path to each. */
export function mapSubschemas<From, To>(
  keywords: Keywords<From>,
  change: (subschema: From, ...steps: [keyword: string, member?: string]) => To,
): Keywords<To> {
  const copy: Record<string, unknown> = { ...keywords };
  for (const keyword of applicatorsIn(keywords)) {
    const held = copy[keyword];
    if (held === undefined) continue;
    const holding = holdings.get(keyword);
    if (holding === "single") copy[keyword] = change(held as From, keyword);
    else if (holding === "list") copy[keyword] = (held as From[]).map((one, at) => change(one, keyword, String(at)));
    else copy[keyword] = mapValues(held as Record<string, From>, (one, name) => change(one, keyword, name));
  }
  return copy as Keywords<To>;
}

export function subschemasOf<Subschema>(keywords: Keywords<Subschema>): Subschema[] {
  const found: Subschema[] = [];
  for (const keyword of applicatorsIn(keywords)) {
    const held = (keywords as Record<string, unknown>)[keyword];
    if (held === undefined) continue;
    if (holdings.get(keyword) === "single") found.push(held as Subschema);
    else for (const one of Object.values(held as Record<string, Subschema>)) found.push(one);
  }
  return found;
}

/** Patterns match by code point, except those that only compile without the `u` flag, as `\_` does. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}
