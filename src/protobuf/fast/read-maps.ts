import { closeMap, putEntry } from "../../bytes/entries.js";
import type { Read, Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { takeTag } from "../read/framing.js";
import { asStep, type Entries, type Key, readEntry } from "../read/maps.js";
import type { ReadScalar } from "../read/scalars.js";

/** `readEntry` for a short one that holds a key and then a value. For any other it gives -1, and stays where it is. */
function takeEntry<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  valueTag: number,
  readValue: Read<Value>,
  step: Step | undefined,
  highest: number,
): number {
  const { bytes, position, end } = reader;
  const length = position < end ? (bytes[position] as number) : 0;
  const entryEnd = position + 1 + length;
  if (length < 4 || length > 127 || entryEnd > end || bytes[position + 1] !== keyTag || reader.valuesLeft < 1)
    return -1;
  let key: Step | undefined;
  reader.position = position + 2;
  reader.end = entryEnd;
  try {
    key = asStep(readKey(reader));
    if (reader.position < entryEnd && bytes[reader.position++] === valueTag) {
      const value = readValue(reader);
      if (reader.position === entryEnd) {
        reader.end = end;
        reader.valuesLeft--;
        return putEntry(map, key, value, highest);
      }
    }
  } catch (error) {
    throw withinItem(error, step, key);
  }
  reader.position = position;
  reader.end = end;
  return -1;
}

/** `readMap`, with less work for the usual entry. */
export function readMapFast<Value>(
  reader: Reader,
  map: Entries<Value>,
  keyTag: number,
  readKey: ReadScalar<Key>,
  valueTag: number,
  readValue: Read<NoInfer<Value>>,
  step?: Step,
): void {
  const { tag } = reader;
  let count = 0;
  let highest = 0;
  do {
    const taken = takeEntry(reader, map, keyTag, readKey, valueTag, readValue, step, highest);
    highest = taken < 0 ? readEntry(reader, map, keyTag, readKey, valueTag, readValue, step, highest) : taken;
    count++;
  } while (takeTag(reader, tag));
  closeMap(map, count, highest);
}
