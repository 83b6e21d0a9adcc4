import { decodeLatin1, decodeUtf8 } from "../bytes/platform.js";
import type { Allocate } from "./base64.js";

interface NodeMethods {
  base64Write?(this: Uint8Array, text: string, offset: number): number;
  indexOf(this: Uint8Array, byte: number, start: number): number;
}

/** Other runtimes have these methods too, but do not all pass over bad characters as Node.js does. */
const methods = /* @__PURE__ */ (() =>
  "Deno" in globalThis || "Bun" in globalThis
    ? undefined
    : (globalThis as { Buffer?: { prototype: unknown } }).Buffer?.prototype)() as NodeMethods | undefined;

const standard = Uint8Array as { fromBase64?(text: string): Uint8Array };

/** Buffer finds a byte many times as fast as a loop or a typed array does. */
export const searchesFast: boolean = /* @__PURE__ */ (() => methods?.base64Write !== undefined)();

export function indexOfByte(bytes: Uint8Array, byte: number, start: number): number {
  // Buffer takes and gives an int32.
  return methods && bytes.length < 2 ** 31 ? methods.indexOf.call(bytes, byte, start) : bytes.indexOf(byte, start);
}

/** Whether the text may be padded, and is long enough for a native decoder to make up for the cost of calling it. */
export function isLongBase64(length: number): boolean {
  return length >= (searchesFast ? 192 : 2048) && length <= 1 << 28 && length % 4 === 0;
}

/** Decodes such a text, if the host can. Undefined if it cannot, or if the text is anything else. */
export function longBase64At(
  bytes: Uint8Array,
  start: number,
  end: number,
  allocate: Allocate,
): Uint8Array | undefined {
  const padding = bytes[end - 1] !== 0x3d ? 0 : bytes[end - 2] === 0x3d ? 2 : 1;
  // A character that the decoder passes over leaves the result short of this.
  const size = ((end - start) / 4) * 3 - padding;
  if (methods?.base64Write) {
    const result = allocate(size);
    return methods.base64Write.call(result, decodeLatin1(bytes, start, end - padding), 0) < size ? undefined : result;
  }
  try {
    const result = standard.fromBase64?.(decodeUtf8(bytes, start, end) ?? "");
    return result?.length === size ? result : undefined;
  } catch {
    return undefined;
  }
}
