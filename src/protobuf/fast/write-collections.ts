import { indexOf } from "../../bytes/entries.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { type Step, within, withinItem } from "../../support/failure.js";
import { checkArray, checkRecord } from "../../support/objects.js";
import { writePacked } from "../write/collections.js";
import type { WriteField } from "../write/scalars.js";
import { closeRun, openRun } from "./write-messages.js";
import { putSmall } from "./write-scalars.js";

/** `writePacked` for int32 and uint32, which agree on small numbers, so those need no call. */
export function writePackedVarints(
  writer: Writer,
  tag: number,
  list: readonly number[],
  write: WriteField<number>,
  step?: Step,
): void {
  checkArray(list, step);
  const count = list.length;
  if (count === 0) return;
  const start = openRun(writer, tag, count * 4);
  let { bytes, view, position } = writer;
  for (let index = 0; index < count; index++) {
    const item = list[index] as number;
    if (typeof item === "number" && (item & 0x3fff) === item) {
      // One byte or two is too random a choice for a branch, so both are written, and the second may not count.
      const more = (127 - item) >>> 31;
      view.setUint16(position, (item & 127) | (more << 7) | ((item >> 7) << 8), true);
      position = (position + 1 + more) | 0;
    } else if (typeof item === "number" && (item & 0xfff_ffff) === item) {
      let rest = item | 0;
      for (; rest > 127; rest >>= 7) bytes[position++] = rest | 128;
      bytes[position++] = rest;
    } else {
      writer.position = position;
      writeItem(writer, item, write, index, step);
      bytes = reserve(writer, (count - index) * 4);
      ({ view, position } = writer);
    }
  }
  writer.position = position;
  closeRun(writer, start);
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

/** With `hasVarintKeys`, a key that is a small number is written as it is spelled. */
export function writeMapFast<Value>(
  writer: Writer,
  tag: number,
  map: { readonly [key: string]: Value },
  keyTag: number,
  writeKey: WriteField<string>,
  valueTag: number,
  writeValue: WriteField<NoInfer<Value>>,
  step?: Step,
  hasVarintKeys = false,
): void {
  const isTagged = (map as { [Symbol.toStringTag]?: string })?.[Symbol.toStringTag] !== undefined;
  if (map?.constructor !== Object || isTagged || typeof map.then === "function") checkRecord(map, step);
  const keys = Object.keys(map);
  let index = 0;
  try {
    for (; index < keys.length; index++) {
      const key = keys[index] as string;
      const number = indexOf(key);
      const start = openRun(writer, tag);
      if (number < 0 || !hasVarintKeys || !putSmall(writer, keyTag, number)) writeKey(writer, keyTag, key);
      // A lookup by number is quicker than one by its digits.
      writeValue(writer, valueTag, (number < 0 ? map[key] : map[number]) as Value);
      closeRun(writer, start);
    }
  } catch (error) {
    throw withinItem(error, step, keys[index]);
  }
}

function writeFloats(writer: Writer, tag: number, list: readonly number[], size: number): boolean {
  const count = list.length;
  const { position } = writer;
  const start = openRun(writer, tag, count * size);
  writer.position = position;
  const { view } = writer;
  for (let index = 0; index < count; index++) {
    const item = list[index] as number;
    if (typeof item !== "number" || (size === 4 && Math.abs(item) > 3.4e38)) return false;
    if (size === 8) view.setFloat64(start + index * 8, item, true);
    else view.setFloat32(start + index * 4, item, true);
  }
  writer.position = start + count * size;
  closeRun(writer, start);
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
