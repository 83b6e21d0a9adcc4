import { fail } from "../../support/failure.js";
import { trueWord } from "../characters.js";
import { continuesNumber, isDigits, isNonFinite, readNumberText, readWhole } from "./number-text.js";
import { mismatch, peekKind, type Read, type Reader } from "./reader.js";
import { readParsed, readString } from "./strings.js";

const dot = 0x2e;
const minus = 0x2d;
const quote = 0x22;
const zero = 0x30;

/** Refuses a number in quotes, for the types that JSON holds only as numbers. */
export function bare(reader: Reader): Reader {
  return reader.bytes[reader.position] === quote ? mismatch(reader, "a number") : reader;
}

/** Reads an integer that fits 30 bits without a sign, as most do, with no floating point. Else -1. */
function takeSmall(reader: Reader): number {
  const { bytes, position: start } = reader;
  let value = (bytes[start] as number) - zero;
  if (value >>> 0 > 9) return -1;
  let position = start + 1;
  let byte = bytes[position] as number;
  if (value > 0) {
    for (; (byte - zero) >>> 0 <= 9; byte = bytes[++position] as number) value = (value * 10 + byte - zero) | 0;
  }
  if (position - start > 9 || continuesNumber(byte)) return -1;
  reader.position = position;
  return value;
}

/** A key of a few digits comes as a number, which fits any key type of 32 bits, and which objects store faster. */
export function readIntegerKey(reader: Reader, readName: Read<string | number> = readString): string | number {
  const start = reader.position++;
  const key = takeSmall(reader);
  if (key >= 0 && reader.bytes[reader.position++] === quote) return key;
  reader.position = start;
  return readName(reader);
}

export function readInteger(
  reader: Reader,
  minimum = Number.MIN_SAFE_INTEGER,
  maximum = Number.MAX_SAFE_INTEGER,
): number {
  const { position } = reader;
  const value = takeDecimal(reader);
  // The sum turns -0 into 0.
  if (Number.isInteger(value) && value >= minimum && value <= maximum) return value + 0;
  reader.position = position;
  return readWhole(reader, minimum, maximum);
}

export function readInt32(reader: Reader): number {
  const value = takeSmall(reader);
  return value >= 0 ? value : readWhole(reader) | 0;
}

export function readUint32(reader: Reader): number {
  const value = takeSmall(reader);
  return value >= 0 ? value : readWhole(reader, 0, 0xffffffff);
}

/**
 * Reads a number of up to 15 digits with no exponent. Else it gives NaN and stays put. The digits and the power of ten
 * are both exact, so their quotient is correctly rounded.
 */
export function takeDecimal(reader: Reader): number {
  const { bytes } = reader;
  const isNegative = bytes[reader.position] === minus;
  const start = isNegative ? reader.position + 1 : reader.position;
  let position = start;
  let digits = 0;
  let scale = 1;
  let byte = bytes[position] as number;
  for (; (byte - zero) >>> 0 <= 9; byte = bytes[++position] as number) digits = digits * 10 + (byte - zero);
  if (position === start || (position > start + 1 && bytes[start] === zero)) return Number.NaN;
  if (byte === dot) {
    for (byte = bytes[++position] as number; (byte - zero) >>> 0 <= 9; byte = bytes[++position] as number) {
      digits = digits * 10 + (byte - zero);
      scale *= 10;
    }
    if (scale === 1) return Number.NaN;
  }
  if (digits >= 1e15 || position - start > 22 || continuesNumber(byte)) return Number.NaN;
  reader.position = position;
  return (isNegative ? -digits : digits) / scale;
}

export function parseFinite(text: string): number {
  const value = Number(text);
  return Number.isFinite(value) ? value : fail("out_of_range", "expected a number that a double can hold");
}

function parseDouble(text: string): number {
  return isNonFinite(text) ? Number(text) : parseFinite(text);
}

function parseFloat32(text: string): number {
  const value = Math.fround(Number(text));
  if (!Number.isFinite(value) && !isNonFinite(text)) fail("out_of_range", "expected a number that a float can hold");
  return value;
}

function parseUnrounded(text: string): number {
  const value = parseFinite(text);
  const isRounded =
    !Number.isSafeInteger(value) && isDigits(text) && String(value) !== text && BigInt(value) !== BigInt(text);
  return isRounded ? fail("out_of_range", `a number cannot hold the integer ${text.slice(0, 40)} exactly`) : value;
}

/** `readDouble` in the least code. */
export function readDoubleText(reader: Reader): number {
  return readNumberText(reader, "a number", parseDouble);
}

export function readDouble(reader: Reader): number {
  const value = takeDecimal(reader);
  return Number.isNaN(value) ? readDoubleText(reader) : value;
}

export function readFloat(reader: Reader): number {
  const value = takeDecimal(reader);
  return Number.isNaN(value) ? readNumberText(reader, "a number", parseFloat32) : Math.fround(value);
}

/** A finite number. An integer that would lose digits is refused. */
export function readNumber(reader: Reader): number {
  const value = takeDecimal(reader);
  return Number.isNaN(value) ? readNumberText(reader, "a number", parseUnrounded) : value;
}

export function readBool(reader: Reader): boolean {
  const value = reader.view.getInt32(reader.position, true) === trueWord;
  if (!value && peekKind(reader) !== "boolean") mismatch(reader, "a boolean");
  reader.position += value ? 4 : 5;
  return value;
}

/** Also takes "true" and "false" in quotes, in any case. */
export function readLenientBool(reader: Reader): boolean {
  if (reader.bytes[reader.position] !== quote) return readBool(reader);
  return readParsed(reader, (text) =>
    /^(true|false)$/i.test(text) ? text.length === 4 : mismatch(reader, "a boolean"),
  );
}
