import { closeMap, putEntry } from "../../bytes/entries.js";
import type { Read, Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { takeTag } from "../read/framing.js";
import { asStep, type Entries, type Key, readEntry, readMessageEntry } from "../read/maps.js";
import type { ReadScalar } from "../read/scalars.js";
import { takeEnd } from "./read-messages.js";
import { readInt32Fast, readInt64Key, readStringFast } from "./read-scalars.js";

// Faster forms of `readMap` and `readMessageMap`. They take an entry that holds its key and then its value, and leave
// any other to `readEntry` and `readMessageEntry`.

/** In the place of a value's tag: the value is a message, which must be read as a whole. */
const message = -18;

/** A call through a parameter is slow, so the usual keys have calls of their own. */
function takeKey(reader: Reader, read: ReadScalar<Key>): Step {
  if (read === readStringFast) return readStringFast(reader);
  const { position } = reader;
  const byte = position < reader.end ? (reader.bytes[position] as number) : 128;
  if (byte > 127 || (read !== readInt32Fast && read !== readInt64Key)) return asStep(read(reader));
  reader.position = position + 1;
  return byte;
}

/** Moves to the value, if that is all that is left of the entry and is within the limits. */
function reachValue(reader: Reader, valueTag: number): boolean {
  const { position, end } = reader;
  if (position >= end || reader.bytes[position] !== Math.abs(valueTag)) return false;
  reader.position = position + 1;
  return valueTag !== message || (takeEnd(reader) === end && reader.depth >= 1);
}

export function readMapFast<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  valueTag: number,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
): void {
  const { bytes, tag, end } = reader;
  const levels = valueTag === message ? 1 : 0;
  let count = 0;
  let highest = 0;
  do {
    const { position, valuesLeft } = reader;
    const entryEnd = valuesLeft >= 1 ? takeEnd(reader) : -1;
    let key: Step | undefined;
    let value: Value | undefined;
    if (reader.position < entryEnd && bytes[reader.position++] === keyTag) {
      reader.end = entryEnd;
      try {
        key = takeKey(reader, readKey);
        if (reachValue(reader, valueTag)) {
          reader.valuesLeft--;
          reader.depth -= levels;
          value = readValue(reader);
          reader.depth += levels;
        }
      } catch (error) {
        throw withinItem(error, step, key);
      }
      reader.end = end;
    }
    if (value !== undefined && reader.position === entryEnd) highest = putEntry(map, key as Step, value, highest);
    else {
      reader.position = position;
      reader.valuesLeft = valuesLeft;
      highest = levels
        ? readMessageEntry(reader, map, keyTag, readKey, readValue, step, highest)
        : readEntry(reader, map, keyTag, readKey, valueTag, readValue, step, highest);
    }
    count++;
  } while (takeTag(reader, tag));
  closeMap(map, count, highest);
}

export function readMessageMapFast<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
): void {
  readMapFast(reader, map, keyTag, readKey, message, readValue, step);
}
