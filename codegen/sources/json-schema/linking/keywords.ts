import { applicators, type Json, type JsonType, type Keywords, mapValues } from "../../../model/index.js";
import { commonValues, isObject, type JsonObject } from "../json.js";
import { assertsFormats, type Dialect, type Draft } from "./dialect.js";

const unchangedKeywords = `multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern
  minItems maxItems minContains maxContains minProperties maxProperties required dependentRequired`.split(/\s+/);

const validationKeywords = new Set([...unchangedKeywords, "type", "enum", "const", "uniqueItems"]);

const applicatorKeywords = new Set<string>([...Object.values(applicators).flat(), "additionalItems"]);

const annotations = new Set(
  `$schema $id id $anchor $dynamicAnchor $recursiveAnchor $comment title description default example examples deprecated
  readOnly writeOnly nullable externalDocs xml contentMediaType contentEncoding`.split(/\s+/),
);

/** Whether a keyword is known, and has no bearing on which values are valid. */
export function isAnnotation(keyword: string): boolean {
  return annotations.has(keyword) || keyword.startsWith("x-");
}

export function isAssertion(keyword: string): boolean {
  return validationKeywords.has(keyword);
}

/** Draft 4 keeps `const`, which OpenAPI 3.0 documents use although it came later. */
const introduced = new Map<string, Draft>([
  ["contains", 6],
  ["propertyNames", 6],
  ["if", 7],
  ["then", 7],
  ["else", 7],
  ["dependentRequired", 2019],
  ["dependentSchemas", 2019],
  ["minContains", 2019],
  ["maxContains", 2019],
  ["unevaluatedItems", 2019],
  ["unevaluatedProperties", 2019],
  ["prefixItems", 2020],
]);

/** A checked subschema's keywords in the terms of 2020-12. Each subschema in it is the path to where it is written. */
export function readKeywords(written: JsonObject, dialect: Dialect): Keywords<string[]> {
  if (dialect.draft < 2019 && "$ref" in written) return {};
  const present = Object.keys(written).filter((keyword) => applies(keyword, dialect));
  const schema = present.length === Object.keys(written).length ? written : pick(written, present);
  const keywords: Keywords<string[]> = pick(schema, among(unchangedKeywords, present));
  if (schema.type) keywords.type = (Array.isArray(schema.type) ? [...schema.type] : [schema.type]) as JsonType[];
  if (schema.uniqueItems) keywords.uniqueItems = true;
  if (present.includes("enum") || present.includes("const")) {
    const allowed = [schema.enum, "const" in schema && [schema.const]].filter((list) => Array.isArray(list));
    keywords.enum = commonValues(allowed as Json[][]);
  }
  if (typeof schema.format === "string") keywords.format = schema.format;
  if (keywords.format && assertsFormats(dialect)) keywords.assertsFormat = true;
  for (const keyword of among(applicators.single, present)) keywords[keyword] = [keyword];
  for (const keyword of among(applicators.list, present)) keywords[keyword] = listed(schema, keyword);
  for (const keyword of among(applicators.named, present)) {
    const members = schema[keyword];
    if (isObject(members)) keywords[keyword] = mapValues(members, (_, name) => [keyword, name]);
  }
  upgradeBounds(schema, keywords);
  upgradeTuple(schema, keywords);
  upgradeDependencies(schema, keywords);
  return keywords;
}

function among<Keyword extends string>(wanted: readonly Keyword[], present: string[]): Keyword[] {
  return wanted.filter((keyword) => present.includes(keyword));
}

function pick(schema: JsonObject, keywords: string[]): JsonObject {
  return Object.fromEntries(keywords.map((keyword) => [keyword, schema[keyword] as Json]));
}

export function isLaterThan(draft: Draft, keyword: string): boolean {
  return draft < (introduced.get(keyword) ?? 4);
}

function applies(keyword: string, { draft, vocabularies }: Dialect): boolean {
  if (isLaterThan(draft, keyword)) return false;
  if (!vocabularies) return true;
  if (keyword.startsWith("unevaluated") && draft === 2020) return vocabularies.has("unevaluated");
  if (applicatorKeywords.has(keyword)) return vocabularies.has("applicator");
  return !validationKeywords.has(keyword) || vocabularies.has("validation");
}

function listed(schema: JsonObject, keyword: string): string[][] {
  return (schema[keyword] as Json[]).map((_, index) => [keyword, String(index)]);
}

/** In draft 4, `exclusiveMinimum` is a flag on `minimum`. */
function upgradeBounds(schema: JsonObject, keywords: Keywords<string[]>): void {
  for (const [flag, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ] as const) {
    if (typeof schema[flag] !== "boolean") continue;
    delete keywords[flag];
    const limit = keywords[bound];
    if (!schema[flag] || limit === undefined) continue;
    keywords[flag] = limit;
    delete keywords[bound];
  }
}

function upgradeTuple(schema: JsonObject, keywords: Keywords<string[]>): void {
  if (!Array.isArray(schema.items)) return;
  keywords.prefixItems = listed(schema, "items");
  if ("additionalItems" in schema) keywords.items = ["additionalItems"];
  else delete keywords.items;
}

function upgradeDependencies({ dependencies }: JsonObject, keywords: Keywords<string[]>): void {
  for (const [name, needs] of isObject(dependencies) ? Object.entries(dependencies) : []) {
    if (Array.isArray(needs)) keywords.dependentRequired = { ...keywords.dependentRequired, [name]: needs as string[] };
    else keywords.dependentSchemas = { ...keywords.dependentSchemas, [name]: ["dependencies", name] };
  }
}
