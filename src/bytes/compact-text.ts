import { fail, type Step } from "../support/failure.js";
import { decodeUtf8, loopLimit, putUtf8 } from "./platform.js";
import type { Reader, TextWindow } from "./reader.js";
import type { Writer } from "./writer.js";

// Text in the least code. For a browser, package.json puts this file in the place of text.ts.

export { putUtf8 };

/** As `putUtf8`, but a loop takes short ASCII text, for which the native call costs more than the work. */
export function putText({ bytes }: Writer, position: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 127 || text.length > loopLimit) return putUtf8(bytes, position, text);
    bytes[position + index] = unit;
  }
  return position + text.length;
}

export function utf8At(bytes: Uint8Array, start: number, end: number, step?: Step): string {
  return decodeUtf8(bytes, start, end) ?? fail("malformed", "invalid UTF-8", step);
}

/** For each length, a list to hand the characters over in. */
const spares: number[][] = [];

/** Short ASCII text is put together here, since a native call costs more than that. */
export function textAt({ bytes }: Reader, start: number, end: number, step?: Step): string {
  const length = end - start;
  if (length > loopLimit) return utf8At(bytes, start, end, step);
  spares[length] ??= new Array(length);
  const units = spares[length];
  for (let index = 0; index < length; index++) {
    const unit = bytes[start + index] as number;
    if (unit > 127) return utf8At(bytes, start, end, step);
    units[index] = unit;
  }
  return String.fromCharCode.apply(null, units);
}

/** There are no windows here. */
export const mostForWindows: number = 0;

export function holdsAscii(_window: TextWindow, _start: number, _end: number): boolean {
  return false;
}

/** `textAt` where a bundle has no room for it. */
export function plainTextAt({ bytes }: Reader, start: number, end: number): string {
  return utf8At(bytes, start, end);
}

/** Text that shares no window with others. */
export const loneTextAt: typeof textAt = textAt;

/** Text that is known to be ASCII. Nothing from `limit` on is looked at. */
export function asciiAt(reader: Reader, start: number, end: number, _limit?: number): string {
  return textAt(reader, start, end);
}
