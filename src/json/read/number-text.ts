import { fail } from "../../support/failure.js";
import { mismatch, peekKind, type Reader, unexpected } from "./reader.js";
import { plainText, readString } from "./strings.js";

// The general way to read a number, for whatever the quick loops do not take.

const dot = 0x2e;
const minus = 0x2d;
const nine = 0x39;
const plus = 0x2b;
const quote = 0x22;
const zero = 0x30;

/** Enough for every digit of the smallest double. Turning more into a bigint would take quadratic time. */
const maxNumberLength = 1100;

const numberPattern = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

export function checkNumberLength(length: number): void {
  if (length > maxNumberLength) fail("too_large", `a number has more than ${maxNumberLength} characters`);
}

/** Whether a number cannot end before this byte: it is a point or an exponent's letter. */
export function continuesNumber(byte: number): boolean {
  return byte === dot || (byte | 0x20) === 0x65;
}

const isDigit = (byte: number): boolean => byte >= zero && byte <= nine;

function afterDigits(reader: Reader, start: number): number {
  const { bytes } = reader;
  let position = start;
  while (isDigit(bytes[position] as number)) position++;
  return position > start ? position : unexpected(reader, "a digit", position);
}

export function skipNumber(reader: Reader): void {
  const { bytes } = reader;
  let end = reader.position;
  if (bytes[end] === minus) end++;
  end = bytes[end] === zero ? end + 1 : afterDigits(reader, end);
  if (bytes[end] === dot) end = afterDigits(reader, end + 1);
  if (((bytes[end] as number) | 0x20) === 0x65) {
    end = afterDigits(reader, bytes[end + 1] === minus || bytes[end + 1] === plus ? end + 2 : end + 1);
  }
  checkNumberLength(end - reader.position);
  reader.position = end;
}

/** Reads a number, in quotes or not, and gives its text to `parse`. A refusal is reported at its start. */
export function readNumberText<Value>(reader: Reader, expected: string, parse: (text: string) => Value): Value {
  const start = reader.position;
  const isQuoted = reader.bytes[start] === quote;
  if (!isQuoted && peekKind(reader) !== "number") mismatch(reader, expected);
  if (!isQuoted) skipNumber(reader);
  const text = isQuoted ? readString(reader) : plainText(reader, start, reader.position);
  const end = reader.position;
  reader.position = start;
  checkNumberLength(text.length);
  if (isQuoted && !numberPattern.test(text) && !isNonFinite(text)) mismatch(reader, expected);
  const value = parse(text);
  reader.position = end;
  return value;
}

export function isNonFinite(text: string): boolean {
  return text === "NaN" || text === "Infinity" || text === "-Infinity";
}

/** Whether the text has neither a fraction nor an exponent. */
export function isDigits(text: string): boolean {
  return /^-?\d+$/.test(text);
}

/** The exact integer that a number stands for, however it is spelled. Undefined if it is none, or beyond 64 bits. */
function exactInteger(text: string): bigint | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = numberPattern.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = whole + fraction;
  let length = digits.length;
  while (digits[length - 1] === "0") length--;
  if (length === 0) return 0n;
  const zeros = Number(exponent) + whole.length - length;
  return zeros < 0 || zeros > 20 ? undefined : BigInt(sign + digits.slice(0, length) + "0".repeat(zeros));
}

/** Reads an integer in any spelling, in quotes or not. A plain one of up to 15 digits needs no text, and no bigint. */
function readWithin(reader: Reader, minimum: number | bigint, maximum: number | bigint): number | bigint {
  const { bytes } = reader;
  let { position } = reader;
  const isQuoted = bytes[position] === quote;
  if (isQuoted) position++;
  const isNegative = bytes[position] === minus;
  if (isNegative) position++;
  const start = position;
  let value = 0;
  for (; isDigit(bytes[position] as number); position++) value = value * 10 + (bytes[position] as number) - zero;
  if (isNegative) value = 0 - value;
  const isPlain = position > start && position <= start + (bytes[start] === zero ? 1 : 15);
  const isWhole = isQuoted ? bytes[position++] === quote : !continuesNumber(bytes[position] as number);
  if (isPlain && isWhole && value >= minimum && value <= maximum) {
    reader.position = position;
    return value;
  }
  return readNumberText(reader, "an integer", (text) => {
    const value = exactInteger(text);
    if (value !== undefined && value >= minimum && value <= maximum) return value;
    fail("out_of_range", `expected an integer from ${minimum} to ${maximum}, got ${text.slice(0, 40)}`);
  });
}

/** The range is that of an int64, unless it is given. */
export function readExactInteger(
  reader: Reader,
  minimum: number | bigint = -0x8000_0000_0000_0000n,
  maximum: number | bigint = 0x7fff_ffff_ffff_ffffn,
): bigint {
  return BigInt(readWithin(reader, minimum, maximum));
}

/** The same for a range within 2^53, by default that of an int32. */
export function readWhole(reader: Reader, minimum = -(2 ** 31), maximum = 2 ** 31 - 1): number {
  return Number(readWithin(reader, minimum, maximum));
}
