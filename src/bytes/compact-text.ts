import { fail, type Step } from "../support/failure.js";
import { decodeLatin1, decodeUtf8, loopLimit, putUtf8 } from "./platform.js";
import type { Reader } from "./reader.js";
import type { Writer } from "./writer.js";

// Text in the least code. For a browser, package.json puts this file in the place of text.ts.

export { putUtf8 };

/** As `putUtf8`, but a loop takes short ASCII text, for which the native call costs more than the work. */
export function putText({ bytes }: Writer, position: number, text: string): number {
  const length = text.length;
  if (length > loopLimit) return putUtf8(bytes, position, text);
  let bits = 0;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    bits |= unit;
    bytes[position + index] = unit;
  }
  return bits > 127 ? putUtf8(bytes, position, text) : position + length;
}

export function utf8At(bytes: Uint8Array, start: number, end: number, step?: Step): string {
  return decodeUtf8(bytes, start, end) ?? fail("malformed", "invalid UTF-8", step);
}

/**
 * Text that is known to be ASCII, of at most 1,024 bytes. One native call makes a window that serves many strings.
 * A slice keeps its window alive, which is why the window is small.
 */
export function asciiAt(reader: Reader, start: number, end: number, limit = reader.bytes.length): string {
  if (start < reader.windowStart || end > reader.windowStart + reader.window.length) {
    reader.windowStart = start;
    reader.window = decodeLatin1(reader.bytes, start, Math.min(start + 1024, limit));
  }
  return reader.window.substring(start - reader.windowStart, end - reader.windowStart);
}

export function textAt(reader: Reader, start: number, end: number, step?: Step): string {
  const { bytes } = reader;
  // Looking at a byte costs half as much as writing one.
  let bits = end - start > loopLimit * 2 ? 128 : 0;
  if (!bits) for (let index = start; index < end; index++) bits |= bytes[index] as number;
  return bits > 127 ? utf8At(bytes, start, end, step) : asciiAt(reader, start, end);
}
