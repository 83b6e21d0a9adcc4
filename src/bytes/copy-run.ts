import { copyOut } from "./allocate.js";
import { lockedBytes } from "./platform.js";

export type Bounds = [start: number, end: number];

/**
 * Copies of the items of a list, which lie one after another. Those too long for the JavaScript heap would each cost a
 * buffer, so they share one, where that cannot be transferred. Each item keeps all of it alive, so it is not large.
 */
export function copyRun(bytes: Uint8Array, items: Bounds[]): Uint8Array[] {
  const first = items[0]?.[0] ?? 0;
  const size = (items.at(-1)?.[1] ?? 0) - first;
  const isShared = items.length > 3 && size <= 32768 && items.every(([start, end]) => end - start <= 4096);
  const run = isShared ? lockedBytes(size) : undefined;
  if (!run) return items.map(([start, end]) => copyOut(bytes, start, end));
  run.set(bytes.subarray(first, first + size));
  const { buffer } = run;
  return items.map(([start, end]) => new Uint8Array(buffer, start - first, end - start));
}
