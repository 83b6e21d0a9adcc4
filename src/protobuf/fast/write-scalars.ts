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

// Each takes the usual values in one go, and leaves the others, and so all errors, to its plain namesake. The busiest
// call nothing on their way: an engine that inlines them has no budget left to inline their helpers too.

/** Enough for a tag and any short value. */
const room = 136;

/** Even at three bytes a character, the length of so short a text takes one byte. */
const shortText = 42;

/** Writes a tag of up to two bytes, and returns where the value goes. -1 if there is no room. */
function afterTag({ bytes, position }: Writer, tag: number): number {
  if (position + room > bytes.length || tag > 0x3fff) return -1;
  if (tag > 127) bytes[position++] = tag | 128;
  // An item of a packed list has no tag.
  if (tag > 0) bytes[position++] = tag > 127 ? tag >> 7 : tag;
  return position;
}

/** False unless `value` is a whole number of up to 31 bits, and there is room. */
function putSmall(writer: Writer, tag: number, value: number): boolean {
  const { bytes } = writer;
  let { position } = writer;
  if (typeof value !== "number" || (value & 0x7fff_ffff) !== value || position + room > bytes.length) return false;
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  if (tag > 0) bytes[position++] = tag;
  let rest = value | 0;
  for (; rest > 127; rest >>= 7) bytes[position++] = rest | 128;
  bytes[position] = rest;
  writer.position = position + 1;
  return true;
}

export function writeInt32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  if (!putSmall(writer, tag, value)) writeInt32(writer, tag, value, step);
}

export function writeUint32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  if (!putSmall(writer, tag, value)) writeUint32(writer, tag, value, step);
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

/** `value` is known to have 64 bits. False if there is no room. */
function putLarge(writer: Writer, tag: number, value: bigint): boolean {
  const { bytes } = writer;
  let { position } = writer;
  if (position + room > bytes.length) return false;
  signed64[0] = value;
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  if (tag > 0) bytes[position++] = tag;
  let low = halves[0] as number;
  for (let high = halves[1] as number; high | (low >> 7); high >>>= 7) {
    bytes[position++] = low | 128;
    low = (low >>> 7) | (high << 25);
  }
  bytes[position] = low;
  writer.position = position + 1;
  return true;
}

export function writeInt64Fast(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value || !putLarge(writer, tag, value))
    writeInt64(writer, tag, value, step);
}

export function writeUint64Fast(writer: Writer, tag: number, value: bigint, step?: Step): void {
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value || !putLarge(writer, tag, value))
    writeUint64(writer, tag, value, step);
}

export function writeFixed64Fast(writer: Writer, tag: number, value: bigint, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position >= 0 && typeof value === "bigint" && BigInt.asUintN(64, value) === value) {
    signed64[0] = value;
    writer.view.setInt32(position, halves[0] as number, true);
    writer.view.setInt32(position + 4, halves[1] as number, true);
    writer.position = position + 8;
  } else writeFixed64(writer, tag, value, step);
}

export function writeFixed32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position >= 0 && typeof value === "number" && value >>> 0 === value) {
    writer.view.setUint32(position, value, true);
    writer.position = position + 4;
  } else writeFixed32(writer, tag, value, step);
}

export function writeFloatFast(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position >= 0 && typeof value === "number" && Math.abs(value) < 3.4e38) {
    writer.view.setFloat32(position, value, true);
    writer.position = position + 4;
  } else writeFloat(writer, tag, value, step);
}

export function writeDoubleFast(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position >= 0 && typeof value === "number") {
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
  const { bytes, view } = writer;
  let { position } = writer;
  if (typeof value !== "string" || value.length > shortText || position + room > bytes.length) {
    writeLongString(writer, tag, value, step);
    return;
  }
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  bytes[position] = tag;
  const { length } = value;
  const start = position + 2;
  let index = 0;
  for (; index < length - 3; index += 4) {
    const first = value.charCodeAt(index);
    const second = value.charCodeAt(index + 1);
    const third = value.charCodeAt(index + 2);
    const fourth = value.charCodeAt(index + 3);
    if ((first | second | third | fourth) > 127) break;
    view.setInt32(start + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  for (; index < length; index++) {
    const unit = value.charCodeAt(index);
    if (unit > 127) break;
    bytes[start + index] = unit;
  }
  const end = index < length ? putForeign(bytes, start + index, value, index) : start + length;
  bytes[start - 1] = end - start;
  writer.position = end;
}

export function writeBytesFast(writer: Writer, tag: number, value: Uint8Array, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position < 0 || !(value instanceof Uint8Array) || value.length > 127) {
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
