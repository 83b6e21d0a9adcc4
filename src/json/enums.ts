import { packSpellings, type Spellings } from "./spellings.js";

export interface EnumNames<Value extends number | string> {
  /** Each value, then what JSON calls it, then its other names. */
  members: [value: Value, name: string, ...aliases: string[]][];
  /** What JSON holds of a number, if not its name. */
  form?: "number" | "null";
  /** No field can hold an undeclared value. */
  closed?: true;
  table?: EnumTable<Value>;
}

/** What is worked out from `EnumNames` on first use. */
export interface EnumTable<Value> {
  values: Value[];
  /** Each name in its quotes. */
  spellings: Spellings;
  byName: Map<string, Value>;
  byLowerCase: Map<string, Value>;
  /** The index of each value's first member. */
  indexes: Map<Value, number>;
  form: "name" | "string" | "number" | "null";
  closed: boolean;
}

export function enumTableOf<Value extends number | string>(names: EnumNames<Value>): EnumTable<Value> {
  return names.table ?? buildTable(names);
}

function buildTable<Value extends number | string>(names: EnumNames<Value>): EnumTable<Value> {
  const { members } = names;
  const spelled = members.flatMap(([value, ...all]) => all.map((name): [string, Value] => [name, value]));
  names.table = {
    values: members.map(([value]) => value),
    spellings: packSpellings(members.map(([, name]) => JSON.stringify(name))),
    byName: new Map(spelled),
    byLowerCase: new Map(spelled.map(([name, value]): [string, Value] => [name.toLowerCase(), value]).reverse()),
    indexes: new Map(members.map(([value], index): [Value, number] => [value, index]).reverse()),
    form: names.form ?? (typeof members[0]?.[0] === "string" ? "string" : "name"),
    closed: names.closed === true,
  };
  return names.table;
}
