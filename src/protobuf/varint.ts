import { halves } from "../bytes/numbers.js";
import type { Reader } from "../bytes/reader.js";
import { fail, type Step } from "../support/failure.js";

/** Puts an unsigned 32-bit number, and returns where it ends. */
export function putVarint(bytes: Uint8Array, position: number, value: number): number {
  for (; value > 127; value >>>= 7) bytes[position++] = value | 128;
  bytes[position] = value;
  return position + 1;
}

export function putVarint64(bytes: Uint8Array, position: number, low: number, high: number): number {
  for (; high; high >>>= 7) {
    bytes[position++] = low | 128;
    low = (low >>> 7) | (high << 25);
  }
  return putVarint(bytes, position, low >>> 0);
}

export function varintSize(value: number): number {
  return ((38 - Math.clz32(value | 1)) / 7) | 0;
}

export function truncated(step?: Step): never {
  fail("truncated", "a value runs past the end of its message", step);
}

/** Reads a varint of any size into `halves`, and returns the low one. */
export function readVarint(reader: Reader, step?: Step): number {
  const { bytes, end } = reader;
  let { position } = reader;
  let low = 0;
  let high = 0;
  for (let shift = 0; shift < 70; shift += 7) {
    if (position >= end) truncated(step);
    const byte = bytes[position++] as number;
    const bits = byte & 127;
    if (shift < 32) low |= bits << shift;
    if (shift > 21) high |= shift < 32 ? bits >> 4 : bits << (shift - 32);
    if (byte < 128) {
      reader.position = position;
      halves[0] = low;
      halves[1] = high;
      return low;
    }
  }
  fail("malformed", "a varint is too long", step);
}
