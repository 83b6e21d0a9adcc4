import { copyOut } from "../../bytes/allocate.js";
import { float32, float64, halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import { textAt } from "../../bytes/text.js";
import type { Step } from "../../support/failure.js";
import { readVarint } from "../varint.js";
import { advance, readEnd } from "./framing.js";

/** Reads the value of the field whose tag was just read. */
export type ReadScalar<Value> = (reader: Reader, step?: Step) => Value;

/** As the specification asks, a wider value is cut down to 32 bits. */
export function readInt32(reader: Reader, step?: Step): number {
  const { position } = reader;
  const byte = reader.bytes[position] as number;
  if (position >= reader.end || byte > 127) return readVarint(reader, step);
  reader.position = position + 1;
  return byte;
}

export function readUint32(reader: Reader, step?: Step): number {
  return readInt32(reader, step) >>> 0;
}

export function readSint32(reader: Reader, step?: Step): number {
  const zigzag = readInt32(reader, step);
  return (zigzag >>> 1) ^ -(zigzag & 1);
}

export function readBool(reader: Reader, step?: Step): boolean {
  return (readVarint(reader, step) | (halves[1] as number)) !== 0;
}

export function readInt64(reader: Reader, step?: Step): bigint {
  readVarint(reader, step);
  return signed64[0] as bigint;
}

export function readUint64(reader: Reader, step?: Step): bigint {
  readVarint(reader, step);
  return unsigned64[0] as bigint;
}

export function readSint64(reader: Reader, step?: Step): bigint {
  const low = readVarint(reader, step);
  const high = halves[1] as number;
  const sign = -(low & 1);
  halves[0] = ((low >>> 1) | (high << 31)) ^ sign;
  halves[1] = (high >>> 1) ^ sign;
  return signed64[0] as bigint;
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (
    (bytes[at] as number) |
    ((bytes[at + 1] as number) << 8) |
    ((bytes[at + 2] as number) << 16) |
    ((bytes[at + 3] as number) << 24)
  );
}

function readHalves(reader: Reader, step: Step | undefined): void {
  const start = advance(reader, 8, step);
  halves[0] = wordAt(reader.bytes, start);
  halves[1] = wordAt(reader.bytes, start + 4);
}

export function readSfixed32(reader: Reader, step?: Step): number {
  return wordAt(reader.bytes, advance(reader, 4, step));
}

export function readFixed32(reader: Reader, step?: Step): number {
  return readSfixed32(reader, step) >>> 0;
}

export function readFloat(reader: Reader, step?: Step): number {
  halves[0] = readSfixed32(reader, step);
  return float32[0] as number;
}

export function readSfixed64(reader: Reader, step?: Step): bigint {
  readHalves(reader, step);
  return signed64[0] as bigint;
}

export function readFixed64(reader: Reader, step?: Step): bigint {
  readHalves(reader, step);
  return unsigned64[0] as bigint;
}

export function readDouble(reader: Reader, step?: Step): number {
  readHalves(reader, step);
  return float64[0] as number;
}

export function readString(reader: Reader, step?: Step): string {
  const end = readEnd(reader, step);
  const text = textAt(reader, reader.position, end, step);
  reader.position = end;
  return text;
}

export function readBytes(reader: Reader, step?: Step): Uint8Array {
  const end = readEnd(reader, step);
  const start = reader.position;
  reader.position = end;
  return copyOut(reader.bytes, start, end);
}
