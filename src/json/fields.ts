import { within } from "../support/failure.js";
import { packSpellings, type Spellings } from "./spellings.js";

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
export interface Fields {
  /** A string stands for a field that has just one name. */
  names: (string | FieldNames)[];
  /** The pattern of each kind of undeclared property that has a type. */
  extras?: string[];
  table?: FieldTable;
}

/** What is worked out from `Fields` on first use. */
export interface FieldTable {
  members: FieldNames[];
  /** Each `"name":`. */
  keys: Spellings;
  /** Each `,"name":`, by JSON name and by the schema's. */
  jsonKeys: Spellings;
  protoKeys: Spellings;
  /** For each member, one up, the field that came after it the last time, or -1. A producer keeps to one order. */
  successors: Int32Array;
  byName: Map<string, number>;
  byLowerCase: Map<string, number>;
  patterns: RegExp[];
  /** The index that stands for a property that is neither a field nor an extra. */
  unknown: number;
}

export function tableOf(fields: Fields): FieldTable {
  return fields.table ?? buildTable(fields);
}

function buildTable(fields: Fields): FieldTable {
  const members = fields.names.map((entry) => (typeof entry === "string" ? { property: entry } : entry));
  const jsonNames = members.map(jsonNameOf);
  const protoNames = members.map(({ name, property }) => name ?? property);
  const byName = new Map<string, number>();
  const byLowerCase = new Map<string, number>();
  for (const [index, { aliases = [], lenient }] of members.entries()) {
    for (const name of [jsonNames[index] as string, protoNames[index] as string, ...aliases]) {
      byName.set(name, index);
      if (lenient) byLowerCase.set(name.toLowerCase(), index);
    }
  }
  // One field's JSON name may be another's name in the schema. The JSON name wins, so both are always written by it.
  for (const [index, name] of jsonNames.entries()) byName.set(name, index);
  const safeProtoNames = protoNames.map((name, index) => (byName.get(name) === index ? name : jsonNames[index]));
  const patterns = (fields.extras ?? []).map(compilePattern);
  const unknown = members.length + patterns.length;
  fields.table = {
    members,
    keys: packSpellings(jsonNames.map((name) => `${JSON.stringify(name)}:`)),
    jsonKeys: packSpellings(jsonNames.map((name) => `,${JSON.stringify(name)}:`)),
    protoKeys: packSpellings(safeProtoNames.map((name) => `,${JSON.stringify(name)}:`)),
    successors: Int32Array.from({ length: unknown + 2 }, (_, index) => (index < members.length ? index : -1)),
    byName,
    byLowerCase,
    patterns,
    unknown,
  };
  return fields.table;
}

export function jsonNameOf({ json, property }: FieldNames): string {
  return json ?? property;
}

/** Schemas in the wild have escapes, such as `\_`, that only the older syntax allows. */
function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

/** The index of the member that a property of this name belongs to. */
export function memberNamed(table: FieldTable, name: string): number {
  const { byName, byLowerCase, patterns, members, unknown } = table;
  const field = byName.get(name) ?? (byLowerCase.size > 0 ? byLowerCase.get(name.toLowerCase()) : undefined);
  if (field !== undefined || patterns.length === 0) return field ?? unknown;
  // Unless the extras take every name, the value needs this property for its unknown data.
  if (name === "$unknown" && !patterns.some(({ source }) => source === "(?:)")) return unknown;
  const extra = patterns.findIndex((pattern) => pattern.test(name));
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
