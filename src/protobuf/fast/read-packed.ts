import { constants } from "../../bytes/constants.js";
import type { Read, Reader } from "../../bytes/reader.js";
import { type Step, withinItem } from "../../support/failure.js";
import { readEnd } from "../read/framing.js";
import { readPacked } from "../read/lists.js";

// Faster forms of `readPacked`. They count the items first, and so return the list: a new one of the right size.
// They leave to `readPacked` a second run, one that is damaged at its end, and one that is over the budget.

/** How many of the bytes have their top bit set. */
function continuations(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  let at = start;
  for (; at < end - 3; at += 4) {
    count += ((bytes[at] as number) >> 7) + ((bytes[at + 1] as number) >> 7);
    count += ((bytes[at + 2] as number) >> 7) + ((bytes[at + 3] as number) >> 7);
  }
  for (; at < end; at++) count += (bytes[at] as number) >> 7;
  return count;
}

/** Moves into the run and charges for its items, which have `size` bytes or are varints. -1 if it is left. */
function enterRun(reader: Reader, earlier: readonly unknown[], size: number, step: Step | undefined): number {
  if (earlier.length > 0) return -1;
  const { bytes, position: before } = reader;
  const end = readEnd(reader, step);
  const start = reader.position;
  let count = end - start;
  if (size > 0) count = count % size === 0 ? count / size : -1;
  else if (count > 0 && (bytes[end - 1] as number) > 127) count = -1;
  else count -= continuations(bytes, start, end);
  if (count < 0 || count > reader.valuesLeft) {
    reader.position = before;
    return -1;
  }
  reader.valuesLeft -= count;
  return count;
}

function oneByOne<Item>(reader: Reader, list: readonly Item[], read: Read<Item>, step: Step | undefined): Item[] {
  readPacked(reader, list, read, step);
  return list as Item[];
}

/** For items of any type, which have `size` bytes each or are varints. */
export function readPackedList<Item>(
  reader: Reader,
  earlier: readonly Item[],
  read: Read<NoInfer<Item>>,
  size: number,
  step?: Step,
): Item[] {
  const count = enterRun(reader, earlier, size, step);
  if (count < 0) return oneByOne(reader, earlier, read, step);
  let index = 0;
  const list = new Array<Item>(count);
  try {
    for (; index < count; index++) list[index] = read(reader);
  } catch (error) {
    throw withinItem(error, step, index);
  }
  return list;
}

/** Where the items of a short run gather, so that their list is made once, in its final size. */
const scratch = /* @__PURE__ */ constants({ items: /* @__PURE__ */ new Int32Array(128) });

/**
 * For int32 and uint32, which agree on small numbers, so those need no call. Each turn of a loop costs as much as an item
 * does, so they take several. It is one function, since its loops are slower where an engine has inlined a smaller one.
 */
export function readPackedVarints(
  reader: Reader,
  earlier: readonly number[],
  read: Read<number>,
  step?: Step,
): number[] {
  const { bytes } = reader;
  let position = reader.position + 1;
  const length = position < reader.end ? (bytes[position - 1] as number) : 128;
  const last = position + length - 1;
  const isShort = length < 128 && earlier.length === 0;
  if (!isShort || last >= reader.end || length > reader.valuesLeft || (bytes[last] as number) > 127) {
    return readCountedRun(reader, earlier, read, step);
  }
  const { items } = scratch;
  let count = 0;
  // `| 0` and `& 127` spare the engine its tests for overflow and for the bounds.
  while (position < last) {
    const first = bytes[position] as number;
    const second = bytes[(position + 1) | 0] as number;
    let taken = 1;
    if (first < 128) {
      items[count & 127] = first;
      // The second byte counts only if it is a whole item.
      items[(count + 1) & 127] = second;
      taken = 2 - (second >> 7);
      position = (position + taken) | 0;
    } else if (second < 128) {
      items[count & 127] = (first & 127) | (second << 7);
      position = (position + 2) | 0;
    } else {
      const third = bytes[(position + 2) | 0] as number;
      if (third > 127) return readCountedRun(reader, earlier, read, step);
      items[count & 127] = (first & 127) | ((second & 127) << 7) | (third << 14);
      position = (position + 3) | 0;
    }
    count = (count + taken) | 0;
  }
  if (position === last) items[count++] = bytes[last] as number;
  reader.valuesLeft -= count;
  reader.position = last + 1;
  if (count < 5) return fewOf(items, count);
  const list = new Array<number>(count);
  let index = 0;
  for (; index < count - 3; index += 4) {
    list[index] = items[index] as number;
    list[index + 1] = items[index + 1] as number;
    list[index + 2] = items[index + 2] as number;
    list[index + 3] = items[index + 3] as number;
  }
  for (; index < count; index++) list[index] = items[index] as number;
  return list;
}

/** A literal is made without a loop. */
function fewOf(items: Int32Array, count: number): number[] {
  const first = items[0] as number;
  const second = items[1] as number;
  if (count < 3) return count === 2 ? [first, second] : count === 1 ? [first] : [];
  return count === 3 ? [first, second, items[2] as number] : [first, second, items[2] as number, items[3] as number];
}

function readOther(
  reader: Reader,
  position: number,
  read: Read<number>,
  step: Step | undefined,
  index: number,
): number {
  reader.position = position;
  try {
    return read(reader);
  } catch (error) {
    throw withinItem(error, step, index);
  }
}

function readCountedRun(
  reader: Reader,
  earlier: readonly number[],
  read: Read<number>,
  step: Step | undefined,
): number[] {
  const count = enterRun(reader, earlier, 0, step);
  if (count < 0) return oneByOne(reader, earlier, read, step);
  const { bytes } = reader;
  let { position } = reader;
  const list = new Array<number>(count);
  for (let index = 0; index < count; index++) {
    let item = bytes[position++] as number;
    if (item > 127) {
      const second = bytes[position++] as number;
      if (second < 128) item = (item & 127) | (second << 7);
      else if ((bytes[position] as number) < 128)
        item = (item & 127) | ((second & 127) << 7) | ((bytes[position++] as number) << 14);
      else {
        item = readOther(reader, position - 2, read, step, index);
        position = reader.position;
      }
    }
    list[index] = item;
  }
  reader.position = position;
  return list;
}

/** Below this many items, making a view of the input costs more than it saves. */
const viewLimit = 24;

function readFloats(
  reader: Reader,
  earlier: readonly number[],
  read: Read<number>,
  size: number,
  step: Step | undefined,
): number[] {
  const count = enterRun(reader, earlier, size, step);
  if (count < 0) return oneByOne(reader, earlier, read, step);
  const { bytes, position } = reader;
  const list = new Array<number>(count);
  if (count < viewLimit) {
    for (let index = 0; index < count; index++) list[index] = read(reader);
    return list;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + position);
  for (let index = 0; index < count; index++) {
    list[index] = size === 8 ? view.getFloat64(index * 8, true) : view.getFloat32(index * 4, true);
  }
  reader.position += count * size;
  return list;
}

export function readPackedDoubles(
  reader: Reader,
  earlier: readonly number[],
  read: Read<number>,
  step?: Step,
): number[] {
  return readFloats(reader, earlier, read, 8, step);
}

export function readPackedFloats(
  reader: Reader,
  earlier: readonly number[],
  read: Read<number>,
  step?: Step,
): number[] {
  return readFloats(reader, earlier, read, 4, step);
}
