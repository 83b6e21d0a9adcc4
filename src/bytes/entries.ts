import { setOwn } from "../support/objects.js";

// V8 keeps keys that look like small integers in an array as long as the highest of them, so `{ "404": 1 }` takes 5 kB.
// Whatever builds a map from a payload sets its entries with `putEntry`, and ends with `closeMap`.

/** From this key on, V8 itself weighs an array against a table. */
const indexLimit = 5000;
/** Further past the end of any such array than V8 would stretch it. */
const farIndex = 9000;

/** Takes and returns the highest small integer among the keys so far, which starts as 0. */
export function putEntry(map: object, key: string | number, value: unknown, highest: number): number {
  setOwn(map, key, value);
  if (typeof key === "string" && (key.length > 4 || !(key.charCodeAt(0) < 58))) return highest;
  return +key > highest && +key < indexLimit ? +key : highest;
}

/** Has the engine move the map's `count` entries to a table, if their array is mostly gaps. */
export function closeMap(map: object, count: number, highest: number): void {
  if (highest < 16 + 6 * count || farIndex in map) return;
  (map as unknown[])[farIndex] = 0;
  delete (map as unknown[])[farIndex];
}
