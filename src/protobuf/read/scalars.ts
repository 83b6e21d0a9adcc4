import { copyOut } from "../../bytes/allocate.js";
import { float32, float64, halves, octets, signed64, unsigned64 } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import { textAt } from "../../bytes/text.js";
import type { Step } from "../../support/failure.js";
import { readVarint } from "../varint.js";
import { advance, readEnd } from "./framing.js";

/** Reads the value of the field whose tag was just read. */
export type ReadScalar<Value> = (reader: Reader, step?: Step) => Value;

// As the specification asks, a wider value is cut down to 32 bits.
export { readVarint as readInt32 };

export function readUint32(reader: Reader, step?: Step): number {
  return readVarint(reader, step) >>> 0;
}

export function readSint32(reader: Reader, step?: Step): number {
  const zigzag = readVarint(reader, step);
  return (zigzag >>> 1) ^ -(zigzag & 1);
}

export function readBool(reader: Reader, step?: Step): boolean {
  return !!(readVarint(reader, step) || halves[1]);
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

function readOctets(reader: Reader, size: number, step: Step | undefined): void {
  const start = advance(reader, size, step);
  for (let index = 0; index < size; index++) octets[index] = reader.bytes[start + index] as number;
}

export function readSfixed32(reader: Reader, step?: Step): number {
  readOctets(reader, 4, step);
  return halves[0] as number;
}

export function readFixed32(reader: Reader, step?: Step): number {
  readOctets(reader, 4, step);
  return (halves[0] as number) >>> 0;
}

export function readFloat(reader: Reader, step?: Step): number {
  readOctets(reader, 4, step);
  return float32[0] as number;
}

export function readSfixed64(reader: Reader, step?: Step): bigint {
  readOctets(reader, 8, step);
  return signed64[0] as bigint;
}

export function readFixed64(reader: Reader, step?: Step): bigint {
  readOctets(reader, 8, step);
  return unsigned64[0] as bigint;
}

export function readDouble(reader: Reader, step?: Step): number {
  readOctets(reader, 8, step);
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
