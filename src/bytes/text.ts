import { fail, type Step } from "../support/failure.js";
import { NativeBuffer } from "./native.js";
import type { Reader } from "./reader.js";

const utf8Write = /* @__PURE__ */ (() => NativeBuffer?.prototype.utf8Write)();
const utf8Slice = /* @__PURE__ */ (() => NativeBuffer?.prototype.utf8Slice)();
const latin1Slice = /* @__PURE__ */ (() => NativeBuffer?.prototype.latin1Slice)();

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Writes UTF-8 natively, and returns where it ends. There must be room for three bytes per code unit. */
export function putUtf8(bytes: Uint8Array, position: number, text: string): number {
  return (
    position +
    (utf8Write ? utf8Write.call(bytes, text, position) : encoder.encodeInto(text, bytes.subarray(position)).written)
  );
}

/** As `putUtf8`, but a loop takes short ASCII text, for which the native call costs more than the work. */
export function putText(bytes: Uint8Array, position: number, text: string): number {
  const length = text.length;
  if (length > 48) return putUtf8(bytes, position, text);
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 127) return putUtf8(bytes, position, text);
    bytes[position + index] = unit;
  }
  return position + length;
}

/** Decodes UTF-8 natively, and refuses what is not. */
export function utf8At(bytes: Uint8Array, start: number, end: number, step?: Step): string {
  const text = utf8Slice?.call(bytes, start, end);
  // Buffer puts U+FFFD for bad bytes, so only text that has one needs the strict decoder.
  if (text?.includes("\ufffd") === false) return text;
  try {
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    fail("malformed", "invalid UTF-8", step);
  }
}

/**
 * Text that is known to be ASCII, of at most 1,024 bytes. One native call makes a window that serves many strings.
 * A slice keeps its window alive, which is why the window is small.
 */
export function asciiAt(reader: Reader, start: number, end: number, limit = reader.bytes.length): string {
  if (start < reader.windowStart || end > reader.windowStart + reader.window.length) {
    const { bytes } = reader;
    const windowEnd = Math.min(start + 1024, limit);
    reader.windowStart = start;
    reader.window = latin1Slice
      ? latin1Slice.call(bytes, start, windowEnd)
      : String.fromCharCode.apply(null, bytes.subarray(start, windowEnd) as unknown as number[]);
  }
  return reader.window.substring(start - reader.windowStart, end - reader.windowStart);
}

export function textAt(reader: Reader, start: number, end: number, step?: Step): string {
  const { bytes } = reader;
  // Past this length, looking at each byte costs more than a native call.
  if (end - start > 128) return utf8At(bytes, start, end, step);
  for (let index = start; index < end; index++) {
    if ((bytes[index] as number) > 127) return utf8At(bytes, start, end, step);
  }
  return asciiAt(reader, start, end);
}
