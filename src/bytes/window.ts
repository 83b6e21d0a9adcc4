import { constants } from "./constants.js";
import { decodeLatin1 } from "./platform.js";
import type { Reader, TextWindow } from "./reader.js";

// A native call costs as much as several short strings do, so they are cut from a window that one call makes.

/** Each string keeps its window alive, so that is small. */
const windowSize = 256;
/** A payload of up to this size is one window. */
const smallPayload = 512;

/** The value of a longer payload outlives collections, which would copy each window that its strings were cut from. */
export const mostForWindows = 1 << 21;

const copySize = 4096;

/** A stretch of the payload that can be read four bytes at a time. Filling it costs less than making a view of the input. */
const copy = /* @__PURE__ */ (() => {
  const bytes = new Uint8Array(copySize + 4);
  return constants({ bytes, words: new DataView(bytes.buffer) });
})();

/** The window whose bytes are in `copy`. It loses them to a converter that decodes in the middle of a decode. */
let holder: TextWindow | undefined;

/** Nothing from `limit` on is looked at. */
export function moveWindow(reader: Reader, start: number, limit: number): TextWindow {
  reader.window ??= { text: "", start: 0, end: 0, copyStart: 0, copyEnd: 0, copiedEnd: 0 };
  const { window } = reader;
  window.start = start;
  window.end = limit <= smallPayload ? limit : Math.min(start + windowSize, limit);
  window.copiedEnd = 0;
  window.text = decodeLatin1(reader.bytes, start, window.end);
  return window;
}

/** Lets `holdsAscii` see the window's bytes. */
export function copyWindow(window: TextWindow, bytes: Uint8Array): void {
  if (window.start < window.copyStart || window.end > window.copyEnd) {
    if (holder !== undefined) holder.copyEnd = holder.copiedEnd = 0;
    holder = window;
    const fitsWhole = bytes.length <= copySize;
    window.copyStart = fitsWhole ? 0 : window.start;
    window.copyEnd = Math.min(window.copyStart + copySize, bytes.length);
    copy.bytes.set(fitsWhole ? bytes : bytes.subarray(window.copyStart, window.copyEnd));
  }
  window.copiedEnd = window.end;
}

/** Whether the bytes lie in the window, and are all ASCII. */
export function holdsAscii(window: TextWindow, start: number, end: number): boolean {
  if (end > window.copiedEnd || start < window.start) return false;
  const { words } = copy;
  // `| 0` spares the engine its tests for overflow.
  const first = (start - window.copyStart) | 0;
  const length = (end - start) | 0;
  let bits = words.getInt32(first, true);
  if (length < 4) return (bits & ~(-1 << (length << 3)) & 0x8080_8080) === 0;
  // The words overlap, so that most strings need no loop.
  const last = (first + length - 8) | 0;
  bits |= words.getInt32((last + 4) | 0, true);
  if (length > 8) {
    bits |= words.getInt32((first + 4) | 0, true) | words.getInt32(last, true);
    for (let at = (first + 8) | 0; at < last; at = (at + 8) | 0) {
      bits |= words.getInt32(at, true) | words.getInt32((at + 4) | 0, true);
    }
  }
  return (bits & 0x8080_8080) === 0;
}
