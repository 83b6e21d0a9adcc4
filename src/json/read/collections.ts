import { closeMap, putEntry } from "../../bytes/entries.js";
import { countValues } from "../../bytes/reader.js";
import { fail, within } from "../../support/failure.js";
import type { KeyCheck } from "../map-keys.js";
import { readIntegerKey } from "./numbers.js";
import type { Read, Reader } from "./reader.js";
import { readString } from "./strings.js";
import { checkKeyStart, firstItem, firstKey, nextItem, nextKey, passColon, skipValue } from "./structure.js";

/** `cost` is what an item counts against `maxValues`. A message counts itself. */
export function readList<Item>(reader: Reader, read: Read<Item>, cost = 1): Item[] {
  if (!firstItem(reader)) return [];
  // A list that grows from nothing gets room for 17 items, by a call, which makes many short ones costly.
  const list = new Array<Item>(6);
  let count = 0;
  do {
    try {
      if (cost > 0) countValues(reader);
      const item = read(reader);
      if (count < 6) list[count] = item;
      else list.push(item);
    } catch (error) {
      throw within(error, count);
    }
    count++;
  } while (nextItem(reader));
  while (list.length > count) list.pop();
  return list;
}

export function readTuple<Tuple>(
  reader: Reader,
  items: Read<unknown>[],
  required: number,
  rest?: Read<unknown>,
): Tuple {
  let count = 0;
  const tuple = readList(reader, () => {
    const read = items[count++] ?? rest ?? fail("wrong_type", `expected at most ${items.length} items`);
    return read(reader);
  });
  if (count < required) fail("missing_field", `expected at least ${required} items`, count);
  return tuple as Tuple;
}

/** Of two entries with one key the last wins, as in JSON.parse. One with an unknown enum value is left out. */
export function readMap<Value>(
  reader: Reader,
  read: Read<Value | undefined>,
  checkKey?: KeyCheck,
  readName: Read<string | number> = readString,
): { [key: string]: Value } {
  const map: { [key: string]: Value } = {};
  let count = 0;
  let highest = 0;
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    checkKeyStart(reader);
    const name = checkKey ? readName(reader) : readIntegerKey(reader, readName);
    passColon(reader);
    try {
      countValues(reader);
      const key = checkKey && typeof name === "string" ? checkKey(name) : name;
      const value = key === undefined ? skipValue(reader) : read(reader);
      if (value !== undefined) highest = putEntry(map, key as string | number, value, highest);
    } catch (error) {
      throw within(error, String(name));
    }
    count++;
  }
  closeMap(map, count, highest);
  return map;
}

/** Leaves out the unknown enum values. */
export function knownItems<Item>(list: (Item | undefined)[]): Item[] {
  return (list.includes(undefined) ? list.filter((item) => item !== undefined) : list) as Item[];
}

/** An extension does not tell an empty list from none. */
export function unlessEmpty<Item>(list: Item[]): Item[] | undefined {
  return list.length > 0 ? list : undefined;
}
