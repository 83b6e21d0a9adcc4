import { reserve, type Write, type Writer } from "../../bytes/writer.js";
import { refuse, type Step, within } from "../../support/failure.js";
import { checkArray, checkRecord } from "../../support/objects.js";
import { fromDigits } from "../../support/scalars.js";
import { closeLength, openLength } from "./lengths.js";
import { writeMessage } from "./messages.js";
import type { WriteField } from "./scalars.js";

export function writeList<Item>(
  writer: Writer,
  tag: number,
  list: readonly Item[],
  write: WriteField<NoInfer<Item>>,
  step?: Step,
): void {
  checkArray(list, step);
  let index = 0;
  try {
    for (; index < list.length; index++) write(writer, tag, list[index] as Item);
  } catch (error) {
    throw within(within(error, index), step);
  }
}

export function writeMessages<Item>(
  writer: Writer,
  tag: number,
  list: readonly Item[],
  write: Write<NoInfer<Item>>,
  step?: Step,
): void {
  writeList(writer, tag, list, (writer, tag, item) => writeMessage(writer, tag, item, write), step);
}

export function writePacked<Item>(
  writer: Writer,
  tag: number,
  list: readonly Item[],
  write: WriteField<NoInfer<Item>>,
  step?: Step,
): void {
  checkArray(list, step);
  if (list.length === 0) return;
  const start = openLength(writer, tag);
  writeList(writer, 0, list, write, step);
  closeLength(writer, start);
}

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
  const start = openLength(writer, tag);
  let bytes = reserve(writer, count * 4);
  let { view } = writer;
  let position = start;
  try {
    for (let index = 0; index < count; index++) {
      let item = list[index] as number;
      if (typeof item !== "number" || (item & 0xfff_ffff) !== item) {
        writer.position = position;
        write(writer, 0, item, index);
        bytes = reserve(writer, (count - index) * 4);
        ({ view, position } = writer);
      } else {
        for (; item > 0x3fff; item >>= 7) bytes[position++] = item | 128;
        // One byte or two is too random a choice for a branch, so both are written, and the second may not count.
        const more = (127 - item) >>> 31;
        view.setUint16(position, (item & 127) | (more << 7) | ((item >> 7) << 8), true);
        position += 1 + more;
      }
    }
  } catch (error) {
    throw within(error, step);
  }
  writer.position = position;
  closeLength(writer, start);
}

export function writeMap<Value>(
  writer: Writer,
  tag: number,
  map: { readonly [key: string]: Value },
  keyTag: number,
  writeKey: WriteField<string>,
  valueTag: number,
  writeValue: WriteField<NoInfer<Value>>,
  step?: Step,
): void {
  checkRecord(map, step);
  for (const key of Object.keys(map)) {
    const start = openLength(writer, tag);
    try {
      writeKey(writer, keyTag, key);
      writeValue(writer, valueTag, map[key] as Value);
    } catch (error) {
      throw within(within(error, key), step);
    }
    closeLength(writer, start);
  }
}

/** Only the plain spelling of a number is taken, so that no two keys can become one. */
export function numberKey(key: string): number {
  const number = Number(key);
  return String(number) === key ? number : refuse("an integer as the key", key);
}

export function bigintKey(key: string): bigint {
  // Most are small, and a bigint is quicker to make from a number than from text.
  const number = +key | 0;
  return `${number}` === key ? BigInt(number) : fromDigits(key);
}

export function booleanKey(key: string): boolean {
  return key === "true" || (key !== "false" && refuse('"true" or "false" as the key', key));
}
