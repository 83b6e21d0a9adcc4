import type { Reader } from "../../bytes/reader.js";
import { fail } from "../../support/failure.js";

// A read that fails leaves the position at the value that it refused.

export function truncated(): never {
  fail("truncated", "the payload ends inside a value");
}

/** The first byte of the next value. */
export function peek(reader: Reader): number {
  return reader.bytes[reader.position] ?? truncated();
}

export type Family =
  "an integer" | "a map" | "an array" | "a string" | "nil" | "a boolean" | "binary data" | "an extension" | "a float";

export function familyOf(marker: number): Family {
  if (marker < 0x80 || marker >= 0xe0) return "an integer";
  if (marker < 0x90 || marker >= 0xde) return "a map";
  if (marker < 0xa0 || marker >= 0xdc) return "an array";
  if (marker < 0xc0 || marker >= 0xd9) return "a string";
  if (marker === 0xc0) return "nil";
  if (marker === 0xc1) fail("malformed", "no value starts with the byte c1");
  if (marker < 0xc4) return "a boolean";
  if (marker < 0xc7) return "binary data";
  if (marker < 0xca || marker >= 0xd4) return "an extension";
  return marker < 0xcc ? "a float" : "an integer";
}

export function mismatch(reader: Reader, expected: string): never {
  fail("wrong_type", `expected ${expected}, got ${familyOf(peek(reader))}`);
}

/** How many bytes after a marker hold its number or its length. */
export function sizeAfter(marker: number): number {
  // A digit for each marker from c4 to df.
  return marker < 0xc4 || marker > 0xdf ? 0 : "1241244812481248000001242424".charCodeAt(marker - 0xc4) - 0x30;
}

/** Moves past a marker and the bytes that `sizeAfter` counts, and returns where those start. */
export function takeHead(reader: Reader): number {
  const start = reader.position + 1;
  const end = start + sizeAfter(peek(reader));
  if (end > reader.end) truncated();
  reader.position = end;
  return start;
}

export function int32At(bytes: Uint8Array, at: number): number {
  return (
    ((bytes[at] as number) << 24) |
    ((bytes[at + 1] as number) << 16) |
    ((bytes[at + 2] as number) << 8) |
    (bytes[at + 3] as number)
  );
}

export function isArray(reader: Reader): boolean {
  return familyOf(peek(reader)) === "an array";
}

export function isString(reader: Reader): boolean {
  return familyOf(peek(reader)) === "a string";
}

/** Reads nil, if that is what comes next. */
export function takeNil(reader: Reader): boolean {
  if (reader.bytes[reader.position] !== 0xc0) return false;
  reader.position++;
  return true;
}

/**
 * Reads the header of a value of a family that has a length, and stops at its contents. Each thing that a long form
 * counts takes a byte or more, which must be there. The byte before an extension's data is its type.
 */
export function readLength(reader: Reader, family: Family, expected: string = family): number {
  const { bytes, position } = reader;
  const marker = peek(reader);
  if (familyOf(marker) !== family) mismatch(reader, expected);
  let length = marker < 0xc0 ? marker & (marker < 0xa0 ? 15 : 31) : sizeAfter(marker) ? 0 : 1 << (marker - 0xd4);
  for (let at = takeHead(reader); at < reader.position; at++) length = length * 256 + (bytes[at] as number);
  if (family === "an extension") reader.position++;
  if (marker < 0xa0 || length * (family === "a map" ? 2 : 1) <= reader.end - reader.position) return length;
  reader.position = position;
  truncated();
}
