import { utf8At } from "../../bytes/text.js";
import { descend } from "../../bytes/writer.js";
import { skipNumber } from "./number-text.js";
import { readBool } from "./numbers.js";
import { afterSpace, mismatch, peekKind, type Reader, unexpected } from "./reader.js";
import { readString, skipString } from "./strings.js";

const closeBrace = 0x7d;
const closeBracket = 0x5d;
const colon = 0x3a;
const comma = 0x2c;
const openBrace = 0x7b;
const openBracket = 0x5b;
const quote = 0x22;

// Each of these stops at the start of the next item or key and returns true, or passes the closing bracket.

function enter(reader: Reader, close: number): boolean {
  const position = afterSpace(reader.bytes, reader.position + 1);
  const isEmpty = reader.bytes[position] === close;
  reader.position = isEmpty ? position + 1 : position;
  return !isEmpty;
}

function advance(reader: Reader, close: number): boolean {
  const { bytes } = reader;
  const position = afterSpace(bytes, reader.position);
  if (bytes[position] === comma) {
    reader.position = afterSpace(bytes, position + 1);
    return true;
  }
  if (bytes[position] !== close) unexpected(reader, close === closeBrace ? "',' or '}'" : "',' or ']'", position);
  reader.position = position + 1;
  return false;
}

export function firstItem(reader: Reader): boolean {
  if (reader.bytes[reader.position] !== openBracket) mismatch(reader, "an array");
  return enter(reader, closeBracket);
}

export function nextItem(reader: Reader): boolean {
  return advance(reader, closeBracket);
}

export function checkObjectStart(reader: Reader): void {
  if (reader.bytes[reader.position] !== openBrace) mismatch(reader, "an object");
}

export function firstKey(reader: Reader): boolean {
  checkObjectStart(reader);
  return enter(reader, closeBrace);
}

export function nextKey(reader: Reader): boolean {
  return advance(reader, closeBrace);
}

export function checkKeyStart(reader: Reader): void {
  if (reader.bytes[reader.position] !== quote) unexpected(reader, "a name in quotes");
}

export function passColon(reader: Reader): void {
  const { bytes } = reader;
  const position = afterSpace(bytes, reader.position);
  if (bytes[position] !== colon) unexpected(reader, "':'", position);
  reader.position = afterSpace(bytes, position + 1);
}

/** Reads a key and its colon, and stops at the value. */
export function readKey<Name>(reader: Reader, readName: (reader: Reader) => Name): Name {
  checkKeyStart(reader);
  const name = readName(reader);
  passColon(reader);
  return name;
}

/** Checks a value as strictly as reading it would, without building it. */
export function skipValue(reader: Reader): void {
  const kind = peekKind(reader);
  if (kind === "string") skipString(reader);
  else if (kind === "number") skipNumber(reader);
  else if (kind === "boolean") readBool(reader);
  else if (kind === "null") reader.position += 4;
  else {
    descend(reader);
    if (kind === "array") for (let more = firstItem(reader); more; more = nextItem(reader)) skipValue(reader);
    else {
      for (let more = firstKey(reader); more; more = nextKey(reader)) {
        readKey(reader, skipString);
        skipValue(reader);
      }
    }
    reader.depth++;
  }
}

/**
 * Passes over a value that is read later. Without the schema, it cannot tell which arrays and objects are a message's
 * lists and maps, which do not count as levels. So it allows more, and leaves the limit to that read.
 */
export function skipAhead(reader: Reader): void {
  const { depth } = reader;
  reader.depth = depth * 4 + 4;
  skipValue(reader);
  reader.depth = depth;
}

/** The text from `start` to where the reader is. */
export function textFrom(reader: Reader, start: number): string {
  return utf8At(reader.bytes, start, reader.position);
}

/** Enters an object and stops at the value of the member `name`. False if it has none. */
export function seekMember(reader: Reader, name: string): boolean {
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    if (readKey(reader, readString) === name) return true;
    skipAhead(reader);
  }
  return false;
}
