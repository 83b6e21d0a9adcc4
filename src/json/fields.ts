import { type Extras, extraNamed } from "../support/extras.js";
import { within } from "../support/failure.js";
import type { Lexicon } from "./lexicon.js";
import type { Phrases } from "./phrases.js";

export interface FieldNames {
  /** Its property in the value, or its case in a oneof. */
  property: string;
  /** What writers call it, if not `property`. */
  json?: string;
  /** What the schema calls it, if not `property`. */
  name?: string;
  aliases?: string[];
  /** Readers take its names in any case. */
  lenient?: true;
  /** The property of its oneof. */
  oneof?: string;
}

/** The names of a message's members. Generated code knows a member by its index: fields first, then extras. */
export interface Fields extends Extras {
  /** A string stands for a field that has just one name. */
  names: (string | FieldNames)[];
  /** These are made on first use. */
  table?: FieldTable;
  properties?: Set<string>;
}

/** What is worked out from `Fields`. */
export interface FieldTable {
  fields: Fields;
  members: FieldNames[];
  byName: Map<string, number>;
  /** The index that stands for a property that is neither a field nor an extra. */
  unknown: number;
  /** These are made on first use. */
  byLowerCase?: Map<string, number>;
  /** For the code that is built for speed: each `"name":` to find, and each `,"name":` to write, by either name. */
  lexicon?: Lexicon<number>;
  jsonKeys?: Phrases;
  protoKeys?: Phrases;
}

export function tableOf(fields: Fields): FieldTable {
  return fields.table ?? buildTable(fields);
}

function buildTable(fields: Fields): FieldTable {
  const members = fields.names.map((entry) => (typeof entry === "string" ? { property: entry } : entry));
  const byName = new Map([
    ...members.flatMap((member, index) => otherNamesOf(member).map((name) => [name, index] as const)),
    // One field's JSON name may be another's name in the schema. The JSON name wins.
    ...members.map((member, index) => [jsonNameOf(member), index] as const),
  ]);
  fields.table = { fields, members, byName, unknown: members.length + (fields.extras?.length ?? 0) };
  return fields.table;
}

/** Beside its JSON name. */
function otherNamesOf(member: FieldNames): string[] {
  return [member.name ?? member.property, ...(member.aliases ?? [])];
}

export function jsonNameOf({ json, property }: FieldNames): string {
  return json ?? property;
}

/** What writers call a field. Its name in the schema serves only where that would read back as the same field. */
export function writtenName({ members, byName }: FieldTable, index: number, asInSchema: boolean | undefined): string {
  const member = members[index] as FieldNames;
  const name = member.name ?? member.property;
  return asInSchema && byName.get(name) === index ? name : jsonNameOf(member);
}

/** `memberNamed` for a message that has neither extras nor lenient fields. */
export function fieldNamed({ byName, unknown }: FieldTable, name: string): number {
  return byName.get(name) ?? unknown;
}

/** The index of the member that a property of this name belongs to. */
export function memberNamed(table: FieldTable, name: string): number {
  const { fields, byName, members, unknown } = table;
  table.byLowerCase ??= new Map(
    members.flatMap((member, index) =>
      member.lenient
        ? [jsonNameOf(member), ...otherNamesOf(member)].map((each) => [each.toLowerCase(), index] as const)
        : [],
    ),
  );
  const { byLowerCase } = table;
  const field = byName.get(name) ?? (byLowerCase.size > 0 ? byLowerCase.get(name.toLowerCase()) : undefined);
  if (field !== undefined || !fields.extras) return field ?? unknown;
  const extra = extraNamed(fields, name);
  return extra < 0 ? unknown : members.length + extra;
}

/** Notes that `error` happened inside a field, and returns it to be thrown again. */
export function inField(error: unknown, fields: Fields, index: number): unknown {
  return within(error, tableOf(fields).members[index]?.property);
}

/** The text by which a writer tells whether a field still holds what its reader made of an unknown enum value. */
export function fingerprint(message: object, { oneof, property }: FieldNames): string {
  const name = oneof ?? property;
  const value = Object.hasOwn(message, name) ? (message as Record<string, unknown>)[name] : undefined;
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : part)) ?? "";
}
