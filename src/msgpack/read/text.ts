import { decodeLatin1 } from "../../bytes/platform.js";
import type { Reader } from "../../bytes/reader.js";
import { utf8At } from "../../bytes/text.js";

// Short strings are cut from the reader's window, as in the other formats. To tell that one is ASCII, a copy of the
// window's bytes is looked at four at a time: a copy costs less than a view of the input.

const windowSize = 1024;
/** Past this length, a native call of its own is as fast. */
const shortLength = 192;

const copy = /* @__PURE__ */ new Uint8Array(windowSize + 4);
const words = /* @__PURE__ */ (() => new DataView(copy.buffer))();
/** The window that `copy` holds. A converter that decodes may have replaced it. */
let copied = "";

function moveWindow(reader: Reader, start: number): void {
  const { bytes } = reader;
  const fitsWhole = bytes.length <= windowSize;
  const from = fitsWhole ? 0 : start;
  const to = Math.min(from + windowSize, bytes.length);
  copy.set(fitsWhole ? bytes : bytes.subarray(from, to));
  reader.windowStart = from;
  reader.window = copied = decodeLatin1(bytes, from, to);
}

export function stringAt(reader: Reader, start: number, end: number): string {
  if (start === end) return "";
  if (start < reader.windowStart || end > reader.windowStart + reader.window.length || copied !== reader.window) {
    if (end - start > shortLength || (reader.bytes[start] as number) > 127) return utf8At(reader.bytes, start, end);
    moveWindow(reader, start);
  }
  const from = start - reader.windowStart;
  const to = end - reader.windowStart;
  let bits = 0;
  let at = from;
  for (; at < to - 4; at += 4) bits |= words.getInt32(at, true);
  // The shift drops the bytes that follow the string.
  bits |= words.getInt32(at, true) << (32 - 8 * (to - at));
  return bits & 0x8080_8080 ? foreignAt(reader.bytes, start, end) : reader.window.substring(from, to);
}

/** A word with a few accents takes less time to put together than a native call does. */
function foreignAt(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 12) return utf8At(bytes, start, end);
  let text = "";
  for (let at = start; at < end; ) {
    let point = bytes[at++] as number;
    if (point > 127) {
      const second = (bytes[at++] as number) ^ 0x80;
      if (point < 0xc2 || point > 0xdf || second > 63 || at > end) return utf8At(bytes, start, end);
      point = ((point & 31) << 6) | second;
    }
    text += String.fromCharCode(point);
  }
  return text;
}
