import { halves, signed64 } from "../../bytes/numbers.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { refuse, refuseNumber } from "../../support/failure.js";
import { checkFinite, checkFloat, checkRange } from "../../support/scalars.js";
import { characters } from "../characters.js";
import { putAscii, putByte } from "./output.js";

const { dot, falseWord, minus, nullWord, quote, trueWord, zero } = characters;

/** Writes exactly `count` digits of a number below 2^31, and returns where they end. */
export function putDigits(bytes: Uint8Array, start: number, value: number, count: number): number {
  let rest = value | 0;
  for (let position = start + count - 1; position >= start; position--) {
    const next = (rest / 10) | 0;
    bytes[position] = zero + rest - next * 10;
    rest = next;
  }
  return start + count;
}

function digitCount(value: number): number {
  if (value < 1e4) return value < 100 ? (value < 10 ? 1 : 2) : value < 1e3 ? 3 : 4;
  return value < 1e6 ? (value < 1e5 ? 5 : 6) : value < 1e7 ? 7 : value < 1e8 ? 8 : 9;
}

/** Writes a safe integer, and leaves room for a fraction or a quote after it. */
function putInteger(writer: Writer, value: number): void {
  const bytes = reserve(writer, 32);
  let { position } = writer;
  if (value < 0) bytes[position++] = minus;
  const size = Math.abs(value);
  if (size < 1e9) writer.position = putDigits(bytes, position, size, digitCount(size));
  else {
    const high = Math.floor(size / 1e9);
    writer.position = putDigits(bytes, putDigits(bytes, position, high, digitCount(high)), size - high * 1e9, 9);
  }
}

export function writeInteger(
  writer: Writer,
  value: number,
  minimum = Number.MIN_SAFE_INTEGER,
  maximum = Number.MAX_SAFE_INTEGER,
): void {
  putInteger(writer, checkRange(value, minimum, maximum));
}

export function writeInt32(writer: Writer, value: number): void {
  if (typeof value !== "number" || (value | 0) !== value) refuseNumber("an int32", "number", value);
  putInteger(writer, value);
}

export function writeUint32(writer: Writer, value: number): void {
  if (typeof value !== "number" || value >>> 0 !== value) refuseNumber("a uint32", "number", value);
  putInteger(writer, value);
}

function putBigint(writer: Writer, value: bigint, isSigned: boolean, isQuoted: boolean): void {
  if (isQuoted) putByte(writer, quote);
  signed64[0] = value;
  const high = halves[1] as number;
  if (high < 1 << 20 && high >= (isSigned ? -(1 << 20) : 0)) {
    putInteger(writer, high * 2 ** 32 + ((halves[0] as number) >>> 0));
  } else putAscii(writer, String(value));
  if (isQuoted) putByte(writer, quote);
}

export function writeInt64(writer: Writer, value: bigint, isQuoted = true): void {
  if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value) refuseNumber("an int64", "bigint", value);
  putBigint(writer, value, true, isQuoted);
}

export function writeUint64(writer: Writer, value: bigint, isQuoted = true): void {
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value) refuseNumber("a uint64", "bigint", value);
  putBigint(writer, value, false, isQuoted);
}

/** Prices and measures have few decimals. With at most 15 digits in all, those digits are the shortest form. */
function putFinite(writer: Writer, value: number): void {
  const size = Math.abs(value);
  const millionths = Math.round(size * 1e6);
  if (size >= 1e9 || millionths / 1e6 !== size) {
    if (Number.isSafeInteger(value)) putInteger(writer, value);
    else putAscii(writer, String(value));
    return;
  }
  if (value < 0 || Object.is(value, -0)) putByte(writer, minus);
  const whole = Math.floor(size);
  putInteger(writer, whole);
  if (whole === size) return;
  const { bytes, position } = writer;
  bytes[position] = dot;
  let end = putDigits(bytes, position + 1, millionths - whole * 1e6, 6);
  while (bytes[end - 1] === zero) end--;
  writer.position = end;
}

/** A finite number. */
export function writeNumber(writer: Writer, value: number): void {
  putFinite(writer, checkFinite(value));
}

export function writeDouble(writer: Writer, value: number): void {
  if (typeof value !== "number") refuse("a number", value);
  if (Number.isFinite(value)) putFinite(writer, value);
  else putAscii(writer, `"${value}"`);
}

export function writeFloat(writer: Writer, value: number): void {
  writeDouble(writer, shortestFloat(Math.fround(checkFloat(value))));
}

/** The number with the fewest digits that reads back as `float`, so that 0.1 is not 0.10000000149011612. */
function shortestFloat(float: number): number {
  const size = Math.abs(float);
  if (size === 0 || !Number.isFinite(size)) return float;
  for (let scale = 1; size < 1e7 && scale <= 1e12; scale *= 10) {
    const candidate = Math.round(float * scale) / scale;
    if (Math.fround(candidate) === float) return candidate;
  }
  for (let precision = 1; ; precision++) {
    const candidate = Number(float.toPrecision(precision));
    // Other readers refuse a number above the largest float, even one that rounds to it.
    if (Math.fround(candidate) === float && Math.abs(candidate) <= 3.4028234663852886e38) return candidate;
  }
}

export function writeBool(writer: Writer, value: boolean): void {
  if (typeof value !== "boolean") refuse("a boolean", value);
  reserve(writer, 5)[writer.position + 4] = 0x65;
  writer.view.setInt32(writer.position, value ? trueWord : falseWord, true);
  writer.position += value ? 4 : 5;
}

export function writeNull(writer: Writer): void {
  reserve(writer, 4);
  writer.view.setInt32(writer.position, nullWord, true);
  writer.position += 4;
}
