import { descend, reserve, type Write, type Writer } from "../../bytes/writer.js";
import { type Step, within } from "../../support/failure.js";
import { checkArray, checkRecord } from "../../support/objects.js";
import { writePacked } from "../write/collections.js";
import { closeLength, closeWideLength } from "../write/lengths.js";
import { writeMessage } from "../write/messages.js";
import type { WriteField } from "../write/scalars.js";

export function writeMessageFast<Value>(
  writer: Writer,
  tag: number,
  value: Value,
  write: Write<Value>,
  step?: Step,
): void {
  const { bytes, position, depth } = writer;
  if (position + 3 > bytes.length || tag > 0x3fff || depth < 1) {
    writeMessage(writer, tag, value, write, step);
    return;
  }
  const start = position + (tag < 128 ? 2 : 3);
  bytes[position] = tag < 128 ? tag : tag | 128;
  bytes[position + 1] = tag >> 7;
  writer.position = start;
  writer.depth = depth - 1;
  try {
    write(writer, value);
  } catch (error) {
    throw within(error, step);
  }
  writer.depth = depth;
  const length = writer.position - start;
  if (length < 128) writer.bytes[start - 1] = length;
  else closeLength(writer, start);
}

export function writeMessagesFast<Item>(
  writer: Writer,
  tag: number,
  list: readonly Item[],
  write: Write<NoInfer<Item>>,
  step?: Step,
): void {
  if (!Array.isArray(list)) checkArray(list, step);
  if (list.length === 0) return;
  let index = 0;
  // Neighbours tend to be alike. After a run of long ones, two bytes are set aside for the length, which saves a move.
  let longRun = 0;
  try {
    descend(writer);
    for (; index < list.length; index++) {
      let { bytes, position } = writer;
      if (position + 7 > bytes.length) bytes = reserve(writer, 7);
      let rest = tag;
      for (; rest > 127; rest >>>= 7) bytes[position++] = rest | 128;
      bytes[position] = rest;
      const isWide = longRun > 1;
      const start = position + (isWide ? 3 : 2);
      writer.position = start;
      write(writer, list[index] as Item);
      const length = writer.position - start;
      if (isWide) closeWideLength(writer, start);
      else if (length < 128) writer.bytes[start - 1] = length;
      else closeLength(writer, start);
      longRun = length < 128 ? 0 : longRun + 1;
    }
    writer.depth++;
  } catch (error) {
    throw within(within(error, index), step);
  }
}

/** Writes the tag of a delimited field, and returns where its value starts. That has room for `size` bytes. */
function openRun(writer: Writer, tag: number, size: number): number {
  const bytes = reserve(writer, size + 6);
  let { position } = writer;
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  bytes[position] = tag;
  return position + 2;
}

function closeRun(writer: Writer, start: number, end: number): void {
  writer.position = end;
  if (end - start < 128) writer.bytes[start - 1] = end - start;
  else closeLength(writer, start);
}

/** `writePacked` for int32 and uint32, which agree on small numbers, so those need no call. */
export function writePackedVarints(
  writer: Writer,
  tag: number,
  list: readonly number[],
  write: WriteField<number>,
  step?: Step,
): void {
  if (!Array.isArray(list)) checkArray(list, step);
  const count = list.length;
  if (count === 0) return;
  const start = openRun(writer, tag, count * 4);
  let { bytes, view } = writer;
  let position = start;
  for (let index = 0; index < count; index++) {
    let item = list[index] as number;
    if (typeof item === "number" && (item & 0x3fff) === item) {
      // One byte or two is too random a choice for a branch, so both are written, and the second may not count.
      const more = (127 - item) >>> 31;
      view.setUint16(position, (item & 127) | (more << 7) | ((item >> 7) << 8), true);
      position += 1 + more;
    } else if (typeof item === "number" && (item & 0xfff_ffff) === item) {
      for (; item > 127; item >>= 7) bytes[position++] = item | 128;
      bytes[position++] = item;
    } else {
      writer.position = position;
      writeItem(writer, item, write, index, step);
      bytes = reserve(writer, (count - index) * 4);
      ({ view, position } = writer);
    }
  }
  closeRun(writer, start, position);
}

function writeItem(
  writer: Writer,
  item: number,
  write: WriteField<number>,
  index: number,
  step: Step | undefined,
): void {
  try {
    write(writer, 0, item, index);
  } catch (error) {
    throw within(error, step);
  }
}

export function writeMapFast<Value>(
  writer: Writer,
  tag: number,
  map: { readonly [key: string]: Value },
  keyTag: number,
  writeKey: WriteField<string>,
  valueTag: number,
  writeValue: WriteField<NoInfer<Value>>,
  step?: Step,
): void {
  if (map?.constructor !== Object || Symbol.toStringTag in map || "then" in map) checkRecord(map, step);
  const keys = Object.keys(map);
  let index = 0;
  try {
    for (; index < keys.length; index++) {
      const key = keys[index] as string;
      const start = openRun(writer, tag, 0);
      writer.position = start;
      writeKey(writer, keyTag, key);
      writeValue(writer, valueTag, map[key] as Value);
      closeRun(writer, start, writer.position);
    }
  } catch (error) {
    throw within(within(error, keys[index]), step);
  }
}

function writeFloats(writer: Writer, tag: number, list: readonly number[], size: number): boolean {
  const count = list.length;
  const start = openRun(writer, tag, count * size);
  const { view } = writer;
  for (let index = 0; index < count; index++) {
    const item = list[index] as number;
    if (typeof item !== "number" || (size === 4 && Math.abs(item) > 3.4e38)) return false;
    if (size === 8) view.setFloat64(start + index * 8, item, true);
    else view.setFloat32(start + index * 4, item, true);
  }
  closeRun(writer, start, start + count * size);
  return true;
}

export function writePackedDoubles(
  writer: Writer,
  tag: number,
  list: readonly number[],
  write: WriteField<number>,
  step?: Step,
): void {
  checkArray(list, step);
  if (list.length > 0 && !writeFloats(writer, tag, list, 8)) writePacked(writer, tag, list, write, step);
}

export function writePackedFloats(
  writer: Writer,
  tag: number,
  list: readonly number[],
  write: WriteField<number>,
  step?: Step,
): void {
  checkArray(list, step);
  if (list.length > 0 && !writeFloats(writer, tag, list, 4)) writePacked(writer, tag, list, write, step);
}
