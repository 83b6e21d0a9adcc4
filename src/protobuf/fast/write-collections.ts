import { reserve, type Write, type Writer } from "../../bytes/writer.js";
import { type Step, within } from "../../support/failure.js";
import { checkArray } from "../../support/objects.js";
import { writePacked } from "../write/collections.js";
import { closeLength, openLength } from "../write/lengths.js";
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
  try {
    for (let index = 0; index < list.length; index++) writeMessageFast(writer, tag, list[index] as Item, write, index);
  } catch (error) {
    throw within(error, step);
  }
}

function writeFloats(writer: Writer, tag: number, list: readonly number[], size: number): boolean {
  const before = writer.position;
  const count = list.length;
  const start = openLength(writer, tag);
  reserve(writer, count * size);
  const { view } = writer;
  for (let index = 0; index < count; index++) {
    const item = list[index] as number;
    if (typeof item !== "number" || (size === 4 && Math.abs(item) > 3.4e38)) {
      writer.position = before;
      return false;
    }
    if (size === 8) view.setFloat64(start + index * 8, item, true);
    else view.setFloat32(start + index * 4, item, true);
  }
  writer.position = start + count * size;
  closeLength(writer, start);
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
