import type { Rule } from "../../model/index.js";

/** TypeScript gives up on a function with some thousand conditions in it, and engines do not optimise one. */
export const maxMembers = 48;

export const choiceKeywords = ["anyOf", "oneOf"] as const;

/** Moves the long lists out of a rule, into rules for functions of their own. Together they ask the same of a value. */
export function divide(rule: Rule): [kept: Rule, moved: Rule[]] {
  const kept = { ...rule };
  const moved: Rule[] = [];
  for (const keyword of ["required", "allOf"] as const) {
    const parts = chunksOf<unknown>(rule[keyword] ?? []);
    moved.push(...parts.map((part) => ({ [keyword]: part })));
    if (parts.length > 0) delete kept[keyword];
  }
  for (const keyword of ["properties", "patternProperties", "dependentSchemas", "dependentRequired"] as const) {
    const entries = Object.entries(rule[keyword] ?? {});
    const parts = chunksOf(entries);
    if (parts.length === 0) continue;
    moved.push(...parts.map((part) => ({ [keyword]: Object.fromEntries(part) })));
    // `additionalProperties` still has to know the names.
    if (keyword === "dependentSchemas" || keyword === "dependentRequired") delete kept[keyword];
    else kept[keyword] = Object.fromEntries(entries.map(([name]) => [name, {}]));
  }
  for (const keyword of choiceKeywords) {
    if ((rule[keyword]?.length ?? 0) <= maxMembers) continue;
    moved.push({ [keyword]: rule[keyword] });
    delete kept[keyword];
  }
  return [kept, moved];
}

/** None for a list that is short enough. */
function chunksOf<Item>(items: Item[]): Item[][] {
  const count = items.length > maxMembers ? Math.ceil(items.length / maxMembers) : 0;
  return Array.from({ length: count }, (_, index) => items.slice(index * maxMembers, (index + 1) * maxMembers));
}
