import { type Bounds, copyRun } from "../../bytes/copy-run.js";
import { closeMap, putEntry } from "../../bytes/entries.js";
import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { fail, refuse, within } from "../../support/failure.js";
import { fromDigits } from "../../support/scalars.js";
import { familyOf, int32At, isString, peek, readLength, sizeAfter } from "./headers.js";
import {
  readBytes,
  readDouble,
  readInt32,
  readInt64,
  readSafeInteger,
  readString,
  readUint32,
  readUint64,
} from "./quick-scalars.js";
import { readBool } from "./scalars.js";

/** Reads a list's header, and returns its length. `cost` is what an item counts against `maxValues`. */
export function openList(reader: Reader, cost = 1): number {
  const { position } = reader;
  const marker = reader.bytes[position] as number;
  let count = marker & 15;
  if (marker >> 4 === 9) reader.position = position + 1;
  else count = readLength(reader, "an array");
  if (cost > 0) countValues(reader, count);
  return count;
}

/** Nested lists may each claim the whole payload, so only a short one gets its room in advance. */
export function roomFor(count: number): number {
  return count <= 4096 ? count : 0;
}

/** In the least code. For speed, each list has a loop of its own. */
export function readList<Item>(reader: Reader, readItem: Read<Item>, cost = 1): Item[] {
  const count = readLength(reader, "an array");
  countValues(reader, count * cost);
  const list: Item[] = [];
  try {
    while (list.length < count) list.push(readItem(reader));
  } catch (error) {
    throw within(error, list.length);
  }
  return list;
}

/** `readList` for integers that appear as numbers. Small ones need no call, and the engine keeps the list unboxed. */
export function readIntegerList(reader: Reader, readItem: Read<number>): number[] {
  const count = openList(reader);
  const { bytes, end } = reader;
  const isWide = readItem === readInt32 || readItem === readUint32 || readItem === readSafeInteger;
  const list = new Array<number>(count);
  let { position } = reader;
  let index = 0;
  try {
    for (; index < count; index++) {
      const marker = bytes[position] as number;
      if (marker < 0x80) {
        list[index] = marker;
        position++;
      } else if (isWide && marker === 0xcc && position + 1 < end) {
        list[index] = bytes[position + 1] as number;
        position += 2;
      } else if (isWide && marker === 0xcd && position + 2 < end) {
        list[index] = ((bytes[position + 1] as number) << 8) | (bytes[position + 2] as number);
        position += 3;
      } else if (isWide && marker === 0xce && position + 4 < end && (bytes[position + 1] as number) < 0x40) {
        list[index] = int32At(bytes, position + 1);
        position += 5;
      } else {
        reader.position = position;
        list[index] = readItem(reader);
        position = reader.position;
      }
    }
  } catch (error) {
    throw within(error, index);
  }
  reader.position = position;
  return list;
}

/** `readList` for floats. With a loop of their own, the engine boxes neither the items nor the list. */
export function readDoubleList(reader: Reader, readItem: Read<number>): number[] {
  const count = openList(reader);
  const list = new Array<number>(count);
  let index = 0;
  try {
    for (; index < count; index++) list[index] = readItem === readDouble ? readDouble(reader) : readItem(reader);
  } catch (error) {
    throw within(error, index);
  }
  return list;
}

/** `readList` for binary data. If the first item is long, the others likely are too. */
export function readBytesList(reader: Reader, readItem: Read<Uint8Array>): Uint8Array[] {
  const { bytes, position } = reader;
  const first = position + 1 + sizeAfter(peek(reader));
  const isLong = bytes[first] === 0xc5 || (bytes[first] === 0xc4 && (bytes[first + 1] as number) > 64);
  return isLong ? copyRun(bytes, readList(reader, readBounds)) : readList(reader, readItem);
}

function readBounds(reader: Reader): Bounds {
  const length = readLength(reader, "binary data");
  reader.position += length;
  return [reader.position - length, reader.position];
}

/** Some versions of MessagePack-CSharp write a list of bytes as binary data. */
export function readByteList(reader: Reader, readItem: Read<number>): number[] {
  if (familyOf(peek(reader)) !== "binary data") return readIntegerList(reader, readItem);
  const bytes = readBytes(reader);
  countValues(reader, bytes.length);
  return [...bytes];
}

export function checkTupleLength(length: number, required: number, declared: number, hasRest: boolean): void {
  if (length < required) fail("missing_field", `expected at least ${required} items, got ${length}`);
  if (length > declared && !hasRest) fail("wrong_type", `expected at most ${declared} items, got ${length}`);
}

export function readTuple<Tuple>(
  reader: Reader,
  required: number,
  items: Read<unknown>[],
  rest?: Read<unknown>,
): Tuple {
  const start = reader.position;
  const length = readLength(reader, "an array");
  reader.position = start;
  checkTupleLength(length, required, items.length, rest !== undefined);
  let index = 0;
  return readList(reader, () => ((items[index++] ?? rest) as Read<unknown>)(reader)) as Tuple;
}

export function readMap<Value>(
  reader: Reader,
  readKey: Read<string | number>,
  readValue: Read<Value>,
): { [key: string]: Value } {
  const map = {};
  const count = readLength(reader, "a map");
  countValues(reader, count);
  let highest = 0;
  for (let index = 0; index < count; index++) {
    const key = readKey(reader);
    try {
      highest = putEntry(map, key, readValue(reader), highest);
    } catch (error) {
      throw within(error, String(key));
    }
  }
  closeMap(map, count, highest);
  return map;
}

// Keys of other types may also come as strings, which is all that JavaScript writers have.

export function readIntegerKey(reader: Reader, minimum: bigint, maximum: bigint): string | number {
  const start = reader.position;
  const marker = peek(reader);
  // Every integer type holds these, and a number is a faster key than its digits.
  if (marker < 0x80) return readUint32(reader);
  if (marker >= 0xcc && marker <= 0xce) {
    const key = readUint32(reader);
    if (key <= maximum) return key;
    reader.position = start;
  }
  const key = isString(reader)
    ? fromDigits(readString(reader))
    : marker === 0xcf
      ? readUint64(reader)
      : readInt64(reader);
  if (key >= minimum && key <= maximum) return String(key);
  reader.position = start;
  refuse(`a key from ${minimum} to ${maximum}`, key, undefined, "out_of_range");
}

export function readBoolKey(reader: Reader): string {
  return isString(reader) ? checkBoolKey(readString(reader)) : String(readBool(reader));
}

export function checkBoolKey(key: string): string {
  return key === "true" || key === "false" ? key : refuse('the key "true" or "false"', key);
}
