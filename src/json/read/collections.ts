import { fail, within } from "../../support/failure.js";
import { setOwn } from "../../support/objects.js";
import { characters } from "../characters.js";
import type { KeyCheck } from "../map-keys.js";
import { readIntegerKey } from "./numbers.js";
import { afterSpace, type Read, type Reader } from "./reader.js";
import { readString } from "./strings.js";
import { checkKeyStart, firstItem, firstKey, nextItem, nextKey, passColon, skipValue } from "./structure.js";

const { comma, zero } = characters;

export function readList<Item>(reader: Reader, read: Read<Item>): Item[] {
  const list: Item[] = [];
  for (let more = firstItem(reader); more; more = nextItem(reader)) {
    try {
      list.push(read(reader));
    } catch (error) {
      throw within(error, list.length);
    }
  }
  return trimmed(list);
}

/** A list starts with room for 17 items, which makes many short ones costly to keep. */
function trimmed<Item>(list: Item[]): Item[] {
  return list.length < 12 ? list.slice() : list;
}

/** As `readList`, for types that hold every integer of up to nine digits. Runs of those are read without a call. */
export function readIntegers(reader: Reader, read: Read<number>): number[] {
  const list: number[] = [];
  const { bytes } = reader;
  for (let more = firstItem(reader); more; more = nextItem(reader)) {
    let start = reader.position | 0;
    let value = 0;
    for (let position = start; ; position++) {
      const digit = (bytes[position] as number) - zero;
      if (digit >>> 0 <= 9) {
        value = (Math.imul(value, 10) + digit) | 0;
        continue;
      }
      const length = position - start;
      if (digit !== comma - zero || length === 0 || length > 9 || (length > 1 && bytes[start] === zero)) break;
      list.push(value);
      value = 0;
      start = position + 1;
    }
    reader.position = afterSpace(bytes, start);
    try {
      list.push(read(reader));
    } catch (error) {
      throw within(error, list.length);
    }
  }
  return trimmed(list);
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
  for (let more = firstKey(reader); more; more = nextKey(reader)) {
    checkKeyStart(reader);
    const name = checkKey ? readName(reader) : readIntegerKey(reader, readName);
    passColon(reader);
    try {
      const key = checkKey && typeof name === "string" ? checkKey(name) : name;
      const value = key === undefined ? skipValue(reader) : read(reader);
      if (value !== undefined) setOwn(map, key as string | number, value);
    } catch (error) {
      throw within(error, String(name));
    }
  }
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
