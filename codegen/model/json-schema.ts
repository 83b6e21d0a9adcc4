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

/** A copy of `keywords` whose direct subschemas went through `change`, which also gets the path to each. */
export function mapSubschemas<From, To>(
  keywords: Keywords<From>,
  change: (subschema: From, ...steps: [keyword: string, member?: string]) => To,
): Keywords<To> {
  const copy = { ...keywords } as Keywords<unknown> as Keywords<To>;
  for (const keyword of applicators.single) {
    const subschema = keywords[keyword];
    if (subschema !== undefined) copy[keyword] = change(subschema, keyword);
  }
  for (const keyword of applicators.list) {
    const list = keywords[keyword];
    if (list) copy[keyword] = list.map((subschema, index) => change(subschema, keyword, String(index)));
  }
  for (const keyword of applicators.named) {
    const members = keywords[keyword];
    if (!members) continue;
    copy[keyword] = Object.fromEntries(
      Object.entries(members).map(([name, subschema]) => [name, change(subschema, keyword, name)]),
    );
  }
  return copy;
}

export function subschemasOf<Subschema>(keywords: Keywords<Subschema>): Subschema[] {
  const found: Subschema[] = [];
  for (const keyword of applicators.single) if (keywords[keyword] !== undefined) found.push(keywords[keyword]);
  for (const keyword of applicators.list) for (const subschema of keywords[keyword] ?? []) found.push(subschema);
  for (const keyword of applicators.named) {
    const members = keywords[keyword];
    if (members) for (const subschema of Object.values(members)) found.push(subschema);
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
