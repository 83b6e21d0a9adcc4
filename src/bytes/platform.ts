import type { Bytes } from "../codec.js";
import { constants } from "./constants.js";
import { lockedBytes } from "./pool.js";
import * as portable from "./portable.js";
import { transcode } from "./utf16.js";

// The exports of portable.ts, through Node's Buffer where there is one. Its methods work on any Uint8Array.

export { checkOptions } from "../support/options.js";
export { lockedBytes, releaseWriter, resultOf, takeWriter } from "./pool.js";

type Slice = (this: Uint8Array, start: number, end: number) => string;

interface NativeBuffer {
  allocUnsafeSlow(size: number): Bytes;
  from(text: string): { equals(other: Uint8Array): boolean };
  prototype: {
    utf8Write(this: Uint8Array, text: string, offset: number): number;
    utf8Slice: Slice;
    ucs2Slice: Slice;
    latin1Slice: Slice;
  };
}

/** A bundler's stand-in for Buffer lacks the native methods. */
function findBuffer(): NativeBuffer | undefined {
  const found = (globalThis as unknown as { Buffer?: NativeBuffer }).Buffer;
  return typeof found?.prototype.utf8Slice === "function" ? found : undefined;
}

const native = /* @__PURE__ */ findBuffer();
const methods = /* @__PURE__ */ (() => native && constants(native.prototype))();

export const hasBuffer: boolean = native !== undefined;

export const loopLimit = native ? 40 : portable.loopLimit;

/** It has nothing to change and cannot be transferred, so all values can share it. */
let empty: Bytes | undefined;

export function emptyBytes(): Bytes {
  return empty ?? firstEmpty();
}

function firstEmpty(): Bytes {
  empty = lockedBytes(0);
  return empty ?? new Uint8Array(0);
}

export function allocate(size: number): Bytes {
  if (size === 0) return emptyBytes();
  // Not filling it with zeros pays only for a large one.
  return native && size > 4096 ? new Uint8Array(native.allocUnsafeSlow(size).buffer) : new Uint8Array(size);
}

export function putUtf8(bytes: Uint8Array, position: number, text: string): number {
  return methods ? position + methods.utf8Write.call(bytes, text, position) : portable.putUtf8(bytes, position, text);
}

/** A longer text might be too long for a string, which Buffer reports with an error of its own. */
const sliceLimit = 1 << 28;

const engine = (globalThis as { process?: { versions?: { v8?: string } } }).process?.versions?.v8;
/** From Node.js 24 on, the native decoder beats ours on any text. */
const decodesSlowly = /* @__PURE__ */ (() => Number.parseInt(engine ?? "", 10) < 13)();

export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  if (!native || !methods || end - start > sliceLimit) return portable.decodeUtf8(bytes, start, end);
  const units = decodesSlowly && transcode(bytes, start, end);
  if (units) return methods.ucs2Slice.call(units.bytes, 0, units.size);
  const text = methods.utf8Slice.call(bytes, start, end);
  // Buffer puts U+FFFD for bad bytes, so only text that has one can differ from what was given.
  return !text.includes("\ufffd") || native.from(text).equals(bytes.subarray(start, end)) ? text : undefined;
}

export function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  return methods ? methods.latin1Slice.call(bytes, start, end) : portable.decodeLatin1(bytes, start, end);
}
