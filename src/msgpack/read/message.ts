import type { Read, Reader } from "../../bytes/reader.js";
import { textAt } from "../../bytes/text.js";
import { descend } from "../../bytes/writer.js";
import { countUnknown, readAlternatives } from "../../support/alternatives.js";
import { extraNamed } from "../../support/extras.js";
import { fail } from "../../support/failure.js";
import { meetUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { declares, type Fields, indexOf, type Key, keyOfName } from "../fields.js";
import { isString, mismatch, readArrayHeader, readMapHeader, readStringHeader } from "./headers.js";
import { readSafeInteger } from "./scalars.js";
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
  const count = (reader.bytes[reader.position] as number) - (positional ? 0x90 : 0x80);
  if (count < 0 || count > 15 || (positional && fields.layout === "names"))
    return openUnusual(reader, fields, positional);
  reader.position++;
  return count;
}

function openUnusual(reader: Reader, fields: Fields, positional: boolean): number {
  if (!positional) return readMapHeader(reader, "a message");
  const needsNames = fields.layout === "names" && (isUntagged(reader) || !indexOf(fields).hasKeys);
  return needsNames ? mismatch(reader, "a map") : readArrayHeader(reader);
}

/** The key of the field that the next map key stands for. For an undeclared field, the map key itself. */
export function readKey(reader: Reader, fields: Fields): Key {
  const marker = reader.bytes[reader.position] as number;
  if (!(marker < 0x80)) return readWideKey(reader, fields);
  reader.position++;
  return marker;
}

function readWideKey(reader: Reader, fields: Fields): Key {
  if (!isString(reader)) return readSafeInteger(reader);
  const length = readStringHeader(reader);
  const start = reader.position;
  const key = keyOfName(fields, reader.bytes, start, start + length) ?? textAt(reader, start, start + length);
  reader.position = start + length;
  return key;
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
