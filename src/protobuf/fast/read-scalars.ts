import { float32, float64, halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import type { Step } from "../../support/failure.js";
import { advance } from "../read/framing.js";
import { readBool, readBytes, readInt32, readInt64, readSint32, readUint32, readUint64 } from "../read/scalars.js";

// Each takes the usual values in one go, and leaves the others, and so all errors, to its plain namesake.

/** A varint of up to four bytes. For any other it gives -1, and stays where it is. */
function takeSmall(reader: Reader): number {
  const { bytes, end } = reader;
  let { position } = reader;
  let value = 0;
  for (let shift = 0; shift < 28 && position < end; shift += 7) {
    const byte = bytes[position++] as number;
    value |= (byte & 127) << shift;
    if (byte < 128) {
      reader.position = position;
      return value;
    }
  }
  return -1;
}

export function readInt32Fast(reader: Reader, step?: Step): number {
  const value = takeSmall(reader);
  return value < 0 ? readInt32(reader, step) : value;
}

export function readUint32Fast(reader: Reader, step?: Step): number {
  const value = takeSmall(reader);
  return value < 0 ? readUint32(reader, step) : value;
}

export function readSint32Fast(reader: Reader, step?: Step): number {
  const zigzag = takeSmall(reader);
  return zigzag < 0 ? readSint32(reader, step) : (zigzag >> 1) ^ -(zigzag & 1);
}

export function readBoolFast(reader: Reader, step?: Step): boolean {
  const value = takeSmall(reader);
  return value < 0 ? readBool(reader, step) : value !== 0;
}

/** A varint of up to nine bytes, where int64 and uint64 agree. */
function takeLarge(reader: Reader): bigint | undefined {
  const { bytes, end } = reader;
  let { position } = reader;
  let low = 0;
  for (let shift = 0; shift < 28 && position < end; shift += 7) {
    const byte = bytes[position++] as number;
    low |= (byte & 127) << shift;
    if (byte < 128) {
      reader.position = position;
      return BigInt(low);
    }
  }
  let high = 0;
  for (let shift = -4; shift < 31 && position < end; shift += 7) {
    const byte = bytes[position++] as number;
    if (shift < 0) low |= byte << 28;
    high |= shift < 0 ? (byte & 127) >> 4 : (byte & 127) << shift;
    if (byte < 128) {
      reader.position = position;
      halves[0] = low;
      halves[1] = high;
      return signed64[0];
    }
  }
  return undefined;
}

export function readInt64Fast(reader: Reader, step?: Step): bigint {
  return takeLarge(reader) ?? readInt64(reader, step);
}

export function readUint64Fast(reader: Reader, step?: Step): bigint {
  return takeLarge(reader) ?? readUint64(reader, step);
}

/** A small key of a map is the same as a number, so no bigint is made for it. */
export function readInt64Key(reader: Reader, step?: Step): number | bigint {
  const value = takeSmall(reader);
  return value < 0 ? readInt64(reader, step) : value;
}

export function readUint64Key(reader: Reader, step?: Step): number | bigint {
  const value = takeSmall(reader);
  return value < 0 ? readUint64(reader, step) : value;
}

export function readBytesFast(reader: Reader, step?: Step): Uint8Array {
  const { bytes, position } = reader;
  const length = position < reader.end ? (bytes[position] as number) : 0;
  const start = position + 1;
  if (length === 0 || length > 48 || start + length > reader.end) return readBytes(reader, step);
  const copy = new Uint8Array(length);
  for (let index = 0; index < length; index++) copy[index] = bytes[start + index] as number;
  reader.position = start + length;
  return copy;
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (
    (bytes[at] as number) |
    ((bytes[at + 1] as number) << 8) |
    ((bytes[at + 2] as number) << 16) |
    ((bytes[at + 3] as number) << 24)
  );
}

function takeHalves(reader: Reader, step: Step | undefined): void {
  const start = advance(reader, 8, step);
  halves[0] = wordAt(reader.bytes, start);
  halves[1] = wordAt(reader.bytes, start + 4);
}

export function readFixed32Fast(reader: Reader, step?: Step): number {
  return wordAt(reader.bytes, advance(reader, 4, step)) >>> 0;
}

export function readFloatFast(reader: Reader, step?: Step): number {
  halves[0] = wordAt(reader.bytes, advance(reader, 4, step));
  return float32[0] as number;
}

export function readFixed64Fast(reader: Reader, step?: Step): bigint {
  takeHalves(reader, step);
  return unsigned64[0] as bigint;
}

export function readDoubleFast(reader: Reader, step?: Step): number {
  takeHalves(reader, step);
  return float64[0] as number;
}
