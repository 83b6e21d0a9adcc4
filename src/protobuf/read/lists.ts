import type { Read, Reader } from "../../bytes/reader.js";
import { type Step, within } from "../../support/failure.js";
import { readEnd } from "./framing.js";
import { readMessage } from "./messages.js";

// The lists are the reader's own until it returns them, even where their type is read-only.

export function readItem<Item>(reader: Reader, list: readonly Item[], read: Read<NoInfer<Item>>, step?: Step): void {
  try {
    (list as Item[]).push(read(reader));
  } catch (error) {
    throw within(within(error, list.length), step);
  }
}

export function readMessageItem<Item>(
  reader: Reader,
  list: readonly Item[],
  read: Read<NoInfer<Item>>,
  step?: Step,
): void {
  try {
    (list as Item[]).push(readMessage(reader, read));
  } catch (error) {
    throw within(within(error, list.length), step);
  }
}

/** `isKnown` may take an item away as unknown data. */
export function readPacked<Item>(
  reader: Reader,
  list: readonly Item[],
  read: Read<NoInfer<Item>>,
  step?: Step,
  isKnown?: () => boolean,
): void {
  const outerEnd = reader.end;
  reader.end = readEnd(reader, step);
  // Such an item is kept with the tag that it would have had alone.
  reader.tag -= 2;
  try {
    while (reader.position < reader.end) if (!isKnown || isKnown()) (list as Item[]).push(read(reader));
  } catch (error) {
    throw within(within(error, list.length), step);
  }
  reader.end = outerEnd;
}

/** `readPacked` for int32 and uint32, which agree on small numbers, so those need no call. */
export function readPackedVarints(reader: Reader, list: readonly number[], read: Read<number>, step?: Step): void {
  const { bytes, end: outerEnd } = reader;
  const end = readEnd(reader, step);
  const items = list as number[];
  let { position } = reader;
  reader.end = end;
  try {
    while (position < end) {
      const first = bytes[position] as number;
      if (first < 128) {
        items.push(first);
        position++;
      } else if (position + 1 < end && (bytes[position + 1] as number) < 128) {
        items.push((first & 127) | ((bytes[position + 1] as number) << 7));
        position += 2;
      } else {
        reader.position = position;
        items.push(read(reader));
        position = reader.position;
      }
    }
  } catch (error) {
    throw within(within(error, list.length), step);
  }
  reader.position = end;
  reader.end = outerEnd;
}
