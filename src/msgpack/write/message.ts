import { descend, type Write, type Writer } from "../../bytes/writer.js";
import { extraNamed } from "../../support/extras.js";
import { refuse, within } from "../../support/failure.js";
import { checkObject } from "../../support/objects.js";
import type { Fields } from "../fields.js";
import { sizeAfter } from "../read/headers.js";
import { replaceHeader, writeArrayHeader, writeByte, writeMapHeader } from "./headers.js";
import { writeString } from "./quick-scalars.js";

/** Opens a level for a message of `count` slots, and returns where it starts. */
export function openArray(writer: Writer, value: unknown, count: number): number {
  const start = writer.position;
  checkObject(value);
  descend(writer);
  writeArrayHeader(writer, count);
  return start;
}

/** Opens a level for a message of at least `count` entries, and returns where it starts. */
export function openMap(writer: Writer, value: unknown, count: number): number {
  const start = writer.position;
  checkObject(value);
  descend(writer);
  writeMapHeader(writer, count);
  return start;
}

/** The same for a value that is known to be an object. `marker` is that of an empty map or an empty array. */
export function startMessage(writer: Writer, marker: number, count: number): number {
  const { bytes, position } = writer;
  if (count > 15 || writer.depth < 1 || position >= bytes.length)
    return (marker === 0x80 ? openMap : openArray)(writer, {}, count);
  bytes[position] = marker | count;
  writer.position = position + 1;
  writer.depth--;
  return position;
}

/** Fills the slot of a retired field. */
export function writeFiller(writer: Writer, fields: Fields, key: number): void {
  for (const byte of fields.fillers?.[key] ?? []) writeByte(writer, byte);
}

/** Corrects the header of the map at `start`, now that its optional entries are counted. */
export function setCount(writer: Writer, start: number, count: number): void {
  const { bytes } = writer;
  if (count < 16) bytes[start] = 0x80 | count;
  else replaceHeader(writer, start, 1 + sizeAfter(bytes[start] as number), writeMapHeader, count);
}

export function checkOneof(oneof: { case: string } | undefined, cases: string[], property: string): void {
  if (oneof !== undefined && !cases.includes(oneof?.case)) {
    refuse(`{ case, value } with one of the cases ${cases.join(", ")}`, oneof, property);
  }
}

function isField(fields: Fields, property: string): boolean {
  fields.properties ??= new Set(fields.entries.map((entry) => entry[1]));
  return fields.properties.has(property);
}

/** The names of the properties of `value` that are not fields. */
export function extraNames(value: object, fields: Fields): string[] {
  return Object.keys(value).filter((name) => !isField(fields, name) && value[name as keyof object] !== undefined);
}

/** Writes the undeclared properties that have a type, and counts them. `writes` has a function for each pattern. */
export function writeExtras(writer: Writer, message: object, fields: Fields, writes: Write<never>[]): number {
  let count = 0;
  for (const name of extraNames(message, fields)) {
    const write = writes[extraNamed(fields, name)];
    if (!write) continue;
    try {
      writeString(writer, name);
      write(writer, message[name as keyof object]);
    } catch (error) {
      throw within(error, name);
    }
    count++;
  }
  return count;
}

/** Tells an untagged union which properties the branch that it is trying has a place for. */
export function notePlaces(writer: Writer, message: object, fields: Fields): void {
  writer.outcomes?.note(message, (name) => isField(fields, name) || extraNamed(fields, name) >= 0);
}
