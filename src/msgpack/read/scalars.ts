import { copyOut } from "../../bytes/allocate.js";
import { float32, float64, halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import { textAt } from "../../bytes/text.js";
import { refuse } from "../../support/failure.js";
import { checkDecimal, checkUuid } from "../../support/scalars.js";
import { int32At, mismatch, peek, readBinaryHeader, readStringHeader, take, takeUnsigned } from "./headers.js";

/** Reads a marker and eight bytes into the shared number views. */
function takeEight(reader: Reader): void {
  const at = take(reader, 8);
  halves[1] = int32At(reader.bytes, at);
  halves[0] = int32At(reader.bytes, at + 4);
}

export function readDouble(reader: Reader): number {
  if (reader.bytes[reader.position] !== 0xcb) return readNumeric(reader, "a number");
  takeEight(reader);
  return float64[0] as number;
}

/** Any integer or float, as the nearest double. */
export function readNumeric(reader: Reader, expected: string): number {
  const marker = peek(reader);
  if (marker < 0x80 || marker >= 0xe0) {
    reader.position++;
    return (marker << 24) >> 24;
  }
  switch (marker) {
    case 0xca:
      halves[0] = takeUnsigned(reader, 4);
      return float32[0] as number;
    case 0xcb:
      takeEight(reader);
      return float64[0] as number;
    case 0xcc:
    case 0xcd:
    case 0xce:
      return takeUnsigned(reader, 1 << (marker & 3));
    case 0xd0:
    case 0xd1:
    case 0xd2: {
      const spare = 32 - (8 << (marker & 3));
      return (takeUnsigned(reader, 1 << (marker & 3)) << spare) >> spare;
    }
    case 0xcf:
    case 0xd3: {
      takeEight(reader);
      const high = halves[1] as number;
      return (marker === 0xcf ? high >>> 0 : high) * 2 ** 32 + ((halves[0] as number) >>> 0);
    }
    default:
      return mismatch(reader, expected);
  }
}

function outOfRange(reader: Reader, start: number, expected: string, value: number | bigint): never {
  reader.position = start;
  refuse(expected, value, undefined, "out_of_range");
}

export function readFloat(reader: Reader): number {
  const start = reader.position;
  const value = readDouble(reader);
  const float = Math.fround(value);
  return Number.isFinite(float) || !Number.isFinite(value) ? float : outOfRange(reader, start, "a float", value);
}

export function readNumber(reader: Reader): number {
  const start = reader.position;
  const value = readDouble(reader);
  return Number.isFinite(value) ? value : outOfRange(reader, start, "a finite number", value);
}

/** An integer in any form, or a float that is whole. The range must be within 2^53, and hold 0 to 127. */
export function readInteger(reader: Reader, minimum: number, maximum: number): number {
  const marker = reader.bytes[reader.position] as number;
  if (!(marker < 0x80)) return readWideInteger(reader, minimum, maximum);
  reader.position++;
  return marker;
}

function readWideInteger(reader: Reader, minimum: number, maximum: number): number {
  const start = reader.position;
  const marker = reader.bytes[start];
  const value =
    marker === 0xcc || marker === 0xcd ? takeUnsigned(reader, marker - 0xcb) : readNumeric(reader, "an integer");
  // As an int32 it is stored unboxed, and -0 becomes 0.
  const small = value | 0;
  if (value >= minimum && value <= maximum && Number.isInteger(value)) return small === value ? small : value;
  outOfRange(reader, start, `an integer from ${minimum} to ${maximum}`, value);
}

export function readInt32(reader: Reader): number {
  return readInteger(reader, -0x8000_0000, 0x7fff_ffff);
}

export function readUint32(reader: Reader): number {
  return readInteger(reader, 0, 0xffff_ffff);
}

export function readSafeInteger(reader: Reader): number {
  return readInteger(reader, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

/** Reads an integer from 0 to 2^63 into the shared number views, if one in an unsigned form comes next. */
function takeNatural(reader: Reader): boolean {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  if (marker === 0xcf) {
    if ((bytes[position + 1] as number) > 0x7f) return false;
    takeEight(reader);
    return true;
  }
  if (marker < 0x80) halves[0] = bytes[reader.position++] as number;
  else if (marker >= 0xcc && marker <= 0xce) halves[0] = takeUnsigned(reader, 1 << (marker & 3));
  else return false;
  halves[1] = 0;
  return true;
}

function readBigInteger(reader: Reader, isSigned: boolean): bigint {
  const start = reader.position;
  const marker = peek(reader);
  const expected = isSigned ? "an int64" : "a uint64";
  if (marker === 0xcf || marker === 0xd3) {
    takeEight(reader);
    const value = (marker === 0xcf ? unsigned64[0] : signed64[0]) as bigint;
    return (halves[1] as number) >= 0 || isSigned === (marker === 0xd3)
      ? value
      : outOfRange(reader, start, expected, value);
  }
  const value = readNumeric(reader, "an integer");
  const isInRange = isSigned ? value >= -(2 ** 63) && value < 2 ** 63 : value >= 0 && value < 2 ** 64;
  if (!isInRange || !Number.isInteger(value)) outOfRange(reader, start, expected, value);
  halves[0] = value;
  halves[1] = Math.floor(value / 2 ** 32);
  return (isSigned ? signed64[0] : unsigned64[0]) as bigint;
}

export function readInt64(reader: Reader): bigint {
  return takeNatural(reader) ? (signed64[0] as bigint) : readBigInteger(reader, true);
}

export function readUint64(reader: Reader): bigint {
  return takeNatural(reader) ? (unsigned64[0] as bigint) : readBigInteger(reader, false);
}

export function readBool(reader: Reader): boolean {
  const marker = reader.bytes[reader.position];
  if (marker !== 0xc2 && marker !== 0xc3) mismatch(reader, "a boolean");
  reader.position++;
  return marker === 0xc3;
}

export function readString(reader: Reader): string {
  const { bytes } = reader;
  let start = reader.position + 1;
  const marker = bytes[start - 1] as number;
  const length =
    marker >> 5 === 5 ? marker & 31 : marker === 0xd9 && start < reader.end ? (bytes[start++] as number) : -1;
  const end = start + length;
  if (length < 0 || end > reader.end) return readLongString(reader);
  const text = textAt(reader, start, end);
  reader.position = end;
  return text;
}

function readLongString(reader: Reader): string {
  const { position } = reader;
  const end = readStringHeader(reader) + reader.position;
  const start = reader.position;
  reader.position = position;
  const text = textAt(reader, start, end);
  reader.position = end;
  return text;
}

export function readBytes(reader: Reader): Uint8Array {
  const length = readBinaryHeader(reader);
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

export function readUuid(reader: Reader): string {
  return readChecked(reader, readString, checkUuid);
}

export function readDecimal(reader: Reader): string {
  return readChecked(reader, readString, checkDecimal);
}
