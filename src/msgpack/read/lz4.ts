import type { Reader } from "../../bytes/reader.js";
import { fail } from "../../support/failure.js";
import { isArray, readArrayHeader, readBinaryHeader, readExtensionHeader } from "./headers.js";
import { expandBlock } from "./lz4-block.js";
import { readWhole } from "./scalars.js";

// MessagePack-CSharp's two wrappings. Extension 99 holds the plain length and one block. Extension 98 heads an array,
// and holds the plain length of each block that follows it as binary data.

interface Block {
  bytes: Uint8Array;
  plainLength: number;
}

/** The type of the extension at `at`, if one is there. */
function extensionTypeAt(bytes: Uint8Array, at: number): number | undefined {
  const marker = bytes[at] as number;
  if (marker >= 0xd4 && marker <= 0xd8) return bytes[at + 1];
  return marker >= 0xc7 && marker <= 0xc9 ? bytes[at + 1 + (1 << (marker - 0xc7))] : undefined;
}

export function isCompressed(bytes: Uint8Array): boolean {
  const marker = bytes[0] as number;
  if (marker < 0x90) return false;
  if (marker < 0xa0) return marker > 0x90 && extensionTypeAt(bytes, 1) === 98;
  if (marker === 0xdc || marker === 0xdd) return extensionTypeAt(bytes, marker === 0xdc ? 3 : 5) === 98;
  return extensionTypeAt(bytes, 0) === 99;
}

function readLength(reader: Reader): number {
  return readWhole(reader, 0, 0xffff_ffff);
}

function takeBytes(reader: Reader, end: number): Uint8Array {
  if (reader.position > end) fail("malformed", "the LZ4 header is too short");
  const bytes = reader.bytes.subarray(reader.position, end);
  reader.position = end;
  return bytes;
}

function readSingleBlock(reader: Reader): Block[] {
  const end = readExtensionHeader(reader) + reader.position;
  const plainLength = readLength(reader);
  return [{ plainLength, bytes: takeBytes(reader, end) }];
}

function readBlockArray(reader: Reader): Block[] {
  const count = readArrayHeader(reader) - 1;
  const end = readExtensionHeader(reader) + reader.position;
  const plainLengths: number[] = [];
  while (reader.position < end && plainLengths.length < count) plainLengths.push(readLength(reader));
  if (reader.position !== end || plainLengths.length !== count) {
    fail("malformed", "the LZ4 header does not have one length for each block");
  }
  return plainLengths.map((plainLength) => ({
    plainLength,
    bytes: takeBytes(reader, readBinaryHeader(reader) + reader.position),
  }));
}

/** Reads a compressed payload, and returns the plain one. */
export function readCompressed(reader: Reader): Uint8Array {
  const blocks = isArray(reader) ? readBlockArray(reader) : readSingleBlock(reader);
  const end = reader.position;
  reader.position = 0;
  const size = blocks.reduce((sum, { plainLength }) => sum + plainLength, 0);
  const limit = reader.options.maxExpandedSize ?? 64 * 2 ** 20;
  if (size > limit) fail("too_large", `the LZ4 payload expands to ${size} bytes, and maxExpandedSize is ${limit}`);
  // No byte of a block stands for more than 255.
  if (blocks.some(({ bytes, plainLength }) => plainLength > bytes.length * 255)) {
    fail("malformed", "an LZ4 block is too short for its declared length");
  }
  const plain = new Uint8Array(size);
  let written = 0;
  for (const { bytes, plainLength } of blocks) {
    reader.position = bytes.byteOffset - reader.bytes.byteOffset;
    expandBlock(bytes, plain.subarray(written, written + plainLength));
    written += plainLength;
  }
  reader.position = end;
  return plain;
}
