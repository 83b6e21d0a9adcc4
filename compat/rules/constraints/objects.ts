import type { Json, Rule } from "../../../codegen/model/index.js";
import { textsNear } from "../../values/allowed.js";
import { samplesOf } from "../../values/patterns.js";
import { propertyRules } from "./refusals.js";
import { type Aim, deepest, type JsonObject, mostMembers, type Source } from "./source.js";

/** Objects that may meet `parts`: the least and the fullest for each tag, and those with one property added or varied. */
export function* objectsOf(source: Source, parts: Rule[], hints: Rule[], aim: Aim | undefined): Generator<Json> {
  const least = completed(source, parts, {});
  yield least;
  // A tag decides which conditions hold, so each value that a condition speaks of gives another start.
  const conditions = [...(aim ? source.conditionsOf(parts) : []), ...hints].filter((rule) => rule.if);
  const tests = conditions.flatMap((rule) => [
    ...(hints.includes(rule) && aim ? aim.judge.origins : source.judge.origins).inPlace([rule.if as Rule]).keys(),
  ]);
  const tags = [
    ...new Set(tests.flatMap(({ properties = {}, required = [] }) => [...Object.keys(properties), ...required])),
  ];
  const tagged = tags.flatMap((name) => {
    const rules = parts.flatMap((rule) => propertyRules(rule, name));
    const named = tests.flatMap((test) => propertyRules(test, name));
    const values =
      rules.length > 0 && aim
        ? source.of(rules, { ...aim, rules: named, path: Array(deepest).fill(name), isOwn: false, visit: () => {} })
        : [];
    return [...new Set(values)].slice(0, 64).map((value) => completed(source, parts, { [name]: value }));
  });
  for (const start of [least, ...tagged]) {
    const active = source.flatten(parts, start);
    const declared = namesIn(active);
    const undeclared = otherNames(source, active, hints).filter((name) => !declared.includes(name));
    const filled = (names: string[]): JsonObject => completed(source, parts, start, names);
    if (start !== least) yield start;
    yield filled(declared);
    if (!aim && hints.length > 0 && !hints.some(limitsNames)) continue;
    for (const name of [...declared, ...undeclared]) if (!Object.hasOwn(start, name)) yield filled([name]);
    for (const { required, maxProperties } of hints) {
      if (required) yield filled(required.filter((name) => declared.includes(name)));
      if (maxProperties !== undefined) yield padded(source, active, filled(declared), maxProperties + 1);
    }
    for (const name of [...declared, ...undeclared]) {
      const isOthers = undeclared.includes(name) && !active.some((rule) => propertyRules(rule, name).length > 0);
      if (isOthers && hints.some(({ properties = {} }) => Object.hasOwn(properties, name))) continue;
      for (const value of source.varied(active, aim, name, (rule) => propertyRules(rule, name)))
        yield completed(source, parts, { ...start, [name]: value });
    }
  }
}

/** Names that no `properties` of either side has. */
function otherNames(source: Source, parts: Rule[], hints: Rule[]): string[] {
  const all = [...parts, ...hints];
  const patterned = all.flatMap(({ patternProperties = {} }) =>
    Object.keys(patternProperties).flatMap((pattern) => samplesOf(pattern).slice(0, 2)),
  );
  const own = parts.flatMap(({ propertyNames }) => propertyNames ?? []);
  const isNamed = all.some(({ propertyNames }) => propertyNames);
  const hinted = hints.flatMap(({ propertyNames }) => propertyNames ?? []);
  const named = isNamed ? [...source.of([{ type: ["string"] }, ...own]), ...textsNear(hinted)] : [];
  const known = namesIn(hints);
  return [...new Set(["extra", ...patterned, ...(named as string[]).slice(0, 200)])].filter(
    (name) => !known.includes(name),
  );
}

/** `given`, with `names` and all that the rules then require. */
function completed(source: Source, parts: Rule[], given: JsonObject, names: string[] = []): JsonObject {
  let value = given;
  for (let round = 0; round < 4; round++) {
    const active = source.flatten(parts, value);
    const dependent = active.flatMap(({ dependentRequired = {} }) =>
      Object.entries(dependentRequired).flatMap(([name, needs]) => (Object.hasOwn(value, name) ? needs : [])),
    );
    const entries = [...new Set([...active.flatMap(({ required = [] }) => required), ...dependent, ...names])].flatMap(
      (name): [string, Json][] => {
        if (Object.hasOwn(given, name)) return [];
        const rules = active.flatMap((rule) => propertyRules(rule, name));
        const isSound =
          Object.hasOwn(value, name) && rules.every((rule) => source.judge.takes(rule, value[name] as Json));
        const item = isSound ? undefined : source.example(rules);
        return item === undefined ? [] : [[name, item]];
      },
    );
    value = { ...value, ...Object.fromEntries(entries) };
    const isConditional = active.some((rule) => rule.if ?? rule.dependentSchemas ?? rule.dependentRequired);
    if (entries.length === 0 || !isConditional) break;
  }
  return padded(source, parts, value, Math.max(0, ...parts.map(({ minProperties = 0 }) => minProperties)));
}

function padded(source: Source, parts: Rule[], value: JsonObject, count: number): JsonObject {
  const entries = Object.entries(value);
  if (entries.length >= count) return value;
  const numbered = Array.from({ length: Math.min(count, mostMembers) }, (_, index) => `extra${index}`);
  for (const name of new Set([...namesIn(parts), ...otherNames(source, parts, []), ...numbered])) {
    const isValidName = parts.every(({ propertyNames }) => !propertyNames || source.judge.takes(propertyNames, name));
    const item =
      isValidName && !Object.hasOwn(value, name)
        ? source.example(parts.flatMap((rule) => propertyRules(rule, name)))
        : undefined;
    if (item !== undefined && entries.push([name, item]) >= count) break;
  }
  return Object.fromEntries(entries);
}

export function namesIn(rules: Rule[]): string[] {
  const names = rules.flatMap(({ properties = {}, required = [], dependentRequired = {}, dependentSchemas = {} }) => [
    ...Object.keys(properties),
    ...required,
    ...Object.entries(dependentRequired).flat(2),
    ...Object.keys(dependentSchemas),
  ]);
  return [...new Set(names)];
}

function limitsNames(rule: Rule): boolean {
  return ["not", "if", "maxProperties", "propertyNames", "dependentRequired", "dependentSchemas"].some(
    (keyword) => keyword in rule,
  );
}
