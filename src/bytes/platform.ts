import type { Bytes } from "../codec.js";
import * as portable from "./portable.js";
import { transcode } from "./utf16.js";

// The exports of portable.ts, through Node's Buffer where there is one. Its methods work on any Uint8Array.

type Slice = (this: Uint8Array, start: number, end: number) => string;

interface NativeBuffer {
  allocUnsafe(size: number): Bytes;
  prototype: {
    utf8Write(this: Uint8Array, text: string, offset: number): number;
    utf8Slice: Slice;
    ucs2Slice: Slice;
    latin1Slice: Slice;
  };
}

const found = (globalThis as unknown as { Buffer?: NativeBuffer }).Buffer;
/** A bundler's stand-in for Buffer lacks the native methods. */
const native = /* @__PURE__ */ (() => (typeof found?.prototype.utf8Slice === "function" ? found : undefined))();
const methods = /* @__PURE__ */ (() => native?.prototype)();

export const loopLimit = native ? 64 : portable.loopLimit;

// A typed array of its own costs hundreds of nanoseconds unless it fits the JavaScript heap, from 1 to 64 bytes. Others
// are therefore cut from Node's Buffer pool, which cannot be transferred, so handing one to a worker damages no other.
// No other runtime makes that promise.
const pooling = "Deno" in globalThis || "Bun" in globalThis ? undefined : native;
/** The most that Node serves from its pool. */
const chunkSize = 4088;

let pool: ArrayBuffer;
let poolPosition = 0;
let poolEnd = -1;

/** It has nothing to change and cannot be transferred, so all values can share it. */
let empty: Bytes | undefined;

export function allocate(size: number): Bytes {
  if (!pooling || (size > 0 && size <= 64)) return new Uint8Array(size);
  if (size === 0 && empty) return empty;
  if (size > chunkSize) return wholeBuffer(pooling.allocUnsafe(size));
  if (poolPosition + size > poolEnd) {
    const chunk = pooling.allocUnsafe(chunkSize);
    // With a smaller `Buffer.poolSize`, the chunk is not from the pool, and could be transferred.
    if (chunk.buffer.byteLength === chunkSize) return new Uint8Array(size);
    pool = chunk.buffer;
    poolPosition = chunk.byteOffset;
    poolEnd = poolPosition + chunkSize;
    empty ??= new Uint8Array(pool, 0, 0);
  }
  poolPosition += size;
  return new Uint8Array(pool, poolPosition - size, size);
}

function wholeBuffer({ buffer, byteOffset, length }: Bytes): Bytes {
  return new Uint8Array(buffer, byteOffset, length);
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
  if (!methods || end - start > sliceLimit) return portable.decodeUtf8(bytes, start, end);
  const units = decodesSlowly && transcode(bytes, start, end);
  if (units) return methods.ucs2Slice.call(units.bytes, 0, units.size);
  const text = methods.utf8Slice.call(bytes, start, end);
  // Buffer puts U+FFFD for bad bytes, so only text that has one needs the strict decoder.
  return text.includes("\ufffd") ? portable.decodeUtf8(bytes, start, end) : text;
}

export function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  return methods ? methods.latin1Slice.call(bytes, start, end) : portable.decodeLatin1(bytes, start, end);
}
