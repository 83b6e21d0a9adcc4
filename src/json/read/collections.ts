import { closeMap, putEntry } from "../../bytes/entries.js";
import { countValues } from "../../bytes/reader.js";
import { fail, within } from "../../support/failure.js";
import type { KeyCheck } from "../map-keys.js";
import { readIntegerKey } from "./numbers.js";
import { afterSpace, type Read, type Reader } from "./reader.js";
import { readString } from "./strings.js";
import { checkKeyStart, firstItem, firstKey, nextItem, nextKey, passColon, skipValue } from "./structure.js";

const closeBracket = 0x5d;
const comma = 0x2c;
const zero = 0x30;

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

/** As `readList`, for types that hold every integer of up to nine digits. Those are read without a call. */
export function readIntegers(reader: Reader, read: Read<number>): number[] {
  if (!firstItem(reader)) return [];
  const { bytes } = reader;
  const list = new Array<number>(6);
  let count = 0;
  let start = reader.position | 0;
  for (;;) {
    let position = start;
    let value = 0;
    let digit = (bytes[position] as number) - zero;
    for (; digit >>> 0 <= 9; digit = (bytes[++position] as number) - zero) value = (Math.imul(value, 10) + digit) | 0;
    const isPlain = (position - start - 1) >>> 0 < 9 && (position === start + 1 || bytes[start] !== zero);
    if (isPlain && (digit === comma - zero || digit === closeBracket - zero) && reader.valuesLeft > 0) {
      reader.valuesLeft--;
      list[count++] = value;
      start = position + 1;
      if (digit === comma - zero) continue;
      reader.position = start;
      break;
    }
    reader.position = afterSpace(bytes, start);
    try {
      countValues(reader);
      list[count] = read(reader);
    } catch (error) {
      throw within(error, count);
    }
    count++;
    if (!nextItem(reader)) break;
    start = reader.position;
  }
  while (list.length > count) list.pop();
  return list;
}

/** As `readList`, for floats. With a loop of their own, the engine does not box the list. */
export function readDoubles(reader: Reader, read: Read<number>): number[] {
  const list: number[] = [];
  for (let more = firstItem(reader); more; more = nextItem(reader)) {
    try {
      countValues(reader);
      list.push(read(reader));
    } catch (error) {
      throw within(error, list.length);
    }
  }
  // A list starts with room for 17 items, which makes many short ones costly to keep.
  return list.length < 12 ? list.slice() : list;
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
