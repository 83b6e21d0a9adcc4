import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { countUnknown, readAlternatives } from "../../support/alternatives.js";
import { extraNamed } from "../../support/extras.js";
import { fail } from "../../support/failure.js";
import { setOwn } from "../../support/objects.js";
import { meetUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { declares, type Fields, type Key, keyFor } from "../fields.js";
import { isArray, isString, mismatch, readLength } from "./headers.js";
import { readText, readWhole } from "./scalars.js";
import { passOver, readEncoded, skipValue } from "./skip.js";

/** The reader's `tag` while it tries the branches of an untagged union. There, an array is a list if it can be. */
const untagged = 1;

export function readUntagged<Value>(reader: Reader, branches: readonly Read<Value>[]): Value {
  const { tag } = reader;
  reader.tag = untagged;
  try {
    return readAlternatives(reader, branches);
  } finally {
    reader.tag = tag;
  }
}

export function isUntagged(reader: Reader): boolean {
  return reader.tag === untagged;
}

/** Opens a level, and returns the number of slots or entries. */
export function openMessage(reader: Reader, fields: Fields, positional: boolean): number {
  descend(reader);
  countValues(reader);
  if (!positional) return readLength(reader, "a map", "a message");
  const hasNoKey = ([key]: Fields["entries"][number]): boolean => typeof key === "string";
  const needsNames = fields.layout === "names" && (isUntagged(reader) || fields.entries.every(hasNoKey));
  return needsNames ? mismatch(reader, "a map") : readLength(reader, "an array");
}

/**
 * The same for a layout with keys, in which both forms are taken. It returns the number of a map's entries, or that of an
 * array's slots as a negative number.
 */
export function openEntries(reader: Reader): number {
  descend(reader);
  countValues(reader);
  return isArray(reader) ? 0 - readLength(reader, "an array") : readLength(reader, "a map", "a message");
}

/** The key of the field that the next map key stands for. For an undeclared field, the map key itself. */
export function readPlainKey(reader: Reader, fields: Fields): Key {
  const key = isString(reader) ? readText(reader) : readWhole(reader, 1 - 2 ** 53, 2 ** 53 - 1);
  return keyFor(fields, key);
}

/** Stops at the value of an entry, or of the slot `index` if `count` is negative. Gives its key, unless it is absent. */
export function nextEntry(reader: Reader, fields: Fields, count: number, index: number): Key | undefined {
  const key = count < 0 ? index : readPlainKey(reader, fields);
  return skipAbsent(reader, fields, key, count < 0) ? undefined : key;
}

/** Moves past a nil that stands for an absent field. */
export function skipAbsent(reader: Reader, fields: Fields, key: Key, positional: boolean): boolean {
  return reader.bytes[reader.position] === 0xc0 && skipNil(reader, fields, key, positional);
}

function skipNil(reader: Reader, fields: Fields, key: Key, positional: boolean): boolean {
  if (fields.nullable?.includes(key)) return false;
  if (!positional) {
    // In a map, an undeclared nil is no padding: a newer schema may tell it from absent.
    if (!declares(fields, key)) return false;
    // It makes this a worse fit than a branch that can hold the null.
    countUnknown(reader);
  }
  reader.position++;
  return true;
}

/** Moves past the slot of a retired field, if it holds what writers fill it with. */
export function skipFiller(reader: Reader, fields: Fields, key: number): boolean {
  const { bytes, position } = reader;
  const filler = fields.fillers?.[key];
  if (!filler?.every((byte, index) => bytes[position + index] === byte)) return false;
  reader.position += filler.length;
  return true;
}

export function withUnknown(unknown: UnknownData | undefined, key: Key, bytes: Uint8Array): UnknownData {
  if (!unknown?.msgpack) return { msgpack: [[key, bytes]] };
  unknown.msgpack.push([key, bytes]);
  return unknown;
}

/** Reads the value of an undeclared key, and returns the message's unknown data with it. */
export function keepUnknown(reader: Reader, key: Key, unknown: UnknownData | undefined): UnknownData | undefined {
  if (meetUnknown(reader, "field")) return withUnknown(unknown, key, readEncoded(reader));
  skipValue(reader);
  return unknown;
}

/** For a message that takes every name as a property, and so has no `$unknown`. */
export function extraName(key: Key): string {
  return typeof key === "string" ? key : fail("wrong_type", "expected a name, got an integer key");
}

/** The same for a message that is read in part, which keeps nothing. */
export function passUnknown(reader: Reader): void {
  meetUnknown(reader, "field");
  passOver(reader);
}

/** Which of a message's extras an undeclared key is, or -1. */
export function extraOf(fields: Fields, key: Key): number {
  return typeof key === "string" || fields.extras?.includes("") ? extraNamed(fields, extraName(key)) : -1;
}

export function readExtra(reader: Reader, extras: object, key: Key, read: Read<unknown>): void {
  countValues(reader);
  setOwn(extras, key, read(reader));
}
