import type { Bytes, EncodeOptions } from "../codec.js";
import * as portable from "./portable.js";
import { createWriter, type Writer } from "./writer-state.js";

// A typed array with a buffer of its own costs hundreds of nanoseconds, unless it has at most 64 bytes and so fits the
// JavaScript heap. Larger results are written in a pool, where its buffer can be locked against transfer, which only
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

const poolSize = 32768;
/** A larger result gets a buffer of its own. */
const largest = 4096;

/** It goes on from where the last result ends. */
let pool: Writer | undefined;
let poolBuffer: ArrayBuffer;
/** Whether a call is writing in the pool. A hook or converter that encodes gets scratch space. */
let isTaken = false;
/** After a large message the next is likely large too, and would only spoil the pool. */
let wasLarge = false;

function renewPool(): Writer | undefined {
  const bytes = lockedBytes(poolSize);
  if (bytes) poolBuffer = bytes.buffer;
  pool = bytes && createWriter(bytes);
  return pool;
}

export function takeWriter(options: EncodeOptions): Writer {
  if (wasLarge || isTaken || options.into || options.ownBuffer) return portable.takeWriter();
  // A pool that was detached has no length.
  const writer = pool !== undefined && pool.start + largest <= pool.bytes.length ? pool : renewPool();
  isTaken = writer !== undefined;
  return writer ?? portable.takeWriter();
}

export function resultOf(writer: Writer): Bytes {
  const { bytes, start, position } = writer;
  const size = position - start;
  wasLarge = size > largest;
  if (size <= 64) {
    const result = new Uint8Array(size);
    for (let index = 0; index < size; index++) result[index] = bytes[start + index] as number;
    return result;
  }
  // Made from another array, it is not filled with zeros first.
  if (wasLarge || writer !== pool || bytes.length !== poolSize) return new Uint8Array(bytes.subarray(start, position));
  writer.start = (position + 7) & ~7;
  return new Uint8Array(poolBuffer, start, size);
}

export function releaseWriter(writer: Writer): void {
  if (writer === pool) {
    isTaken = false;
    if (writer.bytes.length !== poolSize) pool = undefined;
  } else portable.releaseWriter(writer);
}
