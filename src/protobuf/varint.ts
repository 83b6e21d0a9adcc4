import { halves } from "../bytes/numbers.js";
import type { Reader } from "../bytes/reader.js";
import { fail, type Step } from "../support/failure.js";

/** Puts a number of up to 64 bits, given as its halves, and returns where it ends. */
export function putVarint(bytes: Uint8Array, position: number, low: number, high = 0): number {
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
  let { position } = reader;
  halves[0] = halves[1] = 0;
  for (let shift = 0, byte = 128; byte > 127; shift += 7) {
    if (shift > 63) fail("malformed", "a varint is too long", step);
    if (position >= reader.end) truncated(step);
    byte = reader.bytes[position++] as number;
    // A shift counts modulo 32. The fifth byte has bits for both halves.
    (halves[shift >> 5] as number) |= (byte & 127) << shift;
    if (shift === 28) halves[1] = (byte & 127) >> 4;
  }
  reader.position = position;
  return halves[0];
}
