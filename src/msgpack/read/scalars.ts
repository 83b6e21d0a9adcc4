import { copyOut } from "../../bytes/allocate.js";
import { float32, float64, halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import { asciiAt, textAt } from "../../bytes/text.js";
import { refuse } from "../../support/failure.js";
import { checkDecimal, checkUuid } from "../../support/scalars.js";
import { int32At, mismatch, peek, readBinaryHeader, readStringHeader, take, takeUnsigned } from "./headers.js";

// V8 folds a constant into machine code, while it checks an imported binding at every use.
const wordAt = int32At;
const cutAscii = asciiAt;
const parts = halves;

/** Reads a marker and eight bytes into the shared number views. */
function takeEight(reader: Reader): void {
  const at = take(reader, 8);
  halves[1] = int32At(reader.bytes, at);
  halves[0] = int32At(reader.bytes, at + 4);
}

export function readDouble(reader: Reader): number {
  const { bytes, position } = reader;
  if (bytes[position] !== 0xcb || position + 9 > reader.end) return readNumeric(reader);
  reader.position = position + 9;
  parts[1] = wordAt(bytes, position + 1);
  parts[0] = wordAt(bytes, position + 5);
  return float64[0] as number;
}

/** Any integer or float, as the nearest double. */
export function readNumeric(reader: Reader, expected = "a number"): number {
  const marker = peek(reader);
  if (marker < 0x80 || marker >= 0xe0) {
    reader.position++;
    return (marker << 24) >> 24;
  }
  if (marker < 0xca || marker > 0xd3) mismatch(reader, expected);
  // The last two bits of the marker give the size.
  const size = 1 << (marker & 3);
  if (size === 8) {
    takeEight(reader);
    const high = halves[1] as number;
    return marker === 0xcb
      ? (float64[0] as number)
      : (marker === 0xcf ? high >>> 0 : high) * 2 ** 32 + ((halves[0] as number) >>> 0);
  }
  const bits = takeUnsigned(reader, size);
  halves[0] = bits;
  const spare = 32 - size * 8;
  return marker === 0xca ? (float32[0] as number) : marker < 0xd0 ? bits : (bits << spare) >> spare;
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

/** An integer in any form, or a float that is whole. The range must be within 2^53. */
export function readWhole(
  reader: Reader,
  minimum = Number.MIN_SAFE_INTEGER,
  maximum = Number.MAX_SAFE_INTEGER,
): number {
  const start = reader.position;
  const value = readNumeric(reader, "an integer");
  // As an int32 it is stored unboxed, and -0 becomes 0.
  const small = value | 0;
  if (value >= minimum && value <= maximum && Number.isInteger(value)) return small === value ? small : value;
  outOfRange(reader, start, `an integer from ${minimum} to ${maximum}`, value);
}

/** Reads an integer in an unsigned form, if it is below 2^30. Else it gives -1 and stays put. */
const takeSmall = (reader: Reader): number => {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  if (marker < 0x80) {
    reader.position = position + 1;
    return marker;
  }
  const end = position + 1 + (1 << (marker & 3));
  if (!(marker >= 0xcc && marker <= 0xce) || end > reader.end) return -1;
  const first = bytes[position + 1] as number;
  if (marker === 0xce && first > 0x3f) return -1;
  reader.position = end;
  return marker === 0xcc
    ? first
    : marker === 0xcd
      ? (first << 8) | (bytes[position + 2] as number)
      : wordAt(bytes, position + 1);
};

/** `readWhole` for a range that holds 0 to 127. */
export function readInteger(reader: Reader, minimum: number, maximum: number): number {
  const { position } = reader;
  const value = takeSmall(reader);
  if (value >= 0 && value <= maximum) return value;
  reader.position = position;
  return readWhole(reader, minimum, maximum);
}

export function readInt32(reader: Reader): number {
  const value = takeSmall(reader);
  return value >= 0 ? value : readWhole(reader, -0x8000_0000, 0x7fff_ffff);
}

export function readUint32(reader: Reader): number {
  const value = takeSmall(reader);
  return value >= 0 ? value : readWhole(reader, 0, 0xffff_ffff);
}

export function readSafeInteger(reader: Reader): number {
  const value = takeSmall(reader);
  return value >= 0 ? value : readWhole(reader);
}

export function readBigInteger(reader: Reader, isSigned: boolean): bigint {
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

const readWide = (reader: Reader, isSigned: boolean): bigint => {
  const { bytes, position } = reader;
  if (bytes[position] === 0xcf && position + 9 <= reader.end && (bytes[position + 1] as number) < 0x80) {
    reader.position = position + 9;
    parts[1] = wordAt(bytes, position + 1);
    parts[0] = wordAt(bytes, position + 5);
    return signed64[0] as bigint;
  }
  const value = takeSmall(reader);
  return value >= 0 ? BigInt(value) : readBigInteger(reader, isSigned);
};

export function readInt64(reader: Reader): bigint {
  return readWide(reader, true);
}

export function readUint64(reader: Reader): bigint {
  return readWide(reader, false);
}

export function readBool(reader: Reader): boolean {
  const marker = reader.bytes[reader.position];
  if (marker !== 0xc2 && marker !== 0xc3) mismatch(reader, "a boolean");
  reader.position++;
  return marker === 0xc3;
}

/** `readText` with no call for short ASCII text, until it is cut out. */
export function readString(reader: Reader): string {
  const { bytes } = reader;
  let start = reader.position + 1;
  let length = (bytes[start - 1] as number) - 0xa0;
  if (length === 0xd9 - 0xa0 && start < reader.end) length = bytes[start++] as number;
  else if (!(length >= 0 && length < 32)) return readText(reader);
  const end = start + length;
  if (end > reader.end) return readText(reader);
  let bits = 0;
  if (length > 96) bits = 128;
  else if (length >= 4) {
    // The last four may overlap those before them, which spares a second loop.
    bits =
      (bytes[end - 4] as number) | (bytes[end - 3] as number) | (bytes[end - 2] as number) | (bytes[end - 1] as number);
    for (let at = start; at < end - 4; at += 4) {
      bits |= (bytes[at] as number) | (bytes[at + 1] as number) | (bytes[at + 2] as number) | (bytes[at + 3] as number);
    }
  } else if (length > 0)
    bits = (bytes[start] as number) | (bytes[start + (length >> 1)] as number) | (bytes[end - 1] as number);
  const text = bits > 127 ? textAt(reader, start, end) : cutAscii(reader, start, end, reader.end);
  reader.position = end;
  return text;
}

export function readText(reader: Reader): string {
  const { position } = reader;
  const end = readStringHeader(reader) + reader.position;
  const start = reader.position;
  reader.position = position;
  const text = textAt(reader, start, end);
  reader.position = end;
  return text;
}

export function readBytes(reader: Reader): Uint8Array {
  const { bytes, position } = reader;
  const size = bytes[position] === 0xc4 ? (bytes[position + 1] as number) : 0;
  if (size > 0 && size <= 32 && position + 2 + size <= reader.end) {
    const copy = new Uint8Array(size);
    for (let index = 0; index < size; index++) copy[index] = bytes[position + 2 + index] as number;
    reader.position = position + 2 + size;
    return copy;
  }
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
