import type { Step } from "../support/failure.js";
import { textAt as compactTextAt, utf8At } from "./compact-text.js";
import { decodeLatin1, hasBuffer } from "./platform.js";
import type { Reader } from "./reader.js";
import { loneTextAt } from "./short-ascii.js";
import { shortTextAt } from "./short-text.js";
import { copyWindow, holdsAscii, mostForWindows, moveWindow } from "./window.js";

// The exports of compact-text.ts, with more code for speed.

export { putUtf8, utf8At } from "./compact-text.js";
export { putText } from "./put-text.js";

export { holdsAscii, loneTextAt, mostForWindows, textAt as plainTextAt };

/** A longer text gets a native call of its own. */
const shortText = 127;

/** Text that is known to be ASCII. Nothing from `limit` on is looked at. */
export function asciiAt(reader: Reader, start: number, end: number, limit = reader.bytes.length): string {
  const { window } = reader;
  if (window === undefined || start < window.start || end > window.end) return fromNewWindow(reader, start, end, limit);
  return window.text.slice(start - window.start, end - window.start);
}

function fromNewWindow(reader: Reader, start: number, end: number, limit: number): string {
  if (!hasBuffer) return compactTextAt(reader, start, end);
  if (end - start > shortText) return decodeLatin1(reader.bytes, start, end);
  return moveWindow(reader, start, limit).text.slice(0, end - start);
}

export function textAt(reader: Reader, start: number, end: number, step?: Step): string {
  const { bytes } = reader;
  let { window } = reader;
  if (!hasBuffer || bytes.length > mostForWindows) return loneTextAt(reader, start, end, step);
  if (start === end) return "";
  if (end - start <= shortText && (bytes[start] as number) < 128) {
    if (window === undefined || start < window.start || end > window.end)
      window = moveWindow(reader, start, bytes.length);
    copyWindow(window, bytes);
    if (holdsAscii(window, start, end)) return window.text.slice(start - window.start, end - window.start);
  }
  return end - start > 40 ? utf8At(bytes, start, end, step) : shortTextAt(bytes, start, end, step);
}
