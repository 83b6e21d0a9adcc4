import type { Step } from "../support/failure.js";
import { textAt as portableTextAt, utf8At } from "./compact-text.js";
import { decodeLatin1, hasBuffer } from "./platform.js";
import type { Reader } from "./reader.js";

// The exports of compact-text.ts, with more code for speed.

export { putUtf8, utf8At } from "./compact-text.js";
export { putText } from "./put-text.js";

/** One native call makes a window that serves several strings. Each keeps its window alive, so that is small. */
const windowSize = 192;

export function asciiAt(reader: Reader, start: number, end: number, limit = reader.bytes.length): string {
  const { window, windowStart } = reader;
  if (start >= windowStart && end - windowStart <= window.length) {
    return window.substring(start - windowStart, end - windowStart);
  }
  return fromNewWindow(reader, start, end, limit);
}

function fromNewWindow(reader: Reader, start: number, end: number, limit: number): string {
  if (!hasBuffer) return portableTextAt(reader, start, end);
  if (end - start > windowSize / 2) return decodeLatin1(reader.bytes, start, end);
  reader.windowStart = start;
  reader.window = decodeLatin1(reader.bytes, start, Math.min(start + windowSize, limit));
  return reader.window.substring(0, end - start);
}

export function textAt(reader: Reader, start: number, end: number, step?: Step): string {
  const { bytes } = reader;
  if (end - start > windowSize / 2) return utf8At(bytes, start, end, step);
  let bits = 0;
  let at = start;
  for (; at < end - 3; at += 4) {
    bits |= (bytes[at] as number) | (bytes[at + 1] as number) | (bytes[at + 2] as number) | (bytes[at + 3] as number);
  }
  for (; at < end; at++) bits |= bytes[at] as number;
  return bits > 127 ? foreignAt(bytes, start, end, step) : asciiAt(reader, start, end, bytes.length);
}

/** A word with a few accents takes less time to put together than a native call does. */
function foreignAt(bytes: Uint8Array, start: number, end: number, step: Step | undefined): string {
  if (end - start > 12) return utf8At(bytes, start, end, step);
  let text = "";
  for (let at = start; at < end; ) {
    let point = bytes[at++] as number;
    if (point > 127) {
      const second = (bytes[at++] as number) ^ 0x80;
      if (point < 0xc2 || point > 0xdf || second > 63 || at > end) return utf8At(bytes, start, end, step);
      point = ((point & 31) << 6) | second;
    }
    text += String.fromCharCode(point);
  }
  return text;
}
