import { halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import { isBytes } from "../../bytes/reader.js";
import { putText } from "../../bytes/text.js";
import { append, reserve, type Writer } from "../../bytes/writer.js";
import { refuse, refuseNumber, type Step } from "../../support/failure.js";
import { checkFloat } from "../../support/scalars.js";
import { putVarint } from "../varint.js";
import { closeLength, openLength, putTag } from "./lengths.js";

/** Writes a field. In a packed list, where items have no tag, `tag` is 0. */
export type WriteField<Value> = (writer: Writer, tag: number, value: Value, step?: Step) => void;

function writeVarint(writer: Writer, tag: number, low: number, high: number): void {
  const position = putTag(writer, tag);
  writer.position = putVarint(writer.bytes, position, low, high);
}

function writeFixed(writer: Writer, tag: number, low: number, high?: number): void {
  const position = putTag(writer, tag);
  writer.view.setInt32(position, low, true);
  if (high !== undefined) writer.view.setInt32(position + 4, high, true);
  writer.position = position + (high === undefined ? 4 : 8);
}

function checkInt32(value: number, step: Step | undefined): void {
  if (typeof value !== "number" || (value | 0) !== value) refuseNumber("an int32", "number", value, step);
}

function checkUint32(value: number, step: Step | undefined): void {
  if (typeof value !== "number" || value >>> 0 !== value) refuseNumber("a uint32", "number", value, step);
}

/** These check a bigint, and leave it in `halves`. */
function splitSigned(value: bigint, step: Step | undefined): void {
  if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value)
    refuseNumber("an int64 as a bigint", "bigint", value, step);
  signed64[0] = value;
}

function splitUnsigned(value: bigint, step: Step | undefined): void {
  if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value)
    refuseNumber("a uint64 as a bigint", "bigint", value, step);
  unsigned64[0] = value;
}

export function writeInt32(writer: Writer, tag: number, value: number, step?: Step): void {
  checkInt32(value, step);
  writeVarint(writer, tag, value, value >> 31);
}

export function writeUint32(writer: Writer, tag: number, value: number, step?: Step): void {
  checkUint32(value, step);
  writeVarint(writer, tag, value | 0, 0);
}

export function writeSint32(writer: Writer, tag: number, value: number, step?: Step): void {
  checkInt32(value, step);
  writeVarint(writer, tag, (value << 1) ^ (value >> 31), 0);
}

export function writeBool(writer: Writer, tag: number, value: boolean, step?: Step): void {
  if (typeof value !== "boolean") refuse("a boolean", value, step);
  writeVarint(writer, tag, value ? 1 : 0, 0);
}

export function writeInt64(writer: Writer, tag: number, value: bigint, step?: Step): void {
  splitSigned(value, step);
  writeVarint(writer, tag, halves[0] as number, halves[1] as number);
}

export function writeUint64(writer: Writer, tag: number, value: bigint, step?: Step): void {
  splitUnsigned(value, step);
  writeVarint(writer, tag, halves[0] as number, halves[1] as number);
}

export function writeSint64(writer: Writer, tag: number, value: bigint, step?: Step): void {
  splitSigned(value, step);
  const low = halves[0] as number;
  const high = halves[1] as number;
  const sign = high >> 31;
  writeVarint(writer, tag, (low << 1) ^ sign, ((high << 1) | (low >>> 31)) ^ sign);
}

export function writeSfixed32(writer: Writer, tag: number, value: number, step?: Step): void {
  checkInt32(value, step);
  writeFixed(writer, tag, value);
}

export function writeFixed32(writer: Writer, tag: number, value: number, step?: Step): void {
  checkUint32(value, step);
  writeFixed(writer, tag, value | 0);
}

export function writeSfixed64(writer: Writer, tag: number, value: bigint, step?: Step): void {
  splitSigned(value, step);
  writeFixed(writer, tag, halves[0] as number, halves[1]);
}

export function writeFixed64(writer: Writer, tag: number, value: bigint, step?: Step): void {
  splitUnsigned(value, step);
  writeFixed(writer, tag, halves[0] as number, halves[1]);
}

export function writeFloat(writer: Writer, tag: number, value: number, step?: Step): void {
  const position = putTag(writer, tag);
  writer.view.setFloat32(position, checkFloat(value, step), true);
  writer.position = position + 4;
}

export function writeDouble(writer: Writer, tag: number, value: number, step?: Step): void {
  if (typeof value !== "number") refuse("a number", value, step);
  const position = putTag(writer, tag);
  writer.view.setFloat64(position, value, true);
  writer.position = position + 8;
}

export function writeString(writer: Writer, tag: number, value: string, step?: Step): void {
  if (typeof value !== "string") refuse("a string", value, step);
  const start = openLength(writer, tag);
  reserve(writer, value.length * 3);
  writer.position = putText(writer, start, value);
  closeLength(writer, start);
}

export function writeBytes(writer: Writer, tag: number, value: Uint8Array, step?: Step): void {
  if (!isBytes(value)) refuse("a Uint8Array", value, step);
  writeVarint(writer, tag, value.length, 0);
  append(writer, value);
}
