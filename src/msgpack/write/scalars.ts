import { halves, signed64 } from "../../bytes/numbers.js";
import { isBytes } from "../../bytes/reader.js";
import { putText } from "../../bytes/text.js";
import { append, reserve, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { checkInt32, checkInt64, checkUint32, checkUint64 } from "../../support/numbers.js";
import { checkDecimal, checkFinite, checkFloat, checkRange, checkUuid } from "../../support/scalars.js";
import { replaceHeader, writeByte, writeLength, writeSized } from "./headers.js";

/** From this length on, the native encoder beats a loop. */
const longString = 40;

export function putUnsigned(writer: Writer, value: number): void {
  if (value < 0x80) writeByte(writer, value);
  else writeLength(writer, 0xcc, value);
}

/** `putUnsigned` without a call, for a number below 2^31. */
const putSmall = (writer: Writer, value: number): void => {
  const { view, position } = writer;
  if (position + 5 > writer.bytes.length) putUnsigned(writer, value);
  else if (value < 0x80) {
    view.setUint8(position, value);
    writer.position = position + 1;
  } else if (value < 0x100) {
    view.setUint16(position, 0xcc00 | value);
    writer.position = position + 2;
  } else if (value < 0x1_0000) {
    view.setInt32(position, 0xcd00_0000 | (value << 8));
    writer.position = position + 3;
  } else {
    view.setUint8(position, 0xce);
    view.setInt32(position + 1, value);
    writer.position = position + 5;
  }
};

function putNegative(writer: Writer, value: number): void {
  const step = value >= -0x80 ? 0 : value >= -0x8000 ? 1 : 2;
  if (value >= -32) writeByte(writer, value);
  else writeSized(writer, 0xd0 + step, 1 << step, value);
}

/** Writes the shortest form of the 64-bit integer whose halves are the int32s `high` and `low`. */
function putHalves(writer: Writer, high: number, low: number, isSigned: boolean): void {
  const isNegative = isSigned && high < 0;
  if (high === 0) putUnsigned(writer, low >>> 0);
  else if (isNegative && high === -1 && low < 0) putNegative(writer, low);
  else {
    const start = openFixed(writer, isNegative ? 0xd3 : 0xcf, 8);
    writer.view.setInt32(start, high);
    writer.view.setInt32(start + 4, low);
  }
}

/** Writes a marker, and returns the place of the `size` bytes after it. */
function openFixed(writer: Writer, marker: number, size: number): number {
  const { position } = writer;
  reserve(writer, size + 1)[position] = marker;
  writer.position = position + 1 + size;
  return position + 1;
}

/** The range must be within 2^53. */
export function writeInteger(writer: Writer, value: number, minimum: number, maximum: number): void {
  printInteger(writer, checkRange(value, minimum, maximum));
}

/** Writes a safe integer in the least code. */
export function printInteger(writer: Writer, value: number): void {
  putHalves(writer, Math.floor(value / 2 ** 32) | 0, value | 0, true);
}

/** Writes a 64-bit integer in the least code. */
export function printBigint(writer: Writer, value: bigint): void {
  signed64[0] = value;
  putHalves(writer, halves[1] as number, halves[0] as number, value < 0);
}

export function writeInt32(writer: Writer, value: number): void {
  if (typeof value === "number" && (value & 0x7fff_ffff) === value) putSmall(writer, value | 0);
  else printInteger(writer, checkInt32(value));
}

export function writeUint32(writer: Writer, value: number): void {
  if (typeof value === "number" && (value & 0x7fff_ffff) === value) putSmall(writer, value | 0);
  else printInteger(writer, checkUint32(value));
}

export function writeSafeInteger(writer: Writer, value: number): void {
  if (typeof value === "number" && (value & 0x7fff_ffff) === value) putSmall(writer, value | 0);
  else writeInteger(writer, value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

export function writeInt64(writer: Writer, value: bigint): void {
  signed64[0] = checkInt64(value);
  const low = halves[0] as number;
  if (halves[1] === 0 && low >= 0) putSmall(writer, low);
  else putHalves(writer, halves[1] as number, low, true);
}

export function writeUint64(writer: Writer, value: bigint): void {
  signed64[0] = checkUint64(value);
  const low = halves[0] as number;
  if (halves[1] === 0 && low >= 0) putSmall(writer, low);
  else putHalves(writer, halves[1] as number, low, false);
}

export function writeFloat(writer: Writer, value: number): void {
  const start = openFixed(writer, 0xca, 4);
  writer.view.setFloat32(start, checkFloat(value));
}

export function writeDouble(writer: Writer, value: number): void {
  if (typeof value !== "number") refuse("a number", value);
  const start = openFixed(writer, 0xcb, 8);
  writer.view.setFloat64(start, value);
}

/** A number of no declared width is written as an integer if it is one. */
export function writeAnyNumber(writer: Writer, value: number): void {
  if (Number.isSafeInteger(value) && !Object.is(value, -0)) writeSafeInteger(writer, value);
  else writeDouble(writer, value);
}

export function writeNumber(writer: Writer, value: number): void {
  writeAnyNumber(writer, checkFinite(value));
}

export function writeBool(writer: Writer, value: boolean): void {
  if (typeof value !== "boolean") refuse("a boolean", value);
  writeByte(writer, value ? 0xc3 : 0xc2);
}

function writeStringHeader(writer: Writer, length: number): void {
  if (length < 32) writeByte(writer, 0xa0 | length);
  else writeLength(writer, 0xd9, length);
}

/** `writeText` without a call for short ASCII text, which goes in four characters at a time. */
export function writeString(writer: Writer, value: string): void {
  const { view, position } = writer;
  const length = typeof value === "string" ? value.length : longString;
  if (length < longString && position + length + 2 <= writer.bytes.length) {
    const start = length < 32 ? position + 1 : position + 2;
    let bits = 0;
    let index = 0;
    for (; index < length - 3 && bits < 0x80; index += 4) {
      const first = value.charCodeAt(index);
      const second = value.charCodeAt(index + 1);
      const third = value.charCodeAt(index + 2);
      const fourth = value.charCodeAt(index + 3);
      bits = first | second | third | fourth;
      view.setInt32(start + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
    }
    for (; index < length && bits < 0x80; index++) {
      bits = value.charCodeAt(index);
      view.setUint8(start + index, bits);
    }
    if (bits < 0x80) {
      if (length < 32) view.setUint8(position, 0xa0 | length);
      else view.setUint16(position, 0xd900 | length);
      writer.position = start + length;
      return;
    }
  }
  writeText(writer, value);
}

/** The size of the header depends on that of the text, so it is guessed, and the text is moved if the guess was wrong. */
export function writeText(writer: Writer, value: string): void {
  if (typeof value !== "string") refuse("a string", value);
  reserve(writer, value.length * 3 + 10);
  const start = writer.position;
  const guess = (value.charCodeAt(0) | value.charCodeAt(value.length >> 1)) < 0x80 ? value.length : value.length * 2;
  const headerSize = guess < 32 ? 1 : guess < 0x100 ? 2 : guess < 0x1_0000 ? 3 : 5;
  writer.position = putText(writer, start + headerSize, value);
  replaceHeader(writer, start, headerSize, writeStringHeader, writer.position - start - headerSize);
}

export function writeBytes(writer: Writer, value: Uint8Array): void {
  if (!isBytes(value)) refuse("a Uint8Array", value);
  const { length } = value;
  writeLength(writer, 0xc4, length);
  // A loop beats the call, up to about this size.
  if (length > 20) append(writer, value);
  else {
    const bytes = reserve(writer, length);
    const { position } = writer;
    for (let index = 0; index < length; index++) bytes[position + index] = value[index] as number;
    writer.position = position + length;
  }
}

export function writeUuid(writer: Writer, value: string): void {
  writeString(writer, checkUuid(value));
}

export function writeDecimal(writer: Writer, value: string): void {
  writeString(writer, checkDecimal(value));
}
