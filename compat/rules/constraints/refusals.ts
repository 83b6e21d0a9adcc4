import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import type { Json, JsonType, Rule } from "../../../codegen/model/index.js";
import { remember } from "../../maps.js";
import type { Origins } from "../../matching/origins.js";
import { brokenLimits, formatExamples, matches } from "../../values/allowed.js";
import { isProperties } from "../../values/shapes.js";

export type Step = string | number;

/** One way in which a value breaks a rule. */
export interface Refusal {
  path: Step[];
  /** `branch` is for a value that is of no branch of a union, and `false` for one where nothing may stand. */
  keyword: string;
  rule: Rule;
  /** It is inside another message, whose rules are compared by themselves. */
  isNested: boolean;
  /** The condition that it is under, if that only tests tags. */
  condition: Rule | undefined;
}

interface Context extends Pick<Refusal, "path" | "isNested" | "condition"> {
  /** The rule applies to the outermost value, and is the declaration's own. */
  isOwn: boolean;
  /** The properties or indexes that a rule has spoken for. */
  evaluated: Set<Step>;
}

/**
 * Foresees what a validator will say, of any subschema and without compiling it. That makes it cheap to search for a
 * value, which the generated validators then judge.
 */
export class Judge {
  readonly origins: Origins;
  /** The values of a search share most of their parts. */
  readonly #taken = new WeakMap<object, Set<Rule | string>>();
  readonly #tags = new WeakMap<object, [string, Rule][]>();
  readonly #assertFormats: boolean | undefined;

  constructor(origins: Origins, assertFormats: boolean | undefined) {
    this.origins = origins;
    this.#assertFormats = assertFormats;
  }

  takes(rule: Rule, value: Json): boolean {
    return this.refusals(rule, value).next().done === true;
  }

  refusals(rule: Rule, value: Json, isOwn = false): Generator<Refusal> {
    return this.#judge(rule, value, { path: [], isNested: false, condition: undefined, isOwn, evaluated: new Set() });
  }

  *#judge(rule: Rule, value: Json, context: Context): Generator<Refusal> {
    if (rule.$ref !== undefined) {
      const isNested = context.isNested || (!context.isOwn && this.origins.isMessage(rule));
      yield* this.#judge(this.origins.at(rule.$ref), value, { ...context, isNested });
      return;
    }
    const here = { ...context, evaluated: new Set<Step>() };
    if (rule.type && !rule.type.some((type) => hasType(value, type))) {
      yield refusal(rule, rule.type.length > 0 ? "type" : "false", here);
      return;
    }
    if (rule.enum && !isAmong(rule.enum, value)) yield refusal(rule, "enum", here);
    for (const keyword of brokenLimits(rule, value)) yield refusal(rule, keyword, here);
    if (rule.format && (this.#assertFormats ?? rule.assertsFormat) && !hasFormat(rule.format, value))
      yield refusal(rule, "format", here);
    if (Array.isArray(value)) yield* this.#items(rule, value, here);
    else if (isProperties(value)) yield* this.#properties(rule, value, here);
    if (rule.allOf ?? rule.anyOf ?? rule.oneOf ?? rule.not ?? rule.if) yield* this.#combined(rule, value, here);
    const rest = Array.isArray(value)
      ? rule.unevaluatedItems
      : isProperties(value)
        ? rule.unevaluatedProperties
        : undefined;
    for (const step of rest ? stepsOf(value).filter((each) => !here.evaluated.has(each)) : [])
      yield* this.#member(rest as Rule, value, step, here);
    for (const step of here.evaluated) context.evaluated.add(step);
  }

  *#member(rule: Rule, whole: Json, step: Step, context: Context): Generator<Refusal> {
    context.evaluated.add(step);
    const value = (whole as Record<Step, Json>)[step] as Json;
    const taken =
      typeof value === "object" && value !== null ? remember(this.#taken, value, () => new Set()) : undefined;
    if (taken?.has(rule.$ref ?? rule)) return;
    let isTaken = true;
    for (const found of this.#judge(rule, value, {
      ...context,
      path: [...context.path, step],
      isOwn: false,
      evaluated: new Set(),
    })) {
      isTaken = false;
      yield found;
    }
    if (isTaken) taken?.add(rule.$ref ?? rule);
  }

  *#properties(rule: Rule, value: Record<string, Json>, context: Context): Generator<Refusal> {
    const lacks = (name: string): boolean => !Object.hasOwn(value, name);
    const present = <Item>(byName: Record<string, Item> = {}): Item[] =>
      Object.entries(byName).flatMap(([name, item]) => (lacks(name) ? [] : [item]));
    for (const name of rule.required?.filter(lacks) ?? []) yield refusal(rule, "required", context, name);
    for (const name of present(rule.dependentRequired).flat().filter(lacks))
      yield refusal(rule, "dependentRequired", context, name);
    for (const name of Object.keys(value)) {
      if (rule.propertyNames && !this.takes(rule.propertyNames, name))
        yield refusal(rule, "propertyNames", context, name);
      for (const part of propertyRules(rule, name)) yield* this.#member(part, value, name, context);
    }
    for (const part of present(rule.dependentSchemas)) yield* this.#judge(part, value, context);
  }

  *#items(rule: Rule, value: Json[], context: Context): Generator<Refusal> {
    for (const index of value.keys())
      for (const part of itemRules(rule, index)) yield* this.#member(part, value, index, context);
    const { contains, minContains = 1, maxContains = Infinity } = rule;
    if (!contains) return;
    const found = [...value.keys()].filter((index) => this.takes(contains, value[index] as Json));
    for (const index of found) context.evaluated.add(index);
    if (found.length < minContains || found.length > maxContains) yield refusal(rule, "contains", context);
  }

  *#combined(rule: Rule, value: Json, context: Context): Generator<Refusal> {
    const passes = (part: Rule): boolean => {
      const evaluated = new Set<Step>();
      if (!this.#judge(part, value, { ...context, evaluated }).next().done) return false;
      for (const step of evaluated) context.evaluated.add(step);
      return true;
    };
    for (const part of rule.allOf ?? []) yield* this.#judge(part, value, context);
    if (rule.not && this.takes(rule.not, value)) yield refusal(rule, "not", context);
    if (rule.if) {
      const condition = this.#testsTags(rule.if) ? rule.if : context.condition;
      yield* this.#judge((passes(rule.if) ? rule.then : rule.else) ?? {}, value, { ...context, condition });
    }
    for (const keyword of ["anyOf", "oneOf"] as const) {
      const branches = rule[keyword]?.filter((branch) => !this.isMisfit(branch, value));
      const passing = branches?.filter(passes).length;
      if (passing === 0) yield* this.#closest(rule, branches ?? [], value, context);
      else if (keyword === "oneOf" && passing !== undefined && passing > 1) yield refusal(rule, keyword, context);
    }
  }

  /** Whether a value is plainly not meant for a branch, as it is of another type or has another tag, or has other `names`. */
  isMisfit(branch: Rule, value: Json, names?: { possible: string[] | undefined; required: string[] }): boolean {
    const rule = branch.$ref === undefined ? branch : this.origins.at(branch.$ref);
    const { type, enum: members, required, properties, allOf, anyOf, oneOf } = rule;
    const isMisfit = (part: Rule): boolean => this.isMisfit(part, value, names);
    if (type?.some((each) => hasType(value, each)) === false || (members && !isAmong(members, value))) return true;
    if (required?.some((name) => names?.possible?.includes(name) === false)) return true;
    if (names?.required.some((name) => propertyRules(rule, name).some((part) => part.type?.length === 0))) return true;
    if (properties && isProperties(value)) {
      const tags = remember(this.#tags, properties, () =>
        Object.entries(properties).filter(([, part]) => part.enum?.length === 1),
      );
      if (tags.some(([name, tag]) => Object.hasOwn(value, name) && !isAmong(tag.enum ?? [], value[name] as Json)))
        return true;
    }
    return Boolean(allOf?.some(isMisfit) || anyOf?.every(isMisfit) || oneOf?.every(isMisfit));
  }

  /** The refusals of the branch that has the fewest. */
  *#closest(rule: Rule, branches: Rule[], value: Json, context: Context): Generator<Refusal> {
    let closest: Refusal[] | undefined;
    for (const branch of branches) {
      const found: Refusal[] = [];
      for (const each of this.#judge(branch, value, { ...context, evaluated: new Set() })) {
        // What is wrong inside a message is that message's matter, so one refusal from there is enough.
        if (found.push(each) === closest?.length || (each.isNested && !each.condition)) break;
      }
      if (found.length < (closest?.length ?? Infinity)) closest = found;
    }
    yield* closest ?? [refusal(rule, "branch", context)];
  }

  #testsTags(condition: Rule): boolean {
    const parts = [...this.origins.inPlace([condition]).keys()];
    const tests = parts.flatMap(({ properties = {} }) => Object.values(properties));
    const isTag = (test: Rule): boolean =>
      [...this.origins.inPlace([test]).keys()].some((part) => part.enum) || this.#testsTags(test);
    return tests.length > 0 && tests.every(isTag);
  }
}

function refusal(rule: Rule, keyword: string, { path, isNested, condition }: Context, step?: Step): Refusal {
  return { path: step === undefined ? path : [...path, step], keyword, rule, isNested, condition };
}

export function propertyRules(
  { properties = {}, patternProperties, additionalProperties }: Rule,
  name: string,
): Rule[] {
  const own = Object.hasOwn(properties, name) ? [properties[name] as Rule] : [];
  for (const pattern in patternProperties) if (matches(pattern, name)) own.push(patternProperties[pattern] as Rule);
  return own.length > 0 || !additionalProperties ? own : [additionalProperties];
}

export function itemRules({ prefixItems, items }: Rule, index: number): Rule[] {
  const rule = prefixItems?.[index] ?? items;
  return rule ? [rule] : [];
}

function isAmong(members: Json[], value: Json): boolean {
  return typeof value === "object" && value !== null
    ? members.some((member) => isDeepStrictEqual(member, value))
    : members.includes(value);
}

function stepsOf(value: Json): Step[] {
  return Array.isArray(value) ? [...value.keys()] : Object.keys(value as object);
}

export function hasType(value: Json, type: JsonType): boolean {
  if (type === "integer") return Number.isInteger(value);
  return type === (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);
}

type FormatTest = RegExp | ((text: string) => boolean);

const load = createRequire(import.meta.url);

function hasFormat(format: string, value: Json): boolean {
  const examples = formatExamples.get(format);
  if (typeof value !== "string" || !examples || examples.includes(value)) return true;
  const entry = load("ajv-formats/dist/formats.js").fullFormats[format] as FormatTest | { validate: FormatTest };
  const test = "validate" in entry ? entry.validate : entry;
  return test instanceof RegExp ? test.test(value) : test(value);
}
