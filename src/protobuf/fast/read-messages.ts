import { copyOut } from "../../bytes/allocate.js";
import { lockedBytes } from "../../bytes/platform.js";
import { countValues, type Read, type Reader } from "../../bytes/reader.js";
import { type Step, within } from "../../support/failure.js";
import { readEnd } from "../read/framing.js";
import { readItem } from "../read/lists.js";
import { type ReadBody, readMessage } from "../read/messages.js";

// Faster forms of what ../read does, with the same results and errors. For a list they count the items ahead, and so
// return it: one of the right size, since one that grows by `push` starts with room for 17 and is copied as it grows.

export function readMessageFast<Value>(reader: Reader, read: ReadBody<Value>, step?: Step, earlier?: unknown): Value {
  const { bytes, end: outerEnd, depth } = reader;
  let { position } = reader;
  let length = position + 1 < outerEnd ? (bytes[position++] as number) : -1;
  if (length > 127) length = (length & 127) | ((bytes[position++] as number) << 7);
  if (length >> 14 !== 0 || position + length > outerEnd || depth < 1 || reader.valuesLeft < 1) {
    return readMessage(reader, read, step, earlier);
  }
  reader.position = position;
  reader.end = position + length;
  reader.depth = depth - 1;
  reader.valuesLeft--;
  try {
    const value = read(reader, earlier as never);
    reader.depth = depth;
    reader.end = outerEnd;
    return value;
  } catch (error) {
    throw within(error, step);
  }
}

/** How many delimited fields follow one another from here, with the tag that was just read. It may find too few. */
function countRun({ bytes, position, end, tag, valuesLeft }: Reader): number {
  let count = 1;
  for (let at = position; count < valuesLeft; count++) {
    let length = bytes[at++] as number;
    if (length > 127) length = (length & 127) | ((bytes[at++] as number) << 7);
    at += length;
    if (length > 0x3fff || at + 1 >= end) break;
    let next = bytes[at++] as number;
    if (next > 127) next = (next & 127) | ((bytes[at++] as number) << 7);
    if (next !== tag || next > 0x3fff || (tag < 128 && (bytes[at - 1] as number) !== tag) || at > end) break;
  }
  return count;
}

/** Strings or bytes. */
export function readList<Item>(
  reader: Reader,
  earlier: readonly Item[],
  read: Read<NoInfer<Item>>,
  step?: Step,
): Item[] {
  if (earlier.length > 0) {
    readItem(reader, earlier, read, step);
    return earlier as Item[];
  }
  const tagSize = reader.tag < 128 ? 1 : 2;
  const list = new Array<Item>(countRun(reader));
  let index = 0;
  try {
    for (; index < list.length; index++) {
      if (index > 0) reader.position += tagSize;
      countValues(reader);
      list[index] = read(reader);
    }
  } catch (error) {
    throw within(within(error, index), step);
  }
  return list;
}

function readBounds(reader: Reader): [start: number, end: number] {
  const end = readEnd(reader);
  const start = reader.position;
  reader.position = end;
  return [start, end];
}

/** Items that are too long for the JavaScript heap share one copy of their run, where that cannot be transferred. */
export function readBytesList(
  reader: Reader,
  earlier: readonly Uint8Array[],
  read: Read<Uint8Array>,
  step?: Step,
): Uint8Array[] {
  const { bytes, position: first } = reader;
  if (earlier.length > 0 || !((bytes[first] as number) > 64)) return readList(reader, earlier, read, step);
  const bounds = readList<[number, number]>(reader, [], readBounds, step);
  const size = reader.position - first;
  const isShared = bounds.length > 3 && size <= 32768 && bounds.every(([start, end]) => end - start <= 4096);
  const run = isShared ? lockedBytes(size) : undefined;
  if (!run) return bounds.map(([start, end]) => copyOut(bytes, start, end));
  run.set(bytes.subarray(first, first + size));
  const { buffer } = run;
  return bounds.map(([start, end]) => new Uint8Array(buffer, start - first, end - start));
}

export function readMessages<Item>(
  reader: Reader,
  earlier: readonly Item[],
  read: Read<NoInfer<Item>>,
  step?: Step,
): Item[] {
  const tagSize = reader.tag < 128 ? 1 : 2;
  let index = earlier.length;
  try {
    if (index > 0) {
      (earlier as Item[]).push(readMessageFast(reader, read));
      return earlier as Item[];
    }
    const list = new Array<Item>(countRun(reader));
    for (; index < list.length; index++) {
      if (index > 0) reader.position += tagSize;
      list[index] = readMessageFast(reader, read);
    }
    return list;
  } catch (error) {
    throw within(within(error, index), step);
  }
}
