import { views } from "../../bytes/numbers.js";
import { putShort } from "../../bytes/put-bytes.js";
import { putForeign, putText } from "../../bytes/put-text.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { refuse, type Step } from "../../support/failure.js";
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
  writeUint32,
  writeUint64,
} from "../write/scalars.js";

// Each takes the usual values in one go, and leaves the others, and so all errors, to its plain namesake. The busiest
// call nothing on their way: an engine that inlines them has no budget left to inline their helpers too. 136 bytes are
// room for a tag and any short value. It is spelled out, since a bundler would make a variable of a constant.

/** Writes a tag of up to two bytes, and returns where the value goes. -1 if there is no room for a short value. */
function afterTag({ bytes, position }: Writer, tag: number): number {
  if (((position + 136) | 0) > bytes.length || tag > 0x3fff) return -1;
  if (tag > 127) bytes[position++] = tag | 128;
  // An item of a packed list has no tag.
  if (tag > 0) bytes[position++] = tag > 127 ? tag >> 7 : tag;
  return position;
}

/** False unless `value` is a whole number of up to 31 bits, and there is room. */
export function putSmall(writer: Writer, tag: number, value: number): boolean {
  const { bytes } = writer;
  let { position } = writer;
  if (typeof value !== "number" || (value & 0x7fff_ffff) !== value || position + 136 > bytes.length) return false;
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  if (tag > 0) bytes[position++] = tag;
  let rest = value | 0;
  for (; rest > 127; rest >>= 7) bytes[position++] = rest | 128;
  bytes[position] = rest;
  writer.position = position + 1;
  return true;
}

export function writeInt32Fast(writer: Writer, tag: number, value: number, step?: Step): void {
  const { bytes, position } = writer;
  if (typeof value === "number" && (value & 127) === value && tag > 0 && tag < 128 && position + 2 < bytes.length) {
    bytes[position] = tag;
    bytes[position + 1] = value;
    writer.position = position + 2;
  } else if (!putSmall(writer, tag, value)) writeInt32(writer, tag, value, step);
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
  const position = afterTag(writer, tag);
  if (position >= 0 && typeof value === "boolean") {
    writer.bytes[position] = value ? 1 : 0;
    writer.position = position + 1;
  } else writeBool(writer, tag, value, step);
}

/** `value` is known to have 64 bits. False if there is no room. */
function putLarge(writer: Writer, tag: number, value: bigint): boolean {
  const { bytes } = writer;
  let { position } = writer;
  if (position + 136 > bytes.length) return false;
  views.signed64[0] = value;
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  if (tag > 0) bytes[position++] = tag;
  let low = views.halves[0] as number;
  for (let high = views.halves[1] as number; high | (low >> 7); high >>>= 7) {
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
    views.signed64[0] = value;
    writer.view.setInt32(position, views.halves[0] as number, true);
    writer.view.setInt32(position + 4, views.halves[1] as number, true);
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

function writeOtherString(writer: Writer, tag: number, value: string, step: Step | undefined): void {
  if (typeof value !== "string") refuse("a string", value, step);
  const bytes = reserve(writer, value.length * 3 + 10);
  const position = putVarint(bytes, writer.position, tag);
  // The room for the length is right for ASCII. Other text is longer, and may have to move.
  const start = position + varintSize(value.length);
  const length = putText(writer, start, value) - start;
  if (position + varintSize(length) > start) bytes.copyWithin(position + varintSize(length), start, start + length);
  writer.position = putVarint(bytes, position, length) + length;
}

/** Even at three bytes a character, the length of up to 42 takes one byte. */
export function writeStringFast(writer: Writer, tag: number, value: string, step?: Step): void {
  const { bytes, view } = writer;
  let { position } = writer;
  if (typeof value !== "string" || value.length > 42 || tag > 0x3fff || ((position + 136) | 0) > bytes.length) {
    writeOtherString(writer, tag, value, step);
    return;
  }
  if (tag > 127) {
    bytes[position++] = tag | 128;
    tag >>= 7;
  }
  bytes[position] = tag;
  const { length } = value;
  const start = (position + 2) | 0;
  let index = 0;
  let bits = 0;
  for (; index < length - 3; index = (index + 4) | 0) {
    const first = value.charCodeAt(index);
    const second = value.charCodeAt(index + 1);
    const third = value.charCodeAt(index + 2);
    const fourth = value.charCodeAt(index + 3);
    bits |= first | second | third | fourth;
    view.setInt32((start + index) | 0, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  if (index < length) {
    // Up to three are left, which need no loop. What lies past their end is written over later.
    const first = value.charCodeAt(index);
    const second = index + 1 < length ? value.charCodeAt(index + 1) : 0;
    const third = index + 2 < length ? value.charCodeAt(index + 2) : 0;
    bits |= first | second | third;
    view.setInt32((start + index) | 0, first | (second << 8) | (third << 16), true);
  }
  const end = bits > 127 ? putForeign(bytes, start, value, 0) : (start + length) | 0;
  bytes[(start - 1) | 0] = end - start;
  writer.position = end;
}

export function writeBytesFast(writer: Writer, tag: number, value: Uint8Array, step?: Step): void {
  const position = afterTag(writer, tag);
  if (position < 0 || !(value instanceof Uint8Array) || value.length > 127) {
    writeBytes(writer, tag, value, step);
    return;
  }
  writer.bytes[position] = value.length;
  writer.position = putShort(writer, position + 1, value);
}
