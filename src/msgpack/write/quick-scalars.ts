import { halves, signed64 } from "../../bytes/numbers.js";
import { putText } from "../../bytes/put-text.js";
import { isBytes } from "../../bytes/reader.js";
import { append, reserve, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { checkInt32, checkInt64, checkUint32, checkUint64 } from "../../support/numbers.js";
import { checkDecimal, checkFinite, checkFloat, checkRange, checkUuid } from "../../support/scalars.js";
import { writeLength } from "./headers.js";
import { printDouble, printInteger, writeText } from "./scalars.js";

// Each writes the usual values of a scalar without a call, and leaves the rest to scalars.ts.

/** From this length on, the native encoder beats a loop. */
const longString = 40;

/** Writes the shortest form of an int32. V8 folds a constant into machine code, unlike a declared function. */
const putInt32 = (writer: Writer, value: number): void => {
  const { view, position } = writer;
  if (position + 5 > writer.bytes.length) printInteger(writer, value);
  else if (value >= -32 && value < 0x80) {
    view.setInt8(position, value);
    writer.position = position + 1;
  } else {
    const size = value < 0 ? ~value * 2 : value;
    const step = size < 0x100 ? 0 : size < 0x1_0000 ? 1 : 2;
    view.setUint8(position, (value < 0 ? 0xd0 : 0xcc) + step);
    // The bytes past the number are scratch space that the next value takes.
    view.setInt32(position + 1, value << (32 - (8 << step)));
    writer.position = position + 1 + (1 << step);
  }
};

/** Writes the shortest form of the 64-bit integer whose halves are the int32s `high` and `low`. */
const putHalves = (writer: Writer, high: number, low: number, isSigned: boolean): void => {
  if (high === low >> 31 && (isSigned || high === 0)) {
    putInt32(writer, low);
    return;
  }
  reserve(writer, 9);
  const { view, position } = writer;
  view.setUint8(position, high === 0 ? 0xce : isSigned && high < 0 ? 0xd3 : 0xcf);
  view.setInt32(position + 1, high === 0 ? low : high);
  view.setInt32(position + 5, low);
  writer.position = position + (high === 0 ? 5 : 9);
};

/** The range must be within 2^53. */
export function writeInteger(writer: Writer, value: number, minimum: number, maximum: number): void {
  putHalves(writer, Math.floor(checkRange(value, minimum, maximum) / 2 ** 32) | 0, value | 0, true);
}

export function writeInt32(writer: Writer, value: number): void {
  putInt32(writer, typeof value === "number" && (value | 0) === value ? value | 0 : checkInt32(value));
}

export function writeUint32(writer: Writer, value: number): void {
  if (typeof value === "number" && (value & 0x7fff_ffff) === value) putInt32(writer, value | 0);
  else putHalves(writer, 0, checkUint32(value) | 0, false);
}

export function writeSafeInteger(writer: Writer, value: number): void {
  if (typeof value === "number" && (value | 0) === value) putInt32(writer, value | 0);
  else writeInteger(writer, value, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

export function writeInt64(writer: Writer, value: bigint): void {
  signed64[0] = checkInt64(value);
  putHalves(writer, halves[1] as number, halves[0] as number, true);
}

export function writeUint64(writer: Writer, value: bigint): void {
  signed64[0] = checkUint64(value);
  putHalves(writer, halves[1] as number, halves[0] as number, false);
}

export function writeFloat(writer: Writer, value: number): void {
  const { position } = writer;
  reserve(writer, 5)[position] = 0xca;
  writer.view.setFloat32(position + 1, checkFloat(value));
  writer.position = position + 5;
}

export function writeDouble(writer: Writer, value: number): void {
  const { view, position } = writer;
  if (typeof value !== "number" || position + 9 > writer.bytes.length) printDouble(writer, value);
  else {
    view.setUint8(position, 0xcb);
    view.setFloat64(position + 1, value);
    writer.position = position + 9;
  }
}

/** A number of no declared width is written as an integer if it is one. */
export function writeAnyNumber(writer: Writer, value: number): void {
  if (Number.isSafeInteger(value) && !Object.is(value, -0)) writeSafeInteger(writer, value);
  else writeDouble(writer, value);
}

export function writeNumber(writer: Writer, value: number): void {
  writeAnyNumber(writer, checkFinite(value));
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
  if (typeof value === "string" && value.length < 0x4000) putOtherText(writer, value);
  else writeText(writer, value);
}

/** `writeText` with less work for the header. */
function putOtherText(writer: Writer, value: string): void {
  const bytes = reserve(writer, value.length * 3 + 3);
  const { position } = writer;
  const guess = value.charCodeAt(0) < 0x80 ? value.length : value.length * 2;
  const start = position + (guess < 32 ? 1 : guess < 0x100 ? 2 : 3);
  const length = putText(writer, start, value) - start;
  const size = length < 32 ? 1 : length < 0x100 ? 2 : 3;
  if (position + size !== start) bytes.copyWithin(position + size, start, start + length);
  bytes[position + size - 1] = length;
  bytes[position] = size === 1 ? 0xa0 | length : 0xd7 + size;
  if (size === 3) bytes[position + 1] = length >> 8;
  writer.position = position + size + length;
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

// These two return what they wrote, which generated code keeps for the path of an error.

export function writeKey(writer: Writer, key: number): number {
  const { bytes, position } = writer;
  if (key < 0x80 && position < bytes.length) {
    bytes[position] = key;
    writer.position = position + 1;
  } else writeUint32(writer, key);
  return key;
}

export function writeName(writer: Writer, name: string): string {
  writeString(writer, name);
  return name;
}
