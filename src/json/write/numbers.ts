import { halves, signed64 } from "../../bytes/numbers.js";
import { reserve, type Write, type Writer } from "../../bytes/writer.js";
import { refuse, within } from "../../support/failure.js";
import { checkDouble, checkInt32, checkInt64, checkUint32, checkUint64 } from "../../support/numbers.js";
import { checkArray } from "../../support/objects.js";
import { checkFinite, checkFloat, checkRange } from "../../support/scalars.js";
import { falseWord, nullWord, trueWord } from "../characters.js";
import { putEight, putNatural, putSmall } from "./digits.js";
import { closeArray, putAscii, putByte } from "./output.js";

const comma = 0x2c;
const dot = 0x2e;
const minus = 0x2d;
const quote = 0x22;
const zero = 0x30;

/** Writes a safe integer, and leaves room for a fraction or a quote after it. */
function putInteger(writer: Writer, value: number): void {
  const bytes = reserve(writer, 32);
  let { position } = writer;
  if (value < 0) bytes[position++] = minus;
  writer.position = putNatural(writer.view, position, Math.abs(value));
}

export function writeInteger(
  writer: Writer,
  value: number,
  minimum = Number.MIN_SAFE_INTEGER,
  maximum = Number.MAX_SAFE_INTEGER,
): void {
  putInteger(writer, checkRange(value, minimum, maximum));
}

/** Writes a number in the least code. A bigint goes in quotes, and so does what JSON has no number for. */
export function printNumber(writer: Writer, value: number | bigint): void {
  putAscii(writer, Number.isFinite(value) ? (Object.is(value, -0) ? "-0" : `${value}`) : `"${value}"`);
}

export function writeInt32(writer: Writer, value: number): void {
  putInt32(writer, checkInt32(value));
}

export function writeUint32(writer: Writer, value: number): void {
  if (checkUint32(value) < 1e9) putInt32(writer, value | 0);
  else putInteger(writer, value);
}

function putInt32(writer: Writer, value: number): void {
  if (value < 0 || value >= 1e9) putInteger(writer, value);
  else {
    reserve(writer, 16);
    writer.position = putSmall(writer.view, writer.position, value);
  }
}

/** Writes a list whose items `write` takes, among them every integer of up to nine digits. Those need no call. */
export function writeIntegers(writer: Writer, list: readonly number[], write: Write<number>): void {
  checkArray(list);
  const start = writer.position;
  let position = start;
  let { view } = writer;
  let room = 0;
  for (let index = 0; index < list.length; index++) {
    const item = list[index] as number;
    if (position >= room) {
      writer.position = position;
      room = reserve(writer, 16).length - 15;
      view = writer.view;
    }
    view.setUint8(position++, comma);
    if (typeof item === "number" && (item | 0) === item && item >= 0 && item < 1e9)
      position = putSmall(view, position, item | 0);
    else {
      writer.position = position;
      try {
        write(writer, item);
      } catch (error) {
        throw within(error, index);
      }
      position = writer.position;
      room = 0;
    }
  }
  writer.position = position;
  closeArray(writer, start);
}

/** Writes the integer whose bits are in `halves`. */
function putBigint(writer: Writer, isSigned: boolean, isQuoted: boolean): void {
  const bytes = reserve(writer, 32);
  const { view } = writer;
  let { position } = writer;
  let low = halves[0] as number;
  let high = halves[1] as number;
  if (isQuoted) bytes[position++] = quote;
  if (isSigned && high < 0) {
    bytes[position++] = minus;
    high = low === 0 ? -high | 0 : ~high;
    low = -low | 0;
  }
  if (high === 0 && low >= 0 && low < 1e9) position = putSmall(view, position, low);
  else {
    // A double gives all but the last eight digits to within one, and the lower half then gives those exactly.
    let upper = Math.floor(((high >>> 0) * 2 ** 32 + (low >>> 0)) * 1e-8);
    let rest = (low - Math.imul(upper, 1e8)) | 0;
    if (rest < 0 || rest >= 1e8) {
      upper += rest < 0 ? -1 : 1;
      rest = rest < 0 ? rest + 1e8 : rest - 1e8;
    }
    position = putEight(view, putNatural(view, position, upper), rest);
  }
  if (isQuoted) bytes[position++] = quote;
  writer.position = position;
}

export function writeInt64(writer: Writer, value: bigint, isQuoted = true): void {
  signed64[0] = checkInt64(value);
  putBigint(writer, true, isQuoted);
}

export function writeUint64(writer: Writer, value: bigint, isQuoted = true): void {
  signed64[0] = checkUint64(value);
  putBigint(writer, false, isQuoted);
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
  let end = putEight(writer.view, position + 1, Math.imul(millionths - whole * 1e6, 100));
  while (bytes[end - 1] === zero) end--;
  writer.position = end;
}

/** A finite number. */
export function writeNumber(writer: Writer, value: number): void {
  putFinite(writer, checkFinite(value));
}

export function writeDouble(writer: Writer, value: number): void {
  if (Number.isFinite(value)) putFinite(writer, value);
  else printNumber(writer, checkDouble(value));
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
  const word = value ? trueWord : falseWord;
  writer.view.setInt32(writer.position, word, true);
  writer.position += value ? 4 : 5;
}

export function writeNull(writer: Writer): void {
  reserve(writer, 4);
  writer.view.setInt32(writer.position, nullWord, true);
  writer.position += 4;
}
