import { halves, signed64 } from "../../bytes/numbers.js";
import { putForeign, putText } from "../../bytes/put-text.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import type { Step } from "../../support/failure.js";
import { putVarint, varintSize } from "../varint.js";
import {
  writeBool,
  writeBytes,
  writeDouble,
  writeFixed32,
  writeFixed64,
  writeFloat,
  writeInt32,
  writeInt64,
  writeSint32,
  writeString,
  writeUint32,
  writeUint64,
} from "../write/scalars.js";

// Each takes the usual values in one go, and leaves the others, and so all errors, to its plain namesake.

/** Even at three bytes a character, the length of so short a text takes one byte. */
const shortText = 42;

/** Writes a tag of up to two bytes, and returns where the value goes. 0 if there is no room for a short value. */
function afterTag({ bytes, position }: Writer, tag: number): number {
  if (position + 136 > bytes.length || tag > 0x3fff) return 0;
  if (tag < 128) {
    bytes[position] = tag;
    // An item of a packed list has no tag.
    return tag ? position + 1 : position;
  }
  bytes[position] = tag | 128;
  bytes[position + 1] = tag >> 7;
  return position + 2;
}

/** False if it could not. `value` has at most 31 bits. */
function putSmall(writer: Writer, tag: number, value: number): boolean {
  const { bytes } = writer;
  let position = afterTag(writer, tag);
  if (position === 0) return false;
  for (; value > 127; value >>= 7) bytes[position++] = value | 128;
  bytes[position] = value;
  writer.position = position + 1;
  return true;
}

export function writeInt32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  if (typeof value !== "number" || (value & 0x7fff_ffff) !== value || !putSmall(writer, tag, value | 0)) {
    writeInt32(writer, tag, value, step);
  }
}

export function writeUint32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  if (typeof value !== "number" || (value & 0x7fff_ffff) !== value || !putSmall(writer, tag, value | 0)) {
    writeUint32(writer, tag, value, step);
  }
}

export function writeSint32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  if (
    typeof value !== "number" ||
    (value << 2) >> 2 !== value ||
    !putSmall(writer, tag, (value << 1) ^ (value >> 31))
  ) {
    writeSint32(writer, tag, value, step);
  }
}

export function writeBoolFast(writer: Writer, tag: number, value: boolean, step?: Step): void {
  if (typeof value !== "boolean" || !putSmall(writer, tag, value ? 1 : 0)) writeBool(writer, tag, value, step);
}

/** Leaves a bigint in `halves`. False unless it is from 0 to 2^63 - 1, where the signed and unsigned types agree. */
function split(value: bigint): boolean {
  if (typeof value !== "bigint") return false;
  signed64[0] = value;
  return signed64[0] === value && (halves[1] as number) >= 0;
}

function putLarge(writer: Writer, tag: number, value: bigint): boolean {
  const { bytes } = writer;
  let position = afterTag(writer, tag);
  if (position === 0 || !split(value)) return false;
  let low = halves[0] as number;
  for (let high = halves[1] as number; high | (low >> 7); high >>= 7) {
    bytes[position++] = low | 128;
    low = (low >>> 7) | (high << 25);
  }
  bytes[position] = low;
  writer.position = position + 1;
  return true;
}

export function writeInt64Fast(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (!putLarge(writer, tag, value)) writeInt64(writer, tag, value, step);
}

export function writeUint64Fast(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (!putLarge(writer, tag, value)) writeUint64(writer, tag, value, step);
}

export function writeFixed64Fast(writer: Writer, tag: number, value: bigint, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position > 0 && split(value)) {
    writer.view.setInt32(position, halves[0] as number, true);
    writer.view.setInt32(position + 4, halves[1] as number, true);
    writer.position = position + 8;
  } else writeFixed64(writer, tag, value, step);
}

export function writeFixed32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position > 0 && typeof value === "number" && value >>> 0 === value) {
    writer.view.setUint32(position, value, true);
    writer.position = position + 4;
  } else writeFixed32(writer, tag, value, step);
}

export function writeFloatFast(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position > 0 && typeof value === "number" && Math.abs(value) < 3.4e38) {
    writer.view.setFloat32(position, value, true);
    writer.position = position + 4;
  } else writeFloat(writer, tag, value, step);
}

export function writeDoubleFast(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position > 0 && typeof value === "number") {
    writer.view.setFloat64(position, value, true);
    writer.position = position + 8;
  } else writeDouble(writer, tag, value, step);
}

function writeLongString(writer: Writer, tag: number, value: string, step: Step | undefined): void {
  if (typeof value !== "string") writeString(writer, tag, value, step);
  const bytes = reserve(writer, value.length * 3 + 10);
  const position = putVarint(bytes, writer.position, tag);
  // The room for the length is right for ASCII. Other text is longer, and may have to move.
  const start = position + varintSize(value.length);
  const length = putText(writer, start, value) - start;
  if (position + varintSize(length) > start) bytes.copyWithin(position + varintSize(length), start, start + length);
  writer.position = putVarint(bytes, position, length) + length;
}

export function writeStringFast(writer: Writer, tag: number, value: string, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position === 0 || typeof value !== "string" || value.length > shortText) {
    writeLongString(writer, tag, value, step);
    return;
  }
  const { bytes, view } = writer;
  const { length } = value;
  const start = position + 1;
  let bits = 0;
  let index = 0;
  for (; index < length - 3 && bits < 128; index += 4) {
    const first = value.charCodeAt(index);
    const second = value.charCodeAt(index + 1);
    const third = value.charCodeAt(index + 2);
    const fourth = value.charCodeAt(index + 3);
    bits |= first | second | third | fourth;
    view.setInt32(start + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  for (; index < length && bits < 128; index++) {
    const unit = value.charCodeAt(index);
    bits |= unit;
    bytes[start + index] = unit;
  }
  const end = bits < 128 ? start + length : putForeign(bytes, start, value, 0);
  bytes[position] = end - start;
  writer.position = end;
}

export function writeBytesFast(writer: Writer, tag: number, value: Uint8Array, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position === 0 || !(value instanceof Uint8Array) || value.length > 127) {
    writeBytes(writer, tag, value, step);
    return;
  }
  const { bytes } = writer;
  const { length } = value;
  bytes[position] = length;
  if (length > 16) bytes.set(value, position + 1);
  else for (let index = 0; index < length; index++) bytes[position + 1 + index] = value[index] as number;
  writer.position = position + 1 + length;
}
