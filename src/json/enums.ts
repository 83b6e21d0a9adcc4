import type { Lexicon } from "./lexicon.js";
import type { Phrases } from "./phrases.js";

export interface EnumNames<Value extends number | string> {
  /** Each value, then what JSON calls it, then its other names. */
  members: [value: Value, name: string, ...aliases: string[]][];
  /** What JSON holds of a number, if not its name. */
  form?: "number" | "null";
  /** No field can hold an undeclared value. */
  closed?: true;
  /** These are made on first use. */
  table?: EnumTable<Value>;
}

/** What is worked out from `EnumNames`. */
export interface EnumTable<Value> {
  values: Value[];
  byName: Map<string, Value>;
  /** The name of each value's first member. */
  nameOf: Map<Value, string>;
  form: "name" | "string" | "number" | "null";
  closed: boolean;
  byLowerCase: Map<string, Value> | undefined;
  /** For the code that is built for speed: each name in its quotes, to find it. */
  lexicon: Lexicon<Value> | undefined;
  /** The text of each of `values`, and where each is. */
  written: { phrases: Phrases; indexes: Map<Value, number> } | undefined;
}

export function enumTableOf<Value extends number | string>(names: EnumNames<Value>): EnumTable<Value> {
  return names.table ?? buildTable(names);
}

function buildTable<Value extends number | string>(names: EnumNames<Value>): EnumTable<Value> {
  const { members } = names;
  names.table = {
    values: members.map(([value]) => value),
    byName: new Map(members.flatMap(([value, ...all]) => all.map((name): [string, Value] => [name, value]))),
    nameOf: new Map(members.map(([value, name]): [Value, string] => [value, name]).reverse()),
    form: names.form ?? (typeof members[0]?.[0] === "string" ? "string" : "name"),
    closed: names.closed === true,
    byLowerCase: undefined,
    lexicon: undefined,
    written: undefined,
  };
  return names.table;
}
