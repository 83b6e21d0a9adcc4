import type { Bytes } from "../codec.js";
import { allocate } from "./platform.js";

export { allocate, emptyBytes } from "./platform.js";

/** A copy of part of `source` that nothing will change later. */
export function copyOut(source: Uint8Array, start: number, end: number, copy = allocate(end - start)): Bytes {
  // A loop beats making a view to copy from, up to about this size.
  if (end - start > 48) copy.set(source.subarray(start, end));
  else for (let index = start; index < end; index++) copy[index - start] = source[index] as number;
  return copy;
}
