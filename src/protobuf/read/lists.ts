import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { readEnd } from "./framing.js";
import { readGroup, readMessage } from "./messages.js";

// The lists are the reader's own until it returns them, even where their type is read-only.

export function readItem<Item>(reader: Reader, list: readonly Item[], read: Read<NoInfer<Item>>, step?: Step): void {
  try {
    countValues(reader);
    (list as Item[]).push(read(reader));
  } catch (error) {
    throw withinItem(error, step, list.length);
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
    throw withinItem(error, step, list.length);
  }
}

export function readGroupItem<Item>(
  reader: Reader,
  list: readonly Item[],
  read: Read<NoInfer<Item>>,
  step?: Step,
): void {
  try {
    (list as Item[]).push(readGroup(reader, read));
  } catch (error) {
    throw withinItem(error, step, list.length);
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
    while (reader.position < reader.end) {
      countValues(reader);
      if (!isKnown || isKnown()) (list as Item[]).push(read(reader));
    }
  } catch (error) {
    throw withinItem(error, step, list.length);
  }
  reader.end = outerEnd;
}
