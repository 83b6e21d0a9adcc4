import { descend, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { checkObject } from "../../support/objects.js";
import type { Fields } from "../fields.js";
import { replaceHeader, writeArrayHeader, writeByte, writeMapHeader } from "./headers.js";
import { writeString, writeUint32 } from "./scalars.js";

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

/** Corrects the header of the map at `start`, now that its optional entries are counted. */
export function setCount(writer: Writer, start: number, count: number): void {
  const { bytes } = writer;
  if (count < 16) bytes[start] = 0x80 | count;
  else replaceHeader(writer, start, bytes[start] === 0xde ? 3 : bytes[start] === 0xdf ? 5 : 1, writeMapHeader, count);
}

// These two return what they wrote, which generated code keeps for the path of an error.

export function writeKey(writer: Writer, key: number): number {
  if (key < 0x80) writeByte(writer, key);
  else writeUint32(writer, key);
  return key;
}

export function writeName(writer: Writer, name: string): string {
  writeString(writer, name);
  return name;
}

export function checkOneof(oneof: { case: string } | undefined, cases: string[], property: string): void {
  if (oneof !== undefined && !cases.includes(oneof?.case)) {
    refuse(`{ case, value } with one of the cases ${cases.join(", ")}`, oneof, property);
  }
}

/** The names of the properties of `value` that are not fields. */
export function extraNames(value: object, fields: Fields): string[] {
  fields.properties ??= new Set(fields.entries.map(([, property]) => property));
  const { properties } = fields;
  return Object.keys(value).filter((name) => !properties.has(name) && value[name as keyof object] !== undefined);
}
