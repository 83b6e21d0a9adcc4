import type { Step } from "../support/failure.js";
import { textAt as portableTextAt, utf8At } from "./compact-text.js";
import { decodeLatin1, hasBuffer } from "./platform.js";
import type { Reader, TextWindow } from "./reader.js";
import { shortTextAt } from "./short-text.js";

// The exports of compact-text.ts, with more code for speed.

export { putUtf8, utf8At } from "./compact-text.js";
export { putText } from "./put-text.js";

/** One native call makes a window that serves several strings. Each keeps its window alive, so that is small. */
const windowSize = 192;
/** A payload of up to this size is one window. */
const smallPayload = 512;
/** A longer text gets a call of its own. */
const shortText = 96;

const copySize = 2048;
/** Shared by all readers, since filling it costs less than making a view of the input. */
const copy = /* @__PURE__ */ new Uint8Array(copySize + 4);
const words = /* @__PURE__ */ (() => new DataView(copy.buffer))();
/** The window whose bytes are in `copy`. It loses them to a converter that decodes in the middle of a decode. */
let holder: TextWindow | undefined;

function windowOf(reader: Reader): TextWindow {
  reader.window ??= { text: "", start: 0, end: 0, words, copyStart: 0, copyEnd: 0 };
  return reader.window;
}

/** Text that is known to be ASCII. Nothing from `limit` on is looked at. */
export function asciiAt(reader: Reader, start: number, end: number, limit = reader.bytes.length): string {
  const { window } = reader;
  if (window === undefined || start < window.start || end > window.end) return fromNewWindow(reader, start, end, limit);
  return window.text.slice(start - window.start, end - window.start);
}

function fromNewWindow(reader: Reader, start: number, end: number, limit: number): string {
  if (!hasBuffer) return portableTextAt(reader, start, end);
  if (end - start > shortText) return decodeLatin1(reader.bytes, start, end);
  const window = windowOf(reader);
  window.start = start;
  window.end = limit <= smallPayload ? limit : Math.min(start + windowSize, limit);
  window.text = decodeLatin1(reader.bytes, start, window.end);
  return window.text.slice(0, end - start);
}

function moveCopy(reader: Reader, start: number): TextWindow {
  const { bytes } = reader;
  const window = windowOf(reader);
  const fitsWhole = bytes.length <= copySize;
  if (holder !== undefined) holder.copyEnd = 0;
  holder = window;
  window.words = words;
  window.copyStart = fitsWhole ? 0 : start;
  window.copyEnd = Math.min(window.copyStart + copySize, bytes.length);
  copy.set(fitsWhole ? bytes : bytes.subarray(start, window.copyEnd));
  return window;
}

export function textAt(reader: Reader, start: number, end: number, step?: Step): string {
  let { window } = reader;
  if (start === end) return "";
  if (end - start > shortText) return utf8At(reader.bytes, start, end, step);
  if (window === undefined || start < window.copyStart || end > window.copyEnd) {
    if ((reader.bytes[start] as number) > 127) return foreignAt(reader.bytes, start, end, step);
    window = moveCopy(reader, start);
  }
  const view = window.words;
  const last = end - window.copyStart - 4;
  let at = start - window.copyStart;
  let bits = 0;
  for (; at < last; at += 4) bits |= view.getInt32(at, true);
  // The shift drops the bytes that follow the string.
  bits |= view.getInt32(at, true) << ((at - last) << 3);
  if (bits & 0x8080_8080) return foreignAt(reader.bytes, start, end, step);
  if (start < window.start || end > window.end) return fromNewWindow(reader, start, end, reader.bytes.length);
  return window.text.slice(start - window.start, end - window.start);
}

function foreignAt(bytes: Uint8Array, start: number, end: number, step: Step | undefined): string {
  return end - start > (hasBuffer ? 40 : shortText)
    ? utf8At(bytes, start, end, step)
    : shortTextAt(bytes, start, end, step);
}
