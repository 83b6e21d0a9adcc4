import type { Bytes } from "../codec.js";
import { NativeBuffer } from "./native.js";

// A typed array of its own costs microseconds once it is too large for the JavaScript heap, at 64 bytes. Mid-sized
// ones are therefore cut from Node's Buffer pool, which cannot be transferred, so handing one to a worker damages no
// other. No other runtime makes that promise.
const hasSafePool = NativeBuffer && !("Deno" in globalThis || "Bun" in globalThis);

let pool: ArrayBuffer;
let poolPosition = 0;
let poolEnd = 0;

export function allocate(size: number): Bytes {
  if (size <= 64 || size > 2048 || !hasSafePool) return new Uint8Array(size);
  if (poolPosition + size > poolEnd) {
    // The most that Node serves from its pool.
    const chunk = (NativeBuffer as NonNullable<typeof NativeBuffer>).allocUnsafe(4088);
    pool = chunk.buffer;
    poolPosition = chunk.byteOffset;
    poolEnd = poolPosition + 4088;
  }
  poolPosition += size;
  return new Uint8Array(pool, poolPosition - size, size);
}

/** A copy of part of `source` that nothing will change later. */
export function copyOut(source: Uint8Array, start: number, end: number, copy = allocate(end - start)): Bytes {
  // A loop beats making a view to copy from, up to about this size.
  if (end - start > 48) copy.set(source.subarray(start, end));
  else for (let index = start; index < end; index++) copy[index - start] = source[index] as number;
  return copy;
}
