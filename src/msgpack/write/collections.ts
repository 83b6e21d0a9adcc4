import type { Write, Writer } from "../../bytes/writer.js";
import { refuse, within } from "../../support/failure.js";
import { checkArray, checkRecord } from "../../support/objects.js";
import { fromDigits } from "../../support/scalars.js";
import { checkBoolKey, checkTupleLength } from "../read/collections.js";
import { writeArrayHeader, writeMapHeader, writeNil } from "./headers.js";
import { writeDouble, writeInt32, writeInt64, writeUint64 } from "./quick-scalars.js";
import { writeBool } from "./scalars.js";

export function writeNullable<Value>(writer: Writer, value: Value | null, write: Write<NoInfer<Value>>): void {
  if (value === null) writeNil(writer);
  else write(writer, value);
}

export function writeList<Item>(writer: Writer, list: readonly Item[], writeItem: Write<NoInfer<Item>>): void {
  checkArray(list);
  const count = list.length;
  writeArrayHeader(writer, count);
  let index = 0;
  try {
    for (; index < count; index++) writeItem(writer, list[index] as Item);
  } catch (error) {
    throw within(error, index);
  }
}

/** `writeList` for numbers. With a loop of their own, the usual ones need no call and are not boxed. */
export function writeNumberList(writer: Writer, list: readonly number[], writeItem: Write<number>): void {
  checkArray(list);
  const count = list.length;
  writeArrayHeader(writer, count);
  let index = 0;
  try {
    if (writeItem === writeDouble) for (; index < count; index++) writeDouble(writer, list[index] as number);
    else if (writeItem === writeInt32) for (; index < count; index++) writeInt32(writer, list[index] as number);
    else for (; index < count; index++) writeItem(writer, list[index] as number);
  } catch (error) {
    throw within(error, index);
  }
}

export function writeTuple(
  writer: Writer,
  tuple: readonly unknown[],
  required: number,
  items: Write<never>[],
  rest?: Write<never>,
): void {
  checkArray(tuple);
  checkTupleLength(tuple.length, required, items.length, rest !== undefined);
  let index = 0;
  writeList(writer, tuple, (_, item) => ((items[index++] ?? rest) as Write<unknown>)(writer, item));
}

export function writeMap<Value>(
  writer: Writer,
  map: { readonly [key: string]: Value },
  writeKey: Write<string>,
  writeValue: Write<NoInfer<Value>>,
): void {
  checkRecord(map);
  writer.outcomes?.note(map);
  const keys = Object.keys(map);
  writeMapHeader(writer, keys.length);
  for (const key of keys) {
    try {
      writeKey(writer, key);
      writeValue(writer, map[key] as Value);
    } catch (error) {
      throw within(error, key);
    }
  }
}

export function writeIntegerKey(writer: Writer, digits: string, minimum: bigint, maximum: bigint): void {
  const key = fromDigits(digits);
  if (key < minimum || key > maximum) refuse(`a key from ${minimum} to ${maximum}`, key, undefined, "out_of_range");
  (key < 0n ? writeInt64 : writeUint64)(writer, key);
}

export function writeBoolKey(writer: Writer, key: string): void {
  writeBool(writer, checkBoolKey(key) === "true");
}
