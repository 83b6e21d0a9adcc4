import type { Reader } from "../../bytes/reader.js";
import { fail } from "../../support/failure.js";

// A read that fails leaves the position at the value that it refused.

export function truncated(): never {
  fail("truncated", "the payload ends in the middle of a value");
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
  if (marker === 0xc1) fail("malformed", "the byte c1 is never used in MessagePack");
  if (marker < 0xc4) return "a boolean";
  if (marker < 0xc7) return "binary data";
  if (marker < 0xca || marker >= 0xd4) return "an extension";
  return marker < 0xcc ? "a float" : "an integer";
}

export function mismatch(reader: Reader, expected: string): never {
  fail("wrong_type", `expected ${expected}, got ${familyOf(peek(reader))}`);
}

/** Moves past a marker and the `size` bytes after it, and returns where those start. */
export function take(reader: Reader, size: number): number {
  const start = reader.position + 1;
  if (start + size > reader.end) truncated();
  reader.position = start + size;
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

/** Reads a marker and an unsigned integer of 1, 2 or 4 bytes. */
export function takeUnsigned(reader: Reader, size: number): number {
  const { bytes } = reader;
  const at = take(reader, size);
  if (size === 1) return bytes[at] as number;
  return size === 2 ? ((bytes[at] as number) << 8) | (bytes[at + 1] as number) : int32At(bytes, at) >>> 0;
}

/** Reads a header whose length takes `size` bytes. Each thing counted takes `unit` bytes or more, which must be there. */
function takeLength(reader: Reader, size: number, unit: number): number {
  const start = reader.position;
  const length = takeUnsigned(reader, size);
  if (length * unit <= reader.end - reader.position) return length;
  reader.position = start;
  fail("truncated", `a declared length of ${length} runs past the end of the payload`);
}

export function isArray(reader: Reader): boolean {
  const marker = peek(reader);
  return marker >> 4 === 9 || marker === 0xdc || marker === 0xdd;
}

export function isString(reader: Reader): boolean {
  const marker = peek(reader);
  return marker >> 5 === 5 || (marker >= 0xd9 && marker <= 0xdb);
}

/** Reads nil, if that is what comes next. */
export function takeNil(reader: Reader): boolean {
  if (reader.bytes[reader.position] !== 0xc0) return false;
  reader.position++;
  return true;
}

export function readArrayHeader(reader: Reader): number {
  const marker = peek(reader);
  if (marker >> 4 === 9) {
    reader.position++;
    return marker & 15;
  }
  return marker === 0xdc || marker === 0xdd
    ? takeLength(reader, 2 << (marker - 0xdc), 1)
    : mismatch(reader, "an array");
}

export function readMapHeader(reader: Reader, expected = "a map"): number {
  const marker = peek(reader);
  if (marker >> 4 === 8) {
    reader.position++;
    return marker & 15;
  }
  return marker === 0xde || marker === 0xdf ? takeLength(reader, 2 << (marker - 0xde), 2) : mismatch(reader, expected);
}

export function readStringHeader(reader: Reader): number {
  const marker = peek(reader);
  if (marker >> 5 === 5) {
    if (reader.position + (marker & 31) >= reader.end) truncated();
    reader.position++;
    return marker & 31;
  }
  return marker >= 0xd9 && marker <= 0xdb ? takeLength(reader, 1 << (marker - 0xd9), 1) : mismatch(reader, "a string");
}

export function readBinaryHeader(reader: Reader): number {
  const marker = peek(reader);
  return marker >= 0xc4 && marker <= 0xc6
    ? takeLength(reader, 1 << (marker - 0xc4), 1)
    : mismatch(reader, "binary data");
}

/** Returns the length of the data, and stops at its start. The byte before it is the extension's type. */
export function readExtensionHeader(reader: Reader): number {
  const marker = peek(reader);
  const isFixed = marker >= 0xd4;
  const length = isFixed ? 1 << (marker - 0xd4) : takeLength(reader, 1 << (marker - 0xc7), 1);
  const start = reader.position + (isFixed ? 2 : 1);
  if (start + length > reader.end) truncated();
  reader.position = start;
  return length;
}
