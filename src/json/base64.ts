import { copyOut } from "../bytes/allocate.js";
import { createScratch, type Scratch } from "./scratch.js";

const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const padding = 0x3d;

/** For each twelve bits, their two characters as a little-endian pair. */
let pairs: Uint16Array | undefined;
/** For each byte, the six bits that it stands for, or -1. */
let sextets: Int8Array | undefined;
let scratch: Scratch | undefined;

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

/**
 * Reads standard or URL-safe base64, with or without padding, up to the first byte that cannot be part of it. That byte
 * must come, and be followed by three more.
 */
export function takeBase64(text: { view: DataView; position: number }): Uint8Array {
  const table = sextets ?? buildSextets();
  const { view } = text;
  let { position } = text;
  scratch ??= createScratch(4096);
  let output = scratch;
  let size = putGroups(view, position, output, 0, table);
  while (size + 4 > output.bytes.length) {
    output = createScratch(size * 2, output.bytes);
    size = putGroups(view, position + (size / 3) * 4, output, size, table);
  }
  position += (size / 3) * 4;
  let left = 0;
  let bits = 0;
  for (; left < 3; left++) {
    const sextet = table[view.getUint8(position + left)] as number;
    if (sextet < 0) break;
    bits |= sextet << (26 - left * 6);
  }
  if (left >= 2) {
    output.view.setInt32(size, bits);
    size += left - 1;
    const isPadded = view.getUint8(position + left) === padding && view.getUint8(position + 3) === padding;
    position += isPadded ? 4 : left;
  }
  text.position = position;
  return copyOut(output.bytes, 0, size);
}

/** Decodes groups of four characters until one is not base64 or `output` is full, and returns how much it then holds. */
function putGroups(text: DataView, start: number, output: Scratch, used: number, table: Int8Array): number {
  const { view } = output;
  const last = output.bytes.length - 4;
  let size = used | 0;
  for (let position = start | 0; size <= last; position += 4, size += 3) {
    const word = text.getInt32(position, true);
    // A character outside the alphabet makes this negative.
    const bits =
      ((table[word & 255] as number) << 18) |
      ((table[(word >> 8) & 255] as number) << 12) |
      ((table[(word >> 16) & 255] as number) << 6) |
      (table[word >>> 24] as number);
    if (bits < 0) break;
    view.setInt32(size, bits << 8);
  }
  return size;
}
