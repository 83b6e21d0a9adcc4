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

/**
 * `readPacked` for int32 and uint32, which agree on small numbers, so those need no call. It returns the list: a new
 * one of the right size for the first run, since one that grows by `push` starts with room for 17.
 */
export function readPackedVarints(
  reader: Reader,
  earlier: readonly number[],
  read: Read<number>,
  step?: Step,
): number[] {
  const { bytes, end: outerEnd } = reader;
  const end = readEnd(reader, step);
  let { position } = reader;
  let index = earlier.length;
  const list = index > 0 ? (earlier as number[]) : new Array<number>(countVarints(bytes, position, end));
  reader.end = end;
  try {
    for (; position < end; index++) {
      const start = position;
      let byte = bytes[position++] as number;
      let item = byte & 127;
      for (let shift = 7; byte > 127 && shift < 28 && position < end; shift += 7) {
        byte = bytes[position++] as number;
        item |= (byte & 127) << shift;
      }
      if (byte < 128) list[index] = item;
      else {
        reader.position = start;
        list[index] = read(reader);
        position = reader.position;
      }
    }
  } catch (error) {
    throw within(within(error, index), step);
  }
  reader.position = end;
  reader.end = outerEnd;
  return list;
}

function countVarints(bytes: Uint8Array, start: number, end: number): number {
  let count = end - start;
  for (let position = start; position < end; position++) count -= (bytes[position] as number) >> 7;
  return count;
}
