import { allocate, lockedBytes } from "../../bytes/platform.js";
import { putUtf8 } from "../../bytes/text.js";
import { fail } from "../../support/failure.js";
import { type Allocate, base64At } from "../base64.js";
import { indexOfByte, isLongBase64, longBase64At, searchesFast } from "../native-base64.js";
import { createScratch } from "../scratch.js";
import { readList } from "./collections.js";
import { mismatch, type Reader } from "./reader.js";
import { readParsed } from "./strings.js";

const closeBracket = 0x5d;
const quote = 0x22;

export function readBytes(reader: Reader): Uint8Array {
  return readBase64(reader, allocate);
}

const readBase64 = (reader: Reader, allocateResult: Allocate): Uint8Array => {
  const { bytes, view, position } = reader;
  if (view.getUint8(position) !== quote) mismatch(reader, "a base64 string");
  const start = position + 1;
  const end = nextQuote(reader, start);
  if (end < reader.end) {
    const value =
      (isLongBase64(end - start) ? longBase64At(bytes, start, end, allocateResult) : undefined) ??
      base64At(view, start, end, allocateResult);
    if (value !== undefined) {
      reader.position = end + 1;
      return value;
    }
  }
  return readParsed(reader, parseBase64);
};

/** Past the end if there is none. Whatever else could end or spoil the string is no base64, so the decoder finds it. */
const nextQuote = ({ bytes, view, end }: Reader, start: number): number => {
  const limit = searchesFast ? Math.min(start + 64, end) : end;
  for (let position = start; position < limit; position = (position + 4) | 0) {
    const word = view.getInt32(position, true) ^ 0x22222222;
    const bits = (word - 0x01010101) & ~word & 0x80808080;
    if (bits !== 0) return position + 3 - (Math.clz32(bits & -bits) >> 3);
  }
  // This keeps the search out of the rest of the scratch space.
  bytes[end + 1] = quote;
  return searchesFast ? indexOfByte(bytes, quote, limit) : end;
};

/** Some writers escape the slash or the plus sign. */
function parseBase64(text: string): Uint8Array {
  const { bytes, view } = createScratch(text.length * 3 + 2);
  return base64At(view, 0, putUtf8(bytes, 0, text), allocate) ?? fail("wrong_type", "expected a base64 string");
}

/** Up to this many bytes need no buffer of their own, as they stay on the JavaScript heap. */
const heapSize = 64;
/** The most characters of a list whose items share a buffer. Each item keeps all of it alive. */
const sharedText = 43_000;

/** Several items that are too long for the JavaScript heap share one buffer, where that cannot be transferred. */
export function readBytesList(reader: Reader): Uint8Array[] {
  let buffer: ArrayBufferLike | undefined;
  let used = 0;
  let isFirst = true;
  const allocateItem: Allocate = (size) => {
    if (size <= heapSize) return allocate(size);
    if (isFirst && searchesFast) buffer = sharedBuffer(reader, size);
    isFirst = false;
    if (!buffer || used + size > buffer.byteLength) return allocate(size);
    used += size;
    return new Uint8Array(buffer, used - size, size);
  };
  return readList(reader, () => readBase64(reader, allocateItem));
}

/** Room for the rest of the list, if that is at least four times `size`. */
function sharedBuffer({ bytes, position, end }: Reader, size: number): ArrayBufferLike | undefined {
  const rest = bytes.subarray(position, Math.min(position + sharedText, end));
  const room = Math.floor(indexOfByte(rest, closeBracket, 0) * 0.75);
  return room >= size * 4 ? lockedBytes(room)?.buffer : undefined;
}
