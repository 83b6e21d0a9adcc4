import { allocate } from "../bytes/allocate.js";

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const padding = 0x3d;

/** For each twelve bits, their two characters as a little-endian pair. */
let pairs: Uint16Array | undefined;
/** For each byte, the six bits that it stands for, or -1. */
let sextets: Int8Array | undefined;

function buildPairs(): Uint16Array {
  pairs = new Uint16Array(4096).map(
    (_, bits) => alphabet.charCodeAt(bits >> 6) | (alphabet.charCodeAt(bits & 63) << 8),
  );
  return pairs;
}

function buildSextets(): Int8Array {
  sextets = new Int8Array(256).map((_, byte) => alphabet.indexOf(String.fromCharCode(byte)));
  sextets[0x2d] = 62;
  sextets[0x5f] = 63;
  return sextets;
}

/** Writes standard base64 with padding, and returns where it ends. */
export function putBase64(view: DataView, start: number, source: Uint8Array): number {
  const table = pairs ?? buildPairs();
  const left = source.length % 3;
  const whole = source.length - left;
  let position = start;
  for (let index = 0; index < whole; index += 3, position += 4) {
    const bits =
      ((source[index] as number) << 16) | ((source[index + 1] as number) << 8) | (source[index + 2] as number);
    view.setInt32(position, fourCharacters(table, bits), true);
  }
  if (left === 0) return position;
  const bits = ((source[whole] as number) << 16) | (left === 2 ? (source[whole + 1] as number) << 8 : 0);
  view.setInt32(position, fourCharacters(table, bits), true);
  view.setUint8(position + 3, padding);
  if (left === 1) view.setUint8(position + 2, padding);
  return position + 4;
}

function fourCharacters(table: Uint16Array, bits: number): number {
  return (table[bits >> 12] as number) | ((table[bits & 4095] as number) << 16);
}

/** Decodes standard or URL-safe base64, with or without padding. Undefined if the bytes are anything else. */
export function base64At(bytes: Uint8Array, start: number, end: number): Uint8Array | undefined {
  const table = sextets ?? buildSextets();
  let last = end;
  if (last > start && (last - start) % 4 === 0 && bytes[last - 1] === padding)
    last -= bytes[last - 2] === padding ? 2 : 1;
  const result = allocate(Math.floor((last - start) * 0.75));
  // A character outside the alphabet makes this negative.
  let all = (last - start) % 4 === 1 ? -1 : 0;
  let size = 0;
  let at = start;
  for (; at + 3 < last; at += 4) {
    const bits =
      ((table[bytes[at] as number] as number) << 18) |
      ((table[bytes[at + 1] as number] as number) << 12) |
      ((table[bytes[at + 2] as number] as number) << 6) |
      (table[bytes[at + 3] as number] as number);
    all |= bits;
    result[size++] = bits >> 16;
    result[size++] = bits >> 8;
    result[size++] = bits;
  }
  let bits = 0;
  for (let shift = 18; at < last; shift -= 6) bits |= (table[bytes[at++] as number] as number) << shift;
  for (let shift = 16; size < result.length; shift -= 8) result[size++] = bits >> shift;
  return (all | bits) < 0 ? undefined : result;
}
