import type { Json, Rule } from "../../../codegen/model/index.js";
import { itemRules } from "./refusals.js";
import { type Aim, mostMembers, type Source } from "./source.js";

/** Arrays that may meet `parts`: of the lengths at every limit, with and without what `contains` asks, and with each item varied. */
export function* arraysOf(source: Source, parts: Rule[], hints: Rule[], aim: Aim | undefined): Generator<Json> {
  const all = [...parts, ...hints];
  const rulesAt = (index: number): Rule[] => parts.flatMap((rule) => itemRules(rule, index));
  const places = Math.max(0, ...all.map(({ prefixItems = [] }) => prefixItems.length));
  const wanted = parts.flatMap(({ contains, minContains = 1 }) =>
    contains ? Array<Rule>(Math.min(minContains, mostMembers)).fill(contains) : [],
  );
  const least = Math.max(wanted.length, ...parts.map(({ minItems = 0 }) => minItems));
  const isUnique = parts.some(({ uniqueItems }) => uniqueItems);
  const build = (length: number, demands = wanted, pinned?: [index: number, item: Json]): Json[] => {
    const items: Json[] = [];
    for (let index = 0; index < Math.min(length, mostMembers); index++) {
      const demand = demands[length - 1 - index];
      const rules = [...rulesAt(index), ...(demand ? [demand] : [])];
      const item =
        pinned?.[0] === index
          ? pinned[1]
          : isUnique
            ? another(source, rules, [...items, ...(pinned ? [pinned[1]] : [])])
            : source.example(rules);
      if (item === undefined) break;
      items.push(item);
    }
    return items;
  };
  const others = (contains: Rule | undefined, count: number): Rule[] =>
    contains ? Array<Rule>(count).fill({ not: contains }) : [];
  const lengths = all.flatMap(({ minItems, maxItems }) =>
    [minItems ?? [], maxItems === undefined ? [] : [maxItems, maxItems + 1]].flat(),
  );
  for (const length of new Set([least, least + 1, least + 2, places + 1, ...lengths])) {
    yield build(length);
    for (const { contains } of all.filter((rule) => rule.contains))
      yield build(length, [...wanted, ...others(contains, length)]);
  }
  for (const { contains, maxContains } of all) {
    const count = Math.min((maxContains ?? least) + 1, mostMembers);
    if (contains) yield build(count, Array<Rule>(count).fill(contains));
  }
  for (let index = 0; index <= places; index++) {
    const rulesOf = (rule: Rule): Rule[] => [
      ...itemRules(rule, index),
      ...(rule.contains && hints.includes(rule) ? [rule.contains] : []),
    ];
    for (const item of source.varied(parts, aim, index, rulesOf)) {
      yield build(Math.max(least, index + 1), wanted, [index, item]);
      if (wanted.length > 0) yield build(Math.max(least, index) + 1, wanted, [index, item]);
    }
  }
}

/** A value that is none of `taken`. */
function another(source: Source, rules: Rule[], taken: Json[]): Json | undefined {
  const texts = new Set(taken.map((item) => JSON.stringify(item)));
  const isNew = (value: Json): boolean => !texts.has(JSON.stringify(value));
  for (const value of source.of(rules)) if (isNew(value)) return value;
  return [`a${taken.length}`, 100 + taken.length].find((value) =>
    rules.every((rule) => source.judge.takes(rule, value)),
  );
}
