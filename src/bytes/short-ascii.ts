import type { Step } from "../support/failure.js";
import { textAt } from "./compact-text.js";
import { loopLimit } from "./platform.js";
import type { Reader } from "./reader.js";
import { shortTextAt } from "./short-text.js";

const textOf = String.fromCharCode as (...units: (number | undefined)[]) => string;

/** The longest text that `shortAsciiAt` takes. It looks at up to 11 bytes past the text. */
export const shortLength = 36;

/**
 * Text that is known to be ASCII, without a native call. A call with a fixed number of arguments costs half as much as
 * one with a list of them, so longer text is made in one of two sizes and then cut.
 */
// biome-ignore format: as a table
export function shortAsciiAt(bytes: Uint8Array, at: number, length: number): string {
  const a = bytes[at], b = bytes[at + 1], c = bytes[at + 2], d = bytes[at + 3], e = bytes[at + 4], f = bytes[at + 5];
  switch (length) {
    case 0: return "";
    case 1: return textOf(a);
    case 2: return textOf(a, b);
    case 3: return textOf(a, b, c);
    case 4: return textOf(a, b, c, d);
    case 5: return textOf(a, b, c, d, e);
    case 6: return textOf(a, b, c, d, e, f);
  }
  const g = bytes[at + 6], h = bytes[at + 7], i = bytes[at + 8];
  const j = bytes[at + 9], k = bytes[at + 10], l = bytes[at + 11];
  switch (length) {
    case 7: return textOf(a, b, c, d, e, f, g);
    case 8: return textOf(a, b, c, d, e, f, g, h);
    case 9: return textOf(a, b, c, d, e, f, g, h, i);
    case 10: return textOf(a, b, c, d, e, f, g, h, i, j);
    case 11: return textOf(a, b, c, d, e, f, g, h, i, j, k);
    case 12: return textOf(a, b, c, d, e, f, g, h, i, j, k, l);
  }
  const text = length <= 24 ? textOf(
    a, b, c, d, e, f, g, h, i, j, k, l,
    bytes[at + 12], bytes[at + 13], bytes[at + 14], bytes[at + 15], bytes[at + 16], bytes[at + 17],
    bytes[at + 18], bytes[at + 19], bytes[at + 20], bytes[at + 21], bytes[at + 22], bytes[at + 23],
  ) : textOf(
    a, b, c, d, e, f, g, h, i, j, k, l,
    bytes[at + 12], bytes[at + 13], bytes[at + 14], bytes[at + 15], bytes[at + 16], bytes[at + 17],
    bytes[at + 18], bytes[at + 19], bytes[at + 20], bytes[at + 21], bytes[at + 22], bytes[at + 23],
    bytes[at + 24], bytes[at + 25], bytes[at + 26], bytes[at + 27], bytes[at + 28], bytes[at + 29],
    bytes[at + 30], bytes[at + 31], bytes[at + 32], bytes[at + 33], bytes[at + 34], bytes[at + 35],
  );
  return text.slice(0, length);
}

/** Text that shares no window with others. Short text needs no native call. */
export function loneTextAt(reader: Reader, start: number, end: number, step?: Step): string {
  const { bytes } = reader;
  const length = end - start;
  if (length > loopLimit) return textAt(reader, start, end, step);
  let bits = 0;
  if (length >= 4) {
    // The last four may overlap those before them, which spares a second loop.
    bits =
      (bytes[end - 4] as number) | (bytes[end - 3] as number) | (bytes[end - 2] as number) | (bytes[end - 1] as number);
    for (let at = start; at < end - 4; at += 4) {
      bits |= (bytes[at] as number) | (bytes[at + 1] as number) | (bytes[at + 2] as number) | (bytes[at + 3] as number);
    }
  } else if (length > 0)
    bits = (bytes[start] as number) | (bytes[start + (length >> 1)] as number) | (bytes[end - 1] as number);
  if (bits > 127) return shortTextAt(bytes, start, end, step);
  // Looking past the end of the bytes would slow every later call.
  return length > shortLength || end + 12 > bytes.length
    ? textAt(reader, start, end)
    : shortAsciiAt(bytes, start, length);
}
