import { compilePattern, type Rule } from "../../model/index.js";
import { type Code, code, join, type Part } from "../code/index.js";
import type { Unit } from "./unit.js";

type Members = "unevaluatedProperties" | "unevaluatedItems";

/**
 * Which members `rule` evaluates before its own `keyword` applies, as the runtime's `Coverage`. Ajv's own tracking
 * of this counts failed branches and misses others, so it is worked out here.
 */
export function coverageOf(rule: Rule, keyword: Members, unit: Unit): Code {
  const { [keyword]: _, ...others } = rule;
  return describe(others, keyword, unit) ?? code`{}`;
}

function describe(rule: Rule | undefined, keyword: Members, unit: Unit): Code | undefined {
  const parts = new Set(rule ? [rule] : []);
  for (const { $ref, allOf = [] } of parts) for (const part of $ref ? [unit.ruleAt($ref)] : allOf) parts.add(part);
  const all = [...parts];
  const ofItems = keyword === "unevaluatedItems";
  if (all.some((part) => part[keyword] ?? (ofItems ? part.items : part.additionalProperties)))
    return code`{ all: true }`;

  const branch = (condition: Rule, passed: Rule | undefined, failed?: Rule): Code[] => {
    const [ifPassed, ifFailed] = [passed, failed].map((outcome) => describe(outcome, keyword, unit));
    if (!ifPassed && !ifFailed) return [];
    return [code`[${join([unit.checkFor(condition), ifPassed ?? code`{}`, ifFailed], ", ")}]`];
  };
  const branches = all.flatMap((part) => [
    ...[...(part.anyOf ?? []), ...(part.oneOf ?? [])].flatMap((option) => branch(option, option)),
    ...(part.if ? branch(part.if, { allOf: [part.if, part.then ?? {}] }, part.else) : []),
    ...Object.entries(ofItems ? {} : (part.dependentSchemas ?? {})).flatMap(([name, dependent]) =>
      branch({ required: [name] }, dependent),
    ),
  ]);
  const members = [...(ofItems ? itemsIn(all, unit) : propertiesIn(all, unit)), list(code`branches`, branches)];
  return members.some(Boolean) ? code`{ ${join(members, ", ")} }` : undefined;
}

function propertiesIn(parts: Rule[], { constants }: Unit): Part[] {
  const names = [...new Set(parts.flatMap(({ properties = {} }) => Object.keys(properties)))];
  const patterns = parts.flatMap(({ patternProperties = {} }) => Object.keys(patternProperties));
  const compiled = patterns.map((pattern) => constants.pattern(compilePattern(pattern)));
  return [names.length > 0 && code`names: ${constants.value(names)}`, list(code`patterns`, compiled)];
}

function itemsIn(parts: Rule[], unit: Unit): Part[] {
  const prefix = Math.max(0, ...parts.map(({ prefixItems = [] }) => prefixItems.length));
  const checks = parts.flatMap(({ contains }) => (contains ? unit.checkFor(contains) : []));
  return [prefix > 0 && code`prefix: ${prefix}`, list(code`contains`, checks)];
}

function list(name: Code, items: Code[]): Part {
  return items.length > 0 && code`${name}: [${join(items, ", ")}]`;
}
