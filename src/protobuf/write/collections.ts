import type { Write, Writer } from "../../bytes/writer.js";
import { refuse, type Step, withinItem } from "../../support/failure.js";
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
    throw withinItem(error, step, index);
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
      throw withinItem(error, step, key);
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
