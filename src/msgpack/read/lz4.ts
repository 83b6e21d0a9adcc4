import type { Reader } from "../../bytes/reader.js";
import { fail } from "../../support/failure.js";
import { familyOf, isArray, readLength, sizeAfter } from "./headers.js";
import { damaged, expandBlock } from "./lz4-block.js";
import { readWhole } from "./scalars.js";

// MessagePack-CSharp's two wrappings. Extension 99 holds the plain length and one block. Extension 98 heads an array,
// and holds the plain length of each block that follows it as binary data.

export function isCompressed(bytes: Uint8Array): boolean {
  const first = bytes[0] as number;
  if (!(first > 0x90)) return false;
  const at = first < 0xa0 || first >> 1 === 0x6e ? 1 + sizeAfter(first) : 0;
  const marker = bytes[at] as number;
  return marker > 0xc1 && bytes[at + 1 + sizeAfter(marker)] === (at ? 98 : 99) && familyOf(marker) === "an extension";
}

/** Reads a compressed payload, and returns the plain one. */
export function readCompressed(reader: Reader): Uint8Array {
  const hasArray = isArray(reader);
  const count = hasArray ? readLength(reader, "an array") - 1 : 1;
  const headerEnd = readLength(reader, "an extension") + reader.position;
  const lengths: number[] = [];
  while (reader.position < headerEnd && lengths.length < count) lengths.push(readWhole(reader, 0, 2 ** 32 - 1));
  const size = lengths.reduce((sum, length) => sum + length, 0);
  const isWhole = lengths.length === count && (!hasArray || reader.position === headerEnd);
  if (!isWhole) damaged();
  const limit = reader.options.maxExpandedSize ?? 64 * 2 ** 20;
  if (size > limit) fail("too_large", `the LZ4 payload expands to ${size} bytes, more than maxExpandedSize`);
  // No byte of a block stands for more than 255.
  if (size > reader.end * 255) damaged();
  const plain = new Uint8Array(size);
  let written = 0;
  for (const length of lengths) {
    const end = hasArray ? readLength(reader, "binary data") + reader.position : headerEnd;
    expandBlock(reader.bytes.subarray(reader.position, end), plain.subarray(written, written + length));
    written += length;
    reader.position = end;
  }
  return plain;
}
