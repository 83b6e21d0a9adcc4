import type { Step } from "../support/failure.js";
import { utf8At } from "./compact-text.js";
import { decodeLatin1, loopLimit, putUtf8 } from "./platform.js";
import type { Reader } from "./reader.js";
import type { Writer } from "./writer.js";

// The exports of compact-text.ts, with more code for speed: these work on four bytes at a time.

export { asciiAt, putUtf8, utf8At } from "./compact-text.js";

export function putText({ bytes, view }: Writer, position: number, text: string): number {
  const { length } = text;
  if (length > loopLimit) return putUtf8(bytes, position, text);
  let index = 0;
  for (; index < length - 3; index += 4) {
    const first = text.charCodeAt(index);
    const second = text.charCodeAt(index + 1);
    const third = text.charCodeAt(index + 2);
    const fourth = text.charCodeAt(index + 3);
    if ((first | second | third | fourth) > 127) return putForeign(bytes, position + index, text, index);
    view.setInt32(position + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  for (; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 127) return putForeign(bytes, position + index, text, index);
    bytes[position + index] = unit;
  }
  return position + length;
}

/** The rest of a short text, after `from` ASCII characters. */
function putForeign(bytes: Uint8Array, start: number, text: string, from: number): number {
  let position = start;
  for (let index = from; index < text.length; index++) {
    let point = text.charCodeAt(index);
    if (point < 0x80) {
      bytes[position++] = point;
      continue;
    }
    if (point < 0x800) bytes[position++] = 0xc0 | (point >> 6);
    else {
      if (point >> 11 !== 0x1b) bytes[position++] = 0xe0 | (point >> 12);
      else {
        point = text.codePointAt(index++) as number;
        // Half a pair is for the native encoder to deal with, as in a long text.
        if (point < 0x1_0000) return putUtf8(bytes, start - from, text);
        bytes[position++] = 0xf0 | (point >> 18);
        bytes[position++] = 0x80 | ((point >> 12) & 63);
      }
      bytes[position++] = 0x80 | ((point >> 6) & 63);
    }
    bytes[position++] = 0x80 | (point & 63);
  }
  return position;
}

const windowSize = 1024;
/** Past this length, a native call of its own is as fast. */
const shortLength = 192;

/** The window's bytes. A copy costs less than a view of the input. */
const copy = /* @__PURE__ */ new Uint8Array(windowSize + 4);
const words = /* @__PURE__ */ (() => new DataView(copy.buffer))();
/** Counts the windows, so that a reader can tell if a converter that decodes has replaced its copy. */
let latest = 0;

function moveWindow(reader: Reader, start: number): void {
  const { bytes } = reader;
  const fitsWhole = bytes.length <= windowSize;
  const from = fitsWhole ? 0 : start;
  const to = Math.min(from + windowSize, bytes.length);
  copy.set(fitsWhole ? bytes : bytes.subarray(from, to));
  reader.windowStart = from;
  reader.window = decodeLatin1(bytes, from, to);
  reader.windowNumber = latest = (latest + 1) & 0x3fff_ffff;
}

export function textAt(reader: Reader, start: number, end: number, step?: Step): string {
  if (start === end) return "";
  if (start < reader.windowStart || end > reader.windowStart + reader.window.length || reader.windowNumber !== latest) {
    if (end - start > shortLength || (reader.bytes[start] as number) > 127)
      return utf8At(reader.bytes, start, end, step);
    moveWindow(reader, start);
  }
  const from = start - reader.windowStart;
  const to = end - reader.windowStart;
  let bits = 0;
  let at = from;
  for (; at < to - 4; at += 4) bits |= words.getInt32(at, true);
  // The shift drops the bytes that follow the string.
  bits |= words.getInt32(at, true) << (32 - 8 * (to - at));
  return bits & 0x8080_8080 ? foreignAt(reader.bytes, start, end, step) : reader.window.substring(from, to);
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
