import { closeMap, putEntry } from "../../bytes/entries.js";
import { countValues, createReader, type Read, type Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { nextField, readEnd, takeTag } from "./framing.js";
import { locate, type Pieces, readPieces } from "./pieces.js";
import type { ReadScalar } from "./scalars.js";
import { readUnknown } from "./unknown.js";

export type Key = string | number | bigint | boolean;
export type Entries<Value> = { readonly [key: string]: Value };

/** What a missing key or value stands for. Zero bytes are the zero value of every scalar. */
function readZero<Value>(reader: Reader, read: Read<Value>): Value {
  return read(createReader(new Uint8Array(8), reader.options));
}

export function asStep(key: Key): Step {
  // Printing a bigint is slow, and a small number is the same key.
  if (typeof key === "bigint" && BigInt.asIntN(32, key) === key) return Number(key);
  return typeof key === "bigint" || typeof key === "boolean" ? String(key) : key;
}

/** Narrows the reader to an entry, and returns the end to go back to. */
export function enterEntry(reader: Reader, step?: Step): number {
  const outerEnd = reader.end;
  reader.end = readEnd(reader, step);
  return outerEnd;
}

/** An entry is no level of nesting, so it must not take the next piece or the end tag of its parent for its own. */
export function nextEntryField(reader: Reader): boolean {
  return reader.position < reader.end && nextField(reader);
}

function skipEntryField(reader: Reader): void {
  const { groupDepth } = reader;
  reader.groupDepth = undefined;
  readUnknown(reader);
  reader.groupDepth = groupDepth;
}

/** Takes and returns the `highest` of `putEntry`. */
export function readEntry<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  valueTag: number,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
  highest = 0,
): number {
  const outerEnd = enterEntry(reader, step);
  let key: Step | undefined;
  let value: Value | undefined;
  let hasValue = false;
  try {
    countValues(reader);
    while (nextEntryField(reader)) {
      if (reader.tag === keyTag) key = asStep(readKey(reader));
      else if (reader.tag === valueTag) {
        value = readValue(reader);
        hasValue = true;
      } else skipEntryField(reader);
    }
    key ??= asStep(readZero(reader, readKey));
    if (!hasValue) value = readZero(reader, readValue);
  } catch (error) {
    throw withinItem(error, step, key);
  }
  reader.end = outerEnd;
  return putEntry(map, key, value, highest);
}

export function readMessageEntry<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
  highest = 0,
): number {
  const outerEnd = enterEntry(reader, step);
  let key: Step | undefined;
  let pieces: Pieces | undefined;
  let value: Value;
  try {
    while (nextEntryField(reader)) {
      if (reader.tag === keyTag) key = asStep(readKey(reader));
      else if (reader.tag === 18) pieces = locate(reader, pieces);
      else skipEntryField(reader);
    }
    key ??= asStep(readZero(reader, readKey));
    value = readPieces(reader, pieces ?? { tag: 18, bounds: [reader.end, reader.end] }, readValue);
  } catch (error) {
    throw withinItem(error, step, key);
  }
  reader.end = outerEnd;
  return putEntry(map, key, value, highest);
}

/** Reads the entries that follow one another. `isKnown` may take one away as unknown data. */
export function readMap<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  valueTag: number,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
  isKnown?: () => boolean,
): void {
  const { tag } = reader;
  let count = 0;
  let highest = 0;
  do {
    if (isKnown && !isKnown()) continue;
    highest = readEntry(reader, map, keyTag, readKey, valueTag, readValue, step, highest);
    count++;
  } while (takeTag(reader, tag));
  closeMap(map, count, highest);
}

export function readMessageMap<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
): void {
  const { tag } = reader;
  let count = 0;
  let highest = 0;
  do {
    highest = readMessageEntry(reader, map, keyTag, readKey, readValue, step, highest);
    count++;
  } while (takeTag(reader, tag));
  closeMap(map, count, highest);
}
