import { allocate } from "../bytes/allocate.js";
import { decodeLatin1 } from "../bytes/platform.js";

interface NativeMethods {
  indexOf(this: Uint8Array, byte: number, start: number): number;
  base64Write?(this: Uint8Array, text: string, offset: number): number;
}

/** Other runtimes have these methods too, but do not all pass over bad characters as Node.js does. */
const methods = /* @__PURE__ */ (() =>
  "Deno" in globalThis || "Bun" in globalThis
    ? undefined
    : (globalThis as { Buffer?: { prototype: unknown } }).Buffer?.prototype)() as NativeMethods | undefined;

/** From this many characters on, Node's decoder makes up for the cost of calling it. */
const longText = 192;
const longestText = 1 << 28;

/** Reads long base64 that runs up to a quote, and stops at the quote. For any other text it gives undefined. */
export function takeLongBase64(text: { bytes: Uint8Array; position: number; end: number }): Uint8Array | undefined {
  const { bytes, position: start } = text;
  if (!methods?.base64Write || start + longText > text.end || endsSoon(bytes, start)) return undefined;
  const end = methods.indexOf.call(bytes, 0x22, start);
  const length = end - start;
  if (length < longText || length > longestText || length % 4 !== 0 || end >= text.end) return undefined;
  const padding = bytes[end - 1] !== 0x3d ? 0 : bytes[end - 2] === 0x3d ? 2 : 1;
  const result = allocate((length / 4) * 3 - padding);
  // A character outside the alphabet leaves the result short.
  if (methods.base64Write.call(result, decodeLatin1(bytes, start, end - padding), 0) < result.length) return undefined;
  text.position = end;
  return result;
}

/** Spares short values the native search. With padding, their quote comes at a multiple of four. */
function endsSoon(bytes: Uint8Array, start: number): boolean {
  for (let position = start; position < start + 48; position += 4) if (bytes[position] === 0x22) return true;
  return false;
}
