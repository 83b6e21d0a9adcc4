import { allocate } from "../bytes/allocate.js";
import { decodeLatin1 } from "../bytes/platform.js";

interface NativeMethods {
  base64Write?(this: Uint8Array, text: string, offset: number): number;
  indexOf(this: Uint8Array, byte: number, start: number): number;
}

/** Other runtimes have these methods too, but do not all pass over bad characters as Node.js does. */
const methods = /* @__PURE__ */ (() =>
  "Deno" in globalThis || "Bun" in globalThis
    ? undefined
    : (globalThis as { Buffer?: { prototype: unknown } }).Buffer?.prototype)() as NativeMethods | undefined;

/** From this many characters on, Node's decoder makes up for the cost of calling it. */
export const longText = 192;
const longestText = 1 << 28;

/** -1 if there is none. Buffer's search is many times as fast as a typed array's. */
export function findQuote(bytes: Uint8Array, start: number): number {
  return methods?.base64Write && bytes.length < 2 ** 31
    ? methods.indexOf.call(bytes, 0x22, start)
    : bytes.indexOf(0x22, start);
}

/** Decodes long, padded base64. For any other text it gives undefined. */
export function longBase64At(bytes: Uint8Array, start: number, end: number): Uint8Array | undefined {
  const length = end - start;
  if (length > longestText || length % 4 !== 0 || !methods?.base64Write) return undefined;
  const padding = bytes[end - 1] !== 0x3d ? 0 : bytes[end - 2] === 0x3d ? 2 : 1;
  const result = allocate((length / 4) * 3 - padding);
  // A character outside the alphabet leaves the result short.
  return methods.base64Write.call(result, decodeLatin1(bytes, start, end - padding), 0) < result.length
    ? undefined
    : result;
}
