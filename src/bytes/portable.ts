import type { Bytes, DecodeOptions, EncodeOptions } from "../codec.js";
import { createWriter, type Writer } from "./writer-state.js";

// What any JavaScript runtime offers. For a browser, package.json puts this file in the place of platform.ts.

// Made on first use, since some hosts that have Buffer lack them.
let encoder: TextEncoder | undefined;
let decoder: TextDecoder | undefined;

export const hasBuffer: boolean = false;

/** Up to this many characters, a loop over ASCII text beats a native call. */
export const loopLimit = 96;

/** Any buffer can be transferred here, so none may be shared. */
export function lockedBytes(_size: number): Bytes | undefined {
  return undefined;
}

export function emptyBytes(): Bytes {
  return new Uint8Array(0);
}

/** Bytes with a buffer of their own. They may hold anything at first. */
export function allocate(size: number): Bytes {
  return new Uint8Array(size);
}

/** A bundle has room to check only the limits, since a wrong one would go unseen. */
export function checkOptions({ maxDepth, maxValues }: DecodeOptions & EncodeOptions): void {
  if (!((maxDepth ?? 0) + (maxValues ?? 0) >= 0)) throw new TypeError("maxDepth or maxValues is not a number");
}

/** Taken for the length of a call, so that a hook or converter that encodes gets scratch space of its own. */
let idle: Writer | undefined;

/** The scratch space of a huge message, until the collector wants it. */
let huge: WeakRef<Writer> | undefined;

export function takeWriter(): Writer {
  const writer = idle ?? huge?.deref() ?? createWriter(new Uint8Array(8192));
  idle = huge = undefined;
  return writer;
}

export function resultOf(writer: Writer): Bytes {
  return writer.bytes.slice(0, writer.position);
}

export function releaseWriter(writer: Writer): void {
  if (writer.bytes.length < 1 << 22) idle = writer;
  // Some edge hosts have no WeakRef.
  else if (globalThis.WeakRef) huge = new WeakRef(writer);
}

/** Writes UTF-8, and returns where it ends. There must be room for three bytes per code unit. */
export function putUtf8(bytes: Uint8Array, position: number, text: string): number {
  encoder ??= new TextEncoder();
  return position + encoder.encodeInto(text, bytes.subarray(position)).written;
}

/** Undefined if the bytes are not UTF-8, or are more than a string can hold. */
export function decodeUtf8(bytes: Uint8Array, start: number, end: number): string | undefined {
  decoder ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(bytes.subarray(start, end));
  } catch {
    return undefined;
  }
}

export function decodeLatin1(bytes: Uint8Array, start: number, end: number): string {
  return String.fromCharCode.apply(null, bytes.subarray(start, end) as unknown as number[]);
}
