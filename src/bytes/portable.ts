import type { Bytes } from "../codec.js";

// What any JavaScript runtime offers. For a browser, package.json puts this file in the place of platform.ts.

const encoder = /* @__PURE__ */ new TextEncoder();
const decoder = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Up to this many characters, a loop over ASCII text beats a native call. */
export const loopLimit = 96;

/** Bytes for a result. They may hold anything at first. */
export function allocate(size: number): Bytes {
  return new Uint8Array(size);
}

/** Writes UTF-8, and returns where it ends. There must be room for three bytes per code unit. */
export function putUtf8(bytes: Uint8Array, position: number, text: string): number {
  return position + encoder.encodeInto(text, bytes.subarray(position)).written;
}

/** Undefined if the bytes are not UTF-8, or are more than a string can hold. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  try {
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    return undefined;
  }
}

export function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode.apply(null, bytes.subarray(start, end) as unknown as number[]);
}
