import { countValues } from "../../bytes/reader.js";
import { fail, within } from "../../support/failure.js";
import { type Extensible, setOwn } from "../../support/objects.js";
import { meetUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { type Fields, type FieldTable, fingerprint, jsonNameOf, tableOf } from "../fields.js";
import type { Read, Reader } from "./reader.js";
import { skipAhead, skipValue, textFrom } from "./structure.js";

export type UnknownMembers = NonNullable<UnknownData["json"]>;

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
    countValues(reader);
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
    if (isKept) countValues(reader);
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
