import { constants } from "../bytes/constants.js";

/** Gives the array that a result goes in. */
export type Allocate = (size: number) => Uint8Array;

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const padding = 0x3d;

const tables = /* @__PURE__ */ (() =>
  constants({
    /** For each twelve bits, their two characters as a little-endian pair. It is filled on first use. */
    pairs: new Uint16Array(4096),
    /** For each byte, the six bits that it stands for in either alphabet, or -1. */
    sextets: buildSextets(),
  }))();

function buildSextets(): Int8Array {
  const table = new Int8Array(256).fill(-1);
  for (let bits = 0; bits < 64; bits++) table[alphabet.charCodeAt(bits)] = bits;
  table[0x2d] = 62;
  table[0x5f] = 63;
  return table;
}

function fillPairs(): void {
  for (let bits = 0; bits < 4096; bits++) {
    tables.pairs[bits] = alphabet.charCodeAt(bits >> 6) | (alphabet.charCodeAt(bits & 63) << 8);
  }
}

/** Three bytes as a little-endian word of four characters. */
const charactersOf = (bits: number): number =>
  (tables.pairs[bits >> 12] as number) | ((tables.pairs[bits & 4095] as number) << 16);

/** The reverse. A character outside the alphabet makes it negative. */
const bitsOf = (word: number): number => {
  const { sextets } = tables;
  return (
    ((sextets[word & 255] as number) << 18) |
    ((sextets[(word >> 8) & 255] as number) << 12) |
    ((sextets[(word >> 16) & 255] as number) << 6) |
    (sextets[word >>> 24] as number)
  );
};

/** Writes standard base64 with padding, and returns where it ends. */
export function putBase64(view: DataView, start: number, source: Uint8Array): number {
  if (tables.pairs[0] === 0) fillPairs();
  const { length } = source;
  let position = start;
  let index = 0;
  for (; index < length - 2; index += 3, position += 4) {
    const bits =
      ((source[index] as number) << 16) | ((source[index + 1] as number) << 8) | (source[index + 2] as number);
    view.setInt32(position, charactersOf(bits), true);
  }
  if (index === length) return position;
  const hasTwo = index + 1 < length;
  const word = charactersOf(((source[index] as number) << 16) | (hasTwo ? (source[index + 1] as number) << 8 : 0));
  // With a choice among its arguments, the call would not be compiled to a store.
  const padded = (hasTwo ? word & 0xff_ffff : (word & 0xffff) | (padding << 16)) | (padding << 24);
  view.setInt32(position, padded, true);
  return position + 4;
}

/**
 * Decodes standard or URL-safe base64, with or without padding. Undefined if the bytes are anything else. It looks at
 * up to two bytes past them.
 */
export function base64At(view: DataView, start: number, end: number, allocate: Allocate): Uint8Array | undefined {
  let length = end - start;
  if (length > 0 && (length & 3) === 0 && view.getUint8(end - 1) === padding) {
    length -= view.getUint8(end - 2) === padding ? 2 : 1;
  }
  const left = length & 3;
  if (left === 1) return undefined;
  const whole = (length >>> 2) * 3;
  const result = allocate(left > 0 ? whole + left - 1 : whole);
  let all = 0;
  let position = start;
  for (let index = 0; index < whole; index += 3, position += 4) {
    const bits = bitsOf(view.getInt32(position, true));
    all |= bits;
    result[index] = bits >> 16;
    result[index + 1] = bits >> 8;
    result[index + 2] = bits;
  }
  if (left > 0) {
    // "A" stands for no bits.
    const word = view.getInt32(position, true);
    const bits = bitsOf(left === 2 ? (word & 0xffff) | 0x4141_0000 : (word & 0xff_ffff) | 0x4100_0000);
    all |= bits;
    result[whole] = bits >> 16;
    if (left === 3) result[whole + 1] = bits >> 8;
  }
  return all < 0 ? undefined : result;
}
