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

/** `copyOut` for up to 64 bytes, which stay on the JavaScript heap. Each turn of a loop costs as much as a few bytes do. */
export function copyShort(source: Uint8Array, start: number, length: number): Bytes {
  const copy = new Uint8Array(length);
  let index = 0;
  for (; index < length - 3; index += 4) {
    const at = start + index;
    copy[index] = source[at] as number;
    copy[index + 1] = source[at + 1] as number;
    copy[index + 2] = source[at + 2] as number;
    copy[index + 3] = source[at + 3] as number;
  }
  for (; index < length; index++) copy[index] = source[start + index] as number;
  return copy;
}
