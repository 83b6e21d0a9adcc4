import type { Bytes } from "../codec.js";
import type { Writer } from "./writer.js";

// A typed array with a buffer of its own costs hundreds of nanoseconds, unless it has at most 64 bytes and so fits the
// JavaScript heap. Larger results are cut from a pool where its buffer can be locked against transfer, which only
// Node.js offers. Nothing but results goes there, since a byte stream of Node.js 20 or 22 detaches even a locked buffer.

interface Host {
  process?: { getBuiltinModule?(name: string): { markAsUntransferable?(buffer: ArrayBuffer): void } | undefined };
}

/** Null where there is no way to lock a buffer. */
let lock: ((buffer: ArrayBuffer) => void) | null | undefined;

function findLock(): typeof lock {
  if ("Deno" in globalThis || "Bun" in globalThis) return null;
  return (globalThis as Host).process?.getBuiltinModule?.("worker_threads")?.markAsUntransferable ?? null;
}

/** Bytes that cannot be transferred, and so may be shared. */
export function lockedBytes(size: number): Bytes | undefined {
  if (lock === undefined) lock = findLock();
  if (!lock) return undefined;
  const bytes = new Uint8Array(new ArrayBuffer(size));
  lock(bytes.buffer);
  return bytes;
}

const poolSize = 8192;

let pool: Bytes | undefined;
let poolBuffer: ArrayBuffer;
let used = 0;

/** A copy of what the writer holds, unless that is better off with a buffer of its own. */
export function pooledResult({ bytes, position: size, prefixes }: Writer): Bytes | undefined {
  if (size <= 64 || size > poolSize / 2) return undefined;
  // Making a view to copy from costs more than the copy, so there is a lasting one for each multiple of 16.
  const step = (size + 15) >> 4;
  // A pool that was detached has no length, and so is replaced like a full one.
  if (!pool || used + step * 16 > pool.length) {
    pool = lockedBytes(poolSize);
    if (!pool) return undefined;
    poolBuffer = pool.buffer;
    used = 0;
  }
  const start = used;
  prefixes[step] ??= bytes.subarray(0, step * 16);
  pool.set(prefixes[step], start);
  used += step * 16;
  // What follows the result in the scratch space is left over from other calls.
  for (let index = start + size; index < used; index++) pool[index] = 0;
  return new Uint8Array(poolBuffer, start, size);
}
