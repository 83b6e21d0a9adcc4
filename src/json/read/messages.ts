import { descend } from "../../bytes/writer.js";
import { fail, within } from "../../support/failure.js";
import { type Extensible, setOwn } from "../../support/objects.js";
import { meetUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { characters } from "../characters.js";
import { type Fields, type FieldTable, fingerprint, jsonNameOf, memberNamed, tableOf } from "../fields.js";
import { matchSpelling } from "../spellings.js";
import { afterSpace, mismatch, type Read, type Reader } from "./reader.js";
import { readString } from "./strings.js";
import { firstKey, nextKey, readKey, skipAhead, skipValue, textFrom } from "./structure.js";

const { closeBrace, comma, openBrace, space } = characters;

export type UnknownMembers = NonNullable<UnknownData["json"]>;

/** How many of the fields after the previous one are tried in place, before the key is made into a string. */
const nearbyFields = 8;

/** Opens an object, and stops at the first member's value. Returns the member's index, or -1 if there is none. */
export function firstField(reader: Reader, fields: Fields): number {
  if (reader.bytes[reader.position] !== openBrace) mismatch(reader, "an object");
  descend(reader);
  return advance(reader, tableOf(fields), 0, openBrace);
}

export function nextField(reader: Reader, fields: Fields, previous: number): number {
  return advance(reader, fields.table as FieldTable, previous + 1, comma);
}

/** The quick way, for compact text with the fields in their usual order. */
function advance(reader: Reader, table: FieldTable, following: number, separator: number): number {
  const { bytes, position } = reader;
  const index = table.successors[following] as number;
  if (bytes[position] === separator && index >= 0) {
    const end = matchSpelling(reader.view, position + 1, table.keys, index);
    if (end > 0 && (bytes[end] as number) > space) {
      reader.position = reader.tag = end;
      reader.lost = false;
      return index;
    }
  } else if (bytes[position] === closeBrace) {
    reader.position = position + 1;
    reader.depth++;
    return -1;
  }
  return advanceSlowly(reader, table, following);
}

function advanceSlowly(reader: Reader, table: FieldTable, following: number): number {
  if (!(following === 0 ? firstKey(reader) : nextKey(reader))) {
    reader.depth++;
    return -1;
  }
  const index = searchField(reader, table, following);
  reader.tag = reader.position;
  reader.lost = false;
  return index;
}

function searchField(reader: Reader, table: FieldTable, following: number): number {
  const count = table.members.length;
  for (let step = -1; step < nearbyFields && following + step < count; step++) {
    const index = step < 0 ? (table.successors[following] as number) : following + step;
    if (index < 0) continue;
    const end = matchSpelling(reader.view, reader.position, table.keys, index);
    if (end === 0) continue;
    reader.position = afterSpace(reader.bytes, end);
    table.successors[following] = index;
    return index;
  }
  reader.name = readKey(reader, readString);
  const index = memberNamed(table, reader.name);
  if (index < count) table.successors[following] = index;
  return index;
}

/** Adds a field to the bits of those that were read, of which there are at most 31. */
export function once(seen: number, field: number): number {
  const bit = 1 << field;
  return seen & bit ? fail("duplicate_field", "the field appears twice") : seen | bit;
}

/** As `once`, for more fields: each number holds the bits of 16. */
export function onceAmong(seen: number[], field: number): void {
  seen[field >> 4] = once(seen[field >> 4] as number, field & 15);
}

export function checkUnset(oneof: unknown): void {
  if (oneof !== undefined) fail("duplicate_field", "another member of its oneof is already set");
}

export function readExtra(reader: Reader, extras: object, read: Read<unknown>): void {
  const { name } = reader;
  try {
    setOwn(extras, name, read(reader));
  } catch (error) {
    throw within(error, name);
  }
}

/** Reads a member that the message does not declare, and adds it to `unknown` if it is to be kept. */
export function readUnknown(reader: Reader, unknown: UnknownMembers | undefined): UnknownMembers | undefined {
  const { name, position } = reader;
  try {
    const isKept = meetUnknown(reader, "field");
    skipValue(reader);
    return isKept ? added(unknown, [name, textFrom(reader, position)]) : unknown;
  } catch (error) {
    throw within(error, name);
  }
}

/** The same for a message that is read in part, which keeps nothing. */
export function passUnknown(reader: Reader): void {
  const { name } = reader;
  try {
    meetUnknown(reader, "field");
    skipAhead(reader);
  } catch (error) {
    throw within(error, name);
  }
}

/** Keeps the text of the field that was just read, since its value lacks an unknown enum value. */
export function keepOriginal(
  reader: Reader,
  unknown: UnknownMembers | undefined,
  fields: Fields,
  field: number,
): UnknownMembers {
  reader.lost = false;
  const member = tableOf(fields).members[field] as FieldTable["members"][number];
  return added(unknown, [jsonNameOf(member), textFrom(reader, reader.tag), ""]);
}

function added(unknown: UnknownMembers = [], member: UnknownMembers[number]): UnknownMembers {
  unknown.push(member);
  return unknown;
}

/** Puts the unknown data on a finished message. */
export function keepUnknown(message: object, unknown: UnknownMembers, fields: Fields): void {
  const { members, byName } = tableOf(fields);
  for (const entry of unknown) {
    const member = entry.length > 2 && members[byName.get(entry[0]) as number];
    if (member) entry[2] = fingerprint(message, member);
  }
  (message as Extensible).$unknown = { json: unknown };
}
