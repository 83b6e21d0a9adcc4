import { fail } from "../../support/failure.js";
import { dot, minus, nine, plus, quote, zero } from "../characters.js";
import { mismatch, peekKind, type Reader, unexpected } from "./reader.js";
import { plainText, readString } from "./strings.js";

// The general way to read a number, for whatever the quick loops do not take.

/** Enough for every digit of the smallest double. Turning more into a bigint would take quadratic time. */
const maxNumberLength = 1100;

const numberPattern = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

export function checkNumberLength(length: number): void {
  if (length > maxNumberLength) fail("too_large", `a number has more than ${maxNumberLength} characters`);
}

function afterDigits(reader: Reader, start: number): number {
  const { bytes } = reader;
  let position = start;
  while ((bytes[position] as number) >= zero && (bytes[position] as number) <= nine) position++;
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
  if (isDigits(text)) return BigInt(text);
  const [, sign, whole, fraction = "", exponent = "0"] = numberPattern.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = whole + fraction;
  let length = digits.length;
  while (digits[length - 1] === "0") length--;
  if (length === 0) return 0n;
  const zeros = Number(exponent) + whole.length - length;
  return zeros < 0 || zeros > 20 ? undefined : BigInt(sign + digits.slice(0, length) + "0".repeat(zeros));
}

/** The range is that of an int64, unless it is given. */
export function readExactInteger(
  reader: Reader,
  minimum: number | bigint = -(2n ** 63n),
  maximum: number | bigint = 2n ** 63n - 1n,
): bigint {
  return readNumberText(reader, "an integer", (text) => {
    const value = exactInteger(text);
    if (value !== undefined && value >= minimum && value <= maximum) return value;
    fail("out_of_range", `expected an integer from ${minimum} to ${maximum}, got ${text.slice(0, 40)}`);
  });
}

/** The same for a range within 2^53, by default that of an int32. */
export function readWhole(reader: Reader, minimum = -(2 ** 31), maximum = 2 ** 31 - 1): number {
  return Number(readExactInteger(reader, minimum, maximum));
}
