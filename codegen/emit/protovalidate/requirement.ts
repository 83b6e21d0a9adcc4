import type { Json, Validation } from "../../model/index.js";
import { type Code, code, join } from "../code/index.js";

/** What one rule asks of a value. */
export interface Requirement {
  /** protovalidate's name for it, after the name of its type, as in `min_len`. */
  id: string;
  isBroken: Code;
  message: string;
}

/** The rules of one type, such as those of `string`. What is not taken from them gets a notice. */
export class RuleSet {
  readonly #left: Map<string, Json>;

  constructor(rules: Json | undefined) {
    this.#left = new Map(Object.entries((rules ?? {}) as Validation));
    // It only documents.
    this.#left.delete("example");
  }

  get left(): string[] {
    return [...this.#left.keys()];
  }

  peek<Value extends Json>(name: string): Value | undefined {
    return this.#left.get(name) as Value | undefined;
  }

  take<Value extends Json>(name: string): Value | undefined {
    const value = this.peek<Value>(name);
    this.#left.delete(name);
    return value;
  }

  /** The requirement that the rule `id` makes, if it is set. */
  require<Value extends Json>(id: string, make: (value: Value) => [isBroken: Code, message: string]): Requirement[] {
    const value = this.take<Value>(id);
    if (value === undefined) return [];
    const [isBroken, message] = make(value);
    return [{ id, isBroken, message }];
  }

  /** The same for a rule that is switched on by `true`. */
  requireIf(id: string, isBroken: Code, message: string): Requirement[] {
    return this.take(id) ? [{ id, isBroken, message }] : [];
  }
}

/** How the constants of a type are written. */
export interface Spelling {
  inCode(constant: Json): Code;
  inText(constant: Json): string;
}

export function equality(rules: RuleSet, value: Code, { inCode, inText }: Spelling): Requirement[] {
  return rules.require("const", (constant) => [code`${value} !== ${inCode(constant)}`, `must be ${inText(constant)}`]);
}

export function membership(rules: RuleSet, value: Code, { inCode, inText }: Spelling): Requirement[] {
  const isIn = (list: Json[]): Code => code`[${join(list.map(inCode), ", ")}].includes(${value})`;
  const listed = (list: Json[]): string =>
    list.length > 12 ? `${list.length} listed values` : list.map(inText).join(", ");
  return [
    ...rules.require<Json[]>("in", (list) => [code`!${isIn(list)}`, `must be one of ${listed(list)}`]),
    ...rules.require<Json[]>("not_in", (list) => [isIn(list), `must not be one of ${listed(list)}`]),
  ];
}

/** The rules for an exact, a least and a greatest size, where the type has them. */
export function sizes(
  rules: RuleSet,
  size: Code,
  unit: string,
  [exact, least, most]: (string | undefined)[],
): Requirement[] {
  const requirement = (id: string | undefined, operator: Code, words: string): Requirement[] =>
    rules.require<string>(id ?? "", (limit) => [
      code`${size} ${operator} ${Number(limit)}`,
      `must have ${words} ${limit} ${limit === "1" ? unit : `${unit.replace(/y$/, "ie")}s`}`,
    ]);
  return [
    ...requirement(exact, code`!==`, "exactly"),
    ...requirement(least, code`<`, "at least"),
    ...requirement(most, code`>`, "at most"),
  ];
}
