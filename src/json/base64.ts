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
  const { length } = source;
  let position = start;
  for (let index = 0; index < length; index += 3, position += 4) {
    const second = index + 1 < length ? (source[index + 1] as number) : 0;
    const third = index + 2 < length ? (source[index + 2] as number) : 0;
    const bits = ((source[index] as number) << 16) | (second << 8) | third;
    view.setInt32(position, (table[bits >> 12] as number) | ((table[bits & 4095] as number) << 16), true);
  }
  if (length % 3 > 0) view.setUint8(position - 1, padding);
  if (length % 3 === 1) view.setUint8(position - 2, padding);
  return position;
}

/** Takes the standard and the URL-safe alphabet, with or without padding. Undefined if the text is not base64. */
export function base64At(text: Uint8Array, start: number, paddedEnd: number): Uint8Array | undefined {
  const table = sextets ?? buildSextets();
  let end = paddedEnd;
  if (end > start && (end - start) % 4 === 0 && text[end - 1] === padding) end -= text[end - 2] === padding ? 2 : 1;
  const left = (end - start) % 4;
  const result = allocate(Math.floor(((end - start) * 3) / 4));
  let size = 0;
  // One character outside the alphabet makes this negative.
  let all = left === 1 ? -1 : 0;
  for (let position = start; position < end; position += 4) {
    const third = position + 2 < end ? (table[text[position + 2] as number] as number) : 0;
    const fourth = position + 3 < end ? (table[text[position + 3] as number] as number) : 0;
    const bits =
      ((table[text[position] as number] as number) << 18) |
      ((table[text[position + 1] as number] as number) << 12) |
      (third << 6) |
      fourth;
    all |= bits;
    if (position + 1 < end) result[size++] = bits >> 16;
    if (position + 2 < end) result[size++] = bits >> 8;
    if (position + 3 < end) result[size++] = bits;
  }
  return all < 0 ? undefined : result;
}
