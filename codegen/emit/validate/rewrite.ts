import type { Rule } from "../../model/index.js";
import { code } from "../code/index.js";
import { isInherited } from "../values/index.js";
import type { AjvSchema, Assertion } from "./ajv.js";
import { dotnetAssertions, formatAssertions, numberAssertions, scalarAssertion, typeAssertion } from "./assertions.js";
import { coverageOf } from "./coverage.js";
import { divide, maxMembers } from "./divide.js";
import { runtime } from "./symbols.js";
import type { Unit } from "./unit.js";
import type { ValueRule } from "./value-rules.js";

const plainKeywords = [
  "minLength",
  "maxLength",
  "pattern",
  "minItems",
  "maxItems",
  "minProperties",
  "maxProperties",
] as const;

/** A rule in the terms in which Ajv is sure to get it right. */
export function rewrite(whole: ValueRule, unit: Unit): AjvSchema | boolean {
  if (whole.$ref !== undefined) return apart(whole, unit);
  const [rule, moved] = divide(whole);
  if (rule.type?.length === 0 || rule.enum?.length === 0) return false;
  const assert: Assertion[] = [];
  const schema: AjvSchema = Object.fromEntries(
    Object.entries({
      ...Object.fromEntries(plainKeywords.map((keyword) => [keyword, rule[keyword]])),
      ...valueKeywords(rule, unit, assert),
      ...objectKeywords(rule, unit, assert),
      ...arrayKeywords(rule, unit, assert),
      ...logicKeywords(rule, moved, unit),
      ...others(whole, "unevaluatedProperties", unit),
      ...others(whole, "unevaluatedItems", unit),
    }).filter(([, value]) => value !== undefined),
  );
  if (assert.length > 0) schema.assert = assert;
  return Object.keys(schema).length > 0 ? schema : true;
}

function apart(rule: Rule, unit: Unit): AjvSchema {
  return { follow: unit.checkFor(rule) };
}

function valueKeywords(
  rule: ValueRule,
  { constants, assertFormats, dotnetRanges }: Unit,
  assert: Assertion[],
): AjvSchema {
  const { type, format } = rule;
  // Ajv is left the single types that no bigint can have.
  const ajvType = type?.length === 1 && !/^(number|integer)$/.test(`${type}`) ? type[0] : undefined;
  if (type && !ajvType) assert.push(typeAssertion(type));
  if (rule.scalar) assert.push(scalarAssertion(rule.scalar), ...(dotnetRanges ? dotnetAssertions(rule.scalar) : []));
  const isPlainEnum =
    (rule.enum?.length ?? 0) <= maxMembers &&
    rule.enum?.every((value) => value === null || /^(string|boolean)$/.test(typeof value));
  if (rule.enum && !isPlainEnum) {
    const values = constants.value(rule.enum);
    assert.push({
      keyword: "enum",
      test: runtime("isOneOf"),
      parameters: [values],
      details: code`allowedValues:${values}`,
    });
  }
  assert.push(...numberAssertions(rule));
  if (format && (assertFormats ?? rule.assertsFormat)) assert.push(...formatAssertions(format, constants));
  return {
    type: ajvType,
    enum: isPlainEnum ? rule.enum : undefined,
  };
}

/** Ajv finds `constructor` on every object, passes over `__proto__`, and puts names in URIs, which half a pair breaks. */
function isOnlyMatched(name: string): boolean {
  return isInherited(name) || /\p{Surrogate}/u.test(name);
}

/** Characters as escapes in a pattern. A pair stays whole, with the `u` flag or without. */
function escaped(text: string, characters: RegExp): string {
  return text.replace(characters, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function objectKeywords(rule: Rule, unit: Unit, assert: Assertion[]): AjvSchema {
  const inner = (part: Rule | undefined): AjvSchema | boolean | undefined => part && rewrite(part, unit);
  const record = (entries: [string, Rule][]): AjvSchema | undefined =>
    entries.length > 0 ? Object.fromEntries(entries.map(([name, part]) => [name, inner(part)])) : undefined;
  const properties = Object.entries(rule.properties ?? {});
  const patterns = [
    ...Object.entries(rule.patternProperties ?? {}).map(([pattern, part]): [string, Rule] => [
      `(?:${escaped(pattern, /\p{Surrogate}/gu)})`,
      part,
    ]),
    ...properties
      .filter(([name]) => isOnlyMatched(name))
      .map(([name, part]): [string, Rule] => [`^${escaped(name, /\W/g)}$`, part]),
  ];
  for (const name of rule.required?.filter(isInherited) ?? []) {
    const details = code`missingProperty:${name}`;
    assert.push({ keyword: "required", test: runtime("hasProperty"), parameters: [name], details });
  }
  const required = [...new Set(rule.required)].filter((name) => !isInherited(name));
  const dependencies = Object.entries(rule.dependentRequired ?? {}).filter((entry) => isPlainDependency(entry));
  return {
    properties: record(properties.filter(([name]) => !isOnlyMatched(name))),
    patternProperties: record(patterns),
    additionalProperties: inner(rule.additionalProperties),
    // In a function of its own, a name is not known to be a string, and may be tested as anything.
    propertyNames:
      rule.propertyNames && Object.keys(rule.propertyNames).length > 0 ? apart(rule.propertyNames, unit) : undefined,
    required: required.length > 0 ? required : undefined,
    dependencies: dependencies.length > 0 ? Object.fromEntries(dependencies) : undefined,
  };
}

/** Ajv takes an empty name for none. */
function isPlainDependency([name, needed]: [string, string[]]): boolean {
  return [name, ...needed].every((each) => each !== "" && !isInherited(each));
}

function arrayKeywords(rule: Rule, unit: Unit, assert: Assertion[]): AjvSchema {
  const { prefixItems, contains, minContains = 1, maxContains } = rule;
  if (rule.uniqueItems) assert.push({ keyword: "uniqueItems", test: runtime("isUnique"), parameters: [] });
  if (contains) {
    const details = code`limit:${minContains}${maxContains !== undefined && code`,most:${maxContains}`}`;
    const parameters = [unit.checkFor(contains), minContains, maxContains];
    assert.push({ keyword: "contains", test: runtime("contains"), parameters, details });
  }
  const rest = rule.items && rewrite(rule.items, unit);
  return prefixItems
    ? { items: prefixItems.map((item) => rewrite(item, unit)), additionalItems: rest }
    : { items: rest };
}

function others(rule: Rule, keyword: "unevaluatedProperties" | "unevaluatedItems", unit: Unit): AjvSchema {
  const schema = rule[keyword] ? rewrite(rule[keyword], unit) : true;
  if (schema === true) return {};
  const coverage = coverageOf(rule, keyword, unit);
  return { [keyword === "unevaluatedItems" ? "otherItems" : "otherProperties"]: { coverage, schema } };
}

function logicKeywords(rule: Rule, moved: Rule[], unit: Unit): AjvSchema {
  const each = (parts: Rule[] | undefined): (AjvSchema | boolean)[] | undefined =>
    parts?.map((part) => rewrite(part, unit));
  // Under `if` and `not`, Ajv stops at the first fault and can skip keywords, so those get functions of their own.
  const dependent: [string, Rule][] = [
    ...Object.entries(rule.dependentSchemas ?? {}),
    ...Object.entries(rule.dependentRequired ?? {})
      .filter((entry) => !isPlainDependency(entry))
      .map(([name, required]): [string, Rule] => [name, { required }]),
  ];
  const conditionals = [
    ...(rule.if ? [[rule.if, rule.then ?? {}, rule.else ?? {}]] : []),
    ...dependent.map(([name, part]): Rule[] => [{ type: ["object"], required: [name] }, part, {}]),
  ].flatMap(([condition = {}, ...outcomes]) => {
    const [passed, failed] = each(outcomes) ?? [];
    // biome-ignore lint/suspicious/noThenProperty: it is the keyword
    return passed === true && failed === true ? [] : { if: apart(condition, unit), then: passed, else: failed };
  });
  const allOf = [...moved.map((part) => apart(part, unit)), ...(each(rule.allOf) ?? []), ...conditionals].filter(
    (part) => part !== true,
  );
  return {
    allOf: allOf.length > 0 ? allOf : undefined,
    anyOf: each(rule.anyOf),
    oneOf: each(rule.oneOf),
    not: rule.not && apart(rule.not, unit),
  };
}
