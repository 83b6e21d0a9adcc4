import { setOwn } from "../support/objects.js";

// V8 keeps keys that look like small integers in an array as long as the highest of them, so `{ "404": 1 }` takes 5 kB.
// Whatever builds a map from a payload sets its entries with `putEntry`, and ends with `closeMap`.

/** From this key on, V8 itself weighs an array against a table. */
const indexLimit = 5000;
/** Further past the end of any such array than V8 would stretch it. */
const farIndex = 9000;

/** The number of up to four digits that `key` spells, or -1. */
export function indexOf(key: string): number {
  if (key.length > 4 || key.length === 0 || (key.length > 1 && key.charCodeAt(0) === 48)) return -1;
  let index = 0;
  for (let at = 0; at < key.length; at++) {
    const digit = key.charCodeAt(at) - 48;
    if (digit < 0 || digit > 9) return -1;
    index = index * 10 + digit;
  }
  return index;
}

/** Takes and returns the highest small integer among the keys so far, which starts as 0. */
export function putEntry(map: object, key: string | number, value: unknown, highest: number): number {
  const index = typeof key === "number" ? key : indexOf(key);
  // A store by number is quicker than one by its digits.
  setOwn(map, index < 0 ? key : index, value);
  return index > highest && index < indexLimit ? index : highest;
}

/** Has the engine move the map's `count` entries to a table, if their array is mostly gaps. */
export function closeMap(map: object, count: number, highest: number): void {
  if (highest < 16 + 6 * count || farIndex in map) return;
  (map as unknown[])[farIndex] = 0;
  delete (map as unknown[])[farIndex];
}
