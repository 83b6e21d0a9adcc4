import { halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import { isBytes } from "../../bytes/reader.js";
import { putText } from "../../bytes/text.js";
import { append, reserve, type Writer } from "../../bytes/writer.js";
import { refuse, refuseNumber } from "../../support/failure.js";
import { checkDecimal, checkFinite, checkFloat, checkRange, checkUuid } from "../../support/scalars.js";
import { replaceHeader, writeByte, writeLength, writeSized } from "./headers.js";

function putUnsigned(writer: Writer, value: number): void {
  if (value < 0x80) writeByte(writer, value);
  else writeLength(writer, 0xcc, value);
}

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
  checkRange(value, minimum, maximum);
  putHalves(writer, Math.floor(value / 2 ** 32) | 0, value | 0, true);
}

export function writeInt32(writer: Writer, value: number): void {
  if (typeof value !== "number" || (value | 0) !== value) refuseNumber("an int32", "number", value);
  if (value >= 0) putUnsigned(writer, value);
  else putNegative(writer, value);
}

export function writeUint32(writer: Writer, value: number): void {
  if (typeof value !== "number" || value >>> 0 !== value) refuseNumber("a uint32", "number", value);
  putUnsigned(writer, value);
}

export function writeSafeInteger(writer: Writer, value: number): void {
  writeInteger(writer, value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

export function writeInt64(writer: Writer, value: bigint): void {
  if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value)
    refuseNumber("an int64 as a bigint", "bigint", value);
  signed64[0] = value;
  putHalves(writer, halves[1] as number, halves[0] as number, true);
}

export function writeUint64(writer: Writer, value: bigint): void {
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value)
    refuseNumber("a uint64 as a bigint", "bigint", value);
  unsigned64[0] = value;
  putHalves(writer, halves[1] as number, halves[0] as number, false);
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

export function writeString(writer: Writer, value: string): void {
  if (typeof value !== "string") refuse("a string", value);
  const bytes = reserve(writer, value.length * 3 + 5);
  const start = writer.position;
  if (value.length > 31) {
    writeLongString(writer, value);
    return;
  }
  const end = putText(writer, start + 1, value);
  const length = end - start - 1;
  bytes[start] = 0xa0 | length;
  writer.position = end;
  if (length > 31) replaceHeader(writer, start, 1, writeStringHeader, length);
}

/** The size of the header depends on that of the text, so it is guessed, and the text is moved if the guess was wrong. */
function writeLongString(writer: Writer, value: string): void {
  const start = writer.position;
  const guess = value.charCodeAt(0) < 0x80 ? value.length : value.length * 2;
  const headerSize = guess < 0x100 ? 2 : guess < 0x1_0000 ? 3 : 5;
  writer.position = putText(writer, start + headerSize, value);
  replaceHeader(writer, start, headerSize, writeStringHeader, writer.position - start - headerSize);
}

export function writeBytes(writer: Writer, value: Uint8Array): void {
  if (!isBytes(value)) refuse("a Uint8Array", value);
  writeLength(writer, 0xc4, value.length);
  append(writer, value);
}

export function writeUuid(writer: Writer, value: string): void {
  writeString(writer, checkUuid(value));
}

export function writeDecimal(writer: Writer, value: string): void {
  writeString(writer, checkDecimal(value));
}
