import { halves } from "../bytes/numbers.js";
import type { Reader } from "../bytes/reader.js";
import { fail, type Step } from "../support/failure.js";

/** Puts an unsigned 32-bit number, and returns where it ends. */
export function putVarint(bytes: Uint8Array, position: number, value: number): number {
  // Without a loop, this is small enough to be inlined everywhere.
  if (value > 127) return putVarint64(bytes, position, value, 0);
  bytes[position] = value;
  return position + 1;
}

export function putVarint64(bytes: Uint8Array, position: number, low: number, high: number): number {
  for (; high | (low >>> 7); high >>>= 7) {
    bytes[position++] = low | 128;
    low = (low >>> 7) | (high << 25);
  }
  bytes[position] = low;
  return position + 1;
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
  let byte = 128;
  for (let shift = 0; byte > 127; shift += 7) {
    if (shift > 63) fail("malformed", "a varint is too long", step);
    if (position >= end) truncated(step);
    byte = bytes[position++] as number;
    if (shift > 28) high |= (byte & 127) << (shift - 32);
    else {
      low |= (byte & 127) << shift;
      if (shift === 28) high = (byte & 127) >> 4;
    }
  }
  reader.position = position;
  halves[0] = low;
  halves[1] = high;
  return low;
}
