import { isDeepStrictEqual } from "node:util";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const hasType = (value, type) =>
  ({ object: isObject(value), array: Array.isArray(value), null: value === null, integer: Number.isInteger(value) })[
    type
  ] ?? typeof value === type;

/**
 * The keywords of 2020-12 that the fuzzer writes, interpreted as plainly as the specification words them. Gives the
 * members of `value` that `schema` evaluates, or undefined if the value is invalid.
 */
export function evaluate(schema, value, root = schema) {
  if (typeof schema === "boolean") return schema ? [] : undefined;
  const evaluated = [];
  const passes = (subschema, part) => evaluate(subschema, part, root) !== undefined;
  const applies = (subschema) => {
    const found = evaluate(subschema, value, root);
    evaluated.push(...(found ?? []));
    return found !== undefined;
  };
  const covers = (subschema, keys) => {
    evaluated.push(...keys);
    return keys.every((key) => passes(subschema, value[key]));
  };
  const names = isObject(value) ? Object.keys(value) : [];
  const indexes = Array.isArray(value) ? [...value.keys()] : [];
  const matching = (pattern) => names.filter((name) => new RegExp(pattern).test(name));
  const declared = [
    ...Object.keys(schema.properties ?? {}),
    ...Object.keys(schema.patternProperties ?? {}).flatMap(matching),
  ];
  const present = (record) => Object.entries(record).filter(([name]) => names.includes(name));
  const hasAll = (needed) => !isObject(value) || needed.every((name) => names.includes(name));
  const left = (keys) => keys.filter((key) => !evaluated.includes(key));
  const keywords = {
    $ref: (pointer) => applies(pointer === "#" ? root : root.$defs[pointer.split("/").at(-1)]),
    type: (types) => [types].flat().some((type) => hasType(value, type)),
    const: (only) => isDeepStrictEqual(only, value),
    enum: (all) => all.some((one) => isDeepStrictEqual(one, value)),
    minimum: (limit) => typeof value !== "number" || value >= limit,
    maxLength: (limit) => typeof value !== "string" || value.length <= limit,
    minItems: (limit) => !Array.isArray(value) || value.length >= limit,
    maxItems: (limit) => indexes.length <= limit,
    maxProperties: (limit) => names.length <= limit,
    required: hasAll,
    dependentRequired: (record) => present(record).every(([, needed]) => hasAll(needed)),
    dependentSchemas: (record) => present(record).every(([, subschema]) => applies(subschema)),
    propertyNames: (subschema) => names.every((name) => passes(subschema, name)),
    properties: (record) => present(record).every(([name, subschema]) => covers(subschema, [name])),
    patternProperties: (record) => Object.entries(record).every(([pattern, one]) => covers(one, matching(pattern))),
    additionalProperties: (subschema) =>
      covers(
        subschema,
        names.filter((name) => !declared.includes(name)),
      ),
    prefixItems: (list) => list.every((subschema, index) => covers(subschema, indexes.slice(index, index + 1))),
    items: (subschema) => covers(subschema, indexes.slice(schema.prefixItems?.length)),
    contains(subschema) {
      const found = indexes.filter((index) => passes(subschema, value[index]));
      return covers(true, found) && (found.length > 0 || !Array.isArray(value));
    },
    allOf: (list) => list.every(applies),
    anyOf: (list) => list.filter(applies).length > 0,
    oneOf: (list) => list.filter(applies).length === 1,
    not: (subschema) => !passes(subschema, value),
    if: (condition) => applies((applies(condition) ? schema.then : schema.else) ?? true),
    unevaluatedProperties: (subschema) => covers(subschema, left(names)),
    unevaluatedItems: (subschema) => covers(subschema, left(indexes)),
  };
  return Object.entries(keywords).every(([keyword, holds]) => !(keyword in schema) || holds(schema[keyword]))
    ? evaluated
    : undefined;
}
