import { copyOut } from "../../bytes/allocate.js";
import { float32, float64, octets, signed64, unsigned64 } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import { plainTextAt } from "../../bytes/text.js";
import { refuse } from "../../support/failure.js";
import { mismatch, peek, readLength, takeHead } from "./headers.js";

// Scalars in any of their forms, and in the least code. Those in quick-scalars.ts fall back on these.

/** Any integer or float, exactly. */
export function readExact(reader: Reader, expected: string): number | bigint {
  const { bytes } = reader;
  const marker = peek(reader);
  const isFixed = marker < 0x80 || marker >= 0xe0;
  if (!isFixed && (marker < 0xca || marker > 0xd3)) mismatch(reader, expected);
  const start = takeHead(reader);
  if (isFixed) return (marker << 24) >> 24;
  const sign = marker >= 0xd0 && (bytes[start] as number) > 127 ? 255 : 0;
  for (let index = 0, at = reader.position; index < 8; index++)
    octets[index] = --at < start ? sign : (bytes[at] as number);
  return (marker === 0xca ? float32 : marker === 0xcb ? float64 : sign ? signed64 : unsigned64)[0] as number | bigint;
}

/** Any integer or float, as the nearest double. */
export function readNumeric(reader: Reader): number {
  return Number(readExact(reader, "a number"));
}

export function outOfRange(reader: Reader, start: number, expected: string, value: number | bigint): never {
  reader.position = start;
  refuse(expected, value, undefined, "out_of_range");
}

/** An integer in any form, or a float that is whole. The range is that of an int64, unless it is given. */
export function readExactInteger(
  reader: Reader,
  minimum: number | bigint = -(2 ** 63),
  maximum: number | bigint = 0x7fff_ffff_ffff_ffffn,
): bigint {
  const start = reader.position;
  const value = readExact(reader, "an integer");
  if (value >= minimum && value <= maximum && Number(value) % 1 === 0) return BigInt(value);
  outOfRange(reader, start, `an integer from ${BigInt(minimum)} to ${maximum}`, value);
}

/** The same for a range within 2^53, by default that of an int32. */
export function readWhole(reader: Reader, minimum = -(2 ** 31), maximum = 2 ** 31 - 1): number {
  // Every range holds these, and they need no bigint.
  if (peek(reader) < 0x80) return reader.bytes[reader.position++] as number;
  return Number(readExactInteger(reader, minimum, maximum));
}

export function readBool(reader: Reader): boolean {
  const marker = reader.bytes[reader.position];
  if (marker !== 0xc2 && marker !== 0xc3) mismatch(reader, "a boolean");
  reader.position++;
  return marker === 0xc3;
}

export function readText(reader: Reader): string {
  const { position } = reader;
  const end = readLength(reader, "a string") + reader.position;
  const start = reader.position;
  reader.position = position;
  const text = plainTextAt(reader, start, end);
  reader.position = end;
  return text;
}

export function readBinary(reader: Reader): Uint8Array {
  const length = readLength(reader, "binary data");
  reader.position += length;
  return copyOut(reader.bytes, reader.position - length, reader.position);
}

/** Reads a value and checks it, so that a refusal has the offset of the value. */
export function readChecked<Wire, Value>(
  reader: Reader,
  read: (reader: Reader) => Wire,
  check: (wire: Wire) => Value,
): Value {
  const start = reader.position;
  const wire = read(reader);
  const end = reader.position;
  reader.position = start;
  const value = check(wire);
  reader.position = end;
  return value;
}
