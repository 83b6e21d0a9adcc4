import { is64Bit, type Json, type ScalarName } from "../../model/index.js";
import { builtIn, type Code, call, code, literal, runtime } from "../code/index.js";
import { equality, membership, type Requirement, type RuleSet, type Spelling } from "./requirement.js";

// The rules of the types whose values have an order: numbers, durations and timestamps.

interface Order extends Spelling {
  rank(constant: Json): number | bigint;
}

function orderBy(rank: Order["rank"], inText: Order["inText"] = String): Order {
  return { rank, inText, inCode: (constant) => literal(rank(constant)) };
}

/** A number in the form that its rules compare. A float is judged as it will be stored. */
export function comparable(name: ScalarName, value: Code): Code {
  if (is64Bit(name)) return call(runtime.validate("toBigInt"), value);
  return name === "float" ? code`${builtIn("Math")}.fround(${value})` : value;
}

export function numberRequirements(rules: RuleSet, name: ScalarName, held: Code): Requirement[] {
  const value = comparable(name, held);
  const shortest = (constant: Json): string => String(Number(Number(constant).toPrecision(7)));
  const order = is64Bit(name)
    ? orderBy((text) => BigInt(text as string))
    : orderBy(Number, name === "float" ? shortest : String);
  return [
    ...equality(rules, value, order),
    ...bounds(rules, value, order),
    ...membership(rules, value, order),
    ...rules.requireIf("finite", code`!${builtIn("Number")}.isFinite(${value})`, "must be finite"),
  ];
}

function nanosOf(constant: Json): bigint {
  const { seconds = "0", nanos = 0 } = constant as { seconds?: string; nanos?: number };
  return BigInt(seconds) * 1_000_000_000n + BigInt(nanos);
}

const durations = orderBy(nanosOf, (constant) => `${Number(nanosOf(constant)) / 1e9}s`);
const instants = orderBy(nanosOf, (constant) => `${new Date(Number(nanosOf(constant) / 1_000_000n)).toJSON()}`);

export function durationRequirements(rules: RuleSet, held: Code): Requirement[] {
  const value = call(runtime.validate("toNanos"), held);
  return [
    ...equality(rules, value, durations),
    ...bounds(rules, value, durations),
    ...membership(rules, value, durations),
  ];
}

export function timestampRequirements(rules: RuleSet, held: Code): Requirement[] {
  const value = call(runtime.validate("toNanos"), held);
  const ahead = call(runtime.validate("nanosFromNow"), held);
  return [
    ...equality(rules, value, instants),
    ...bounds(rules, value, instants),
    ...rules.requireIf("lt_now", code`${ahead} > 0`, "must be in the past"),
    ...rules.requireIf("gt_now", code`${ahead} < 0`, "must be in the future"),
    ...rules.require("within", (span) => [
      code`${ahead} < ${-nanosOf(span)} || ${ahead} > ${nanosOf(span)}`,
      `must be within ${durations.inText(span)} of now`,
    ]),
  ];
}

const comparisons = {
  gt: [code`>`, "above"],
  gte: [code`>=`, "at least"],
  lt: [code`<`, "below"],
  lte: [code`<=`, "at most"],
} as const;

/** Two bounds are one rule. Where the upper is the smaller, a value must be outside them. NaN breaks every bound. */
function bounds(rules: RuleSet, value: Code, order: Order): Requirement[] {
  const [first, second] = Object.entries(comparisons).flatMap(([id, [operator, words]]) => {
    const limit = rules.take(id);
    if (limit === undefined) return [];
    const holds = code`${value} ${operator} ${order.inCode(limit)}`;
    return { id, holds, rank: order.rank(limit), text: `${words} ${order.inText(limit)}` };
  });
  if (!first) return [];
  if (!second) return [{ id: first.id, isBroken: code`!(${first.holds})`, message: `must be ${first.text}` }];
  const isOutside = second.rank < first.rank;
  return [
    {
      id: `${first.id}_${second.id}${isOutside ? "_exclusive" : ""}`,
      isBroken: code`!(${first.holds} ${isOutside ? code`||` : code`&&`} ${second.holds})`,
      message: `must be ${first.text} ${isOutside ? "or" : "and"} ${second.text}`,
    },
  ];
}
