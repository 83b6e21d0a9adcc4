import { NativeBuffer } from "../../bytes/native.js";
import { utf8At } from "../../bytes/text.js";

const ucs2Slice = /* @__PURE__ */ (() => NativeBuffer?.prototype.ucs2Slice)();

const longest = 4096;

let units: Uint16Array | undefined;
let unitBytes: Uint8Array;

/** Decodes UTF-8. For text that is mostly not ASCII, this loop is twice as fast as V8's own. */
export function wideText(bytes: Uint8Array, start: number, end: number): string {
  if (!ucs2Slice || end - start > longest) return utf8At(bytes, start, end);
  if (!units) {
    units = new Uint16Array(longest);
    unitBytes = new Uint8Array(units.buffer);
  }
  const output = units;
  let count = 0;
  let position = start;
  while (position < end) {
    const first = bytes[position++] as number;
    if (first < 0x80) {
      output[count++] = first;
      continue;
    }
    // Each of these is below 64 if its byte is a continuation.
    const second = (bytes[position++] as number) ^ 0x80;
    if (first < 0xe0) {
      if (first < 0xc2 || second > 63) return utf8At(bytes, start, end);
      output[count++] = ((first & 31) << 6) | second;
      continue;
    }
    const third = (bytes[position++] as number) ^ 0x80;
    if (first < 0xf0) {
      const unit = ((first & 15) << 12) | (second << 6) | third;
      if ((second | third) > 63 || unit < 0x800 || unit >> 11 === 0x1b) return utf8At(bytes, start, end);
      output[count++] = unit;
      continue;
    }
    const fourth = (bytes[position++] as number) ^ 0x80;
    const offset = (((first & 15) << 18) | (second << 12) | (third << 6) | fourth) - 0x10000;
    if ((second | third | fourth) > 63 || offset >>> 20 !== 0) return utf8At(bytes, start, end);
    output[count++] = 0xd800 | (offset >> 10);
    output[count++] = 0xdc00 | (offset & 1023);
  }
  return ucs2Slice.call(unitBytes, 0, count * 2);
}
