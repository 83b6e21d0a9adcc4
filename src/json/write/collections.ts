import type { Write, Writer } from "../../bytes/writer.js";
import { fail, within } from "../../support/failure.js";
import { checkArray, checkRecord } from "../../support/objects.js";
import { writeNull } from "./numbers.js";
import { closeArray, closeObject, putByte } from "./output.js";
import { writeString, writeText } from "./strings.js";

const colon = 0x3a;
const comma = 0x2c;

export function writeNullable<Value>(writer: Writer, value: Value | null, write: Write<Value>): void {
  if (value === null) writeNull(writer);
  else write(writer, value);
}

export function writeList<Item>(writer: Writer, list: readonly Item[], write: Write<Item>): void {
  checkArray(list);
  const start = writer.position;
  let index = 0;
  try {
    for (; index < list.length; index++) {
      putByte(writer, comma);
      write(writer, list[index] as Item);
    }
  } catch (error) {
    throw within(error, index);
  }
  closeArray(writer, start);
}

export function writeTuple(
  writer: Writer,
  tuple: readonly unknown[],
  items: Write<never>[],
  required: number,
  rest?: Write<never>,
): void {
  let count = 0;
  writeList(writer, tuple, (_, item) => {
    const write = items[count++] ?? rest ?? fail("wrong_type", `expected at most ${items.length} items`);
    write(writer, item as never);
  });
  if (count < required) fail("missing_field", `expected at least ${required} items`, count);
}

/** Writes `,"name":`. */
export function putKey(writer: Writer, name: string, writeName: Write<string> = writeText): void {
  putByte(writer, comma);
  writeName(writer, name);
  putByte(writer, colon);
}

export function writeMap<Value>(
  writer: Writer,
  map: { readonly [key: string]: Value },
  write: Write<Value>,
  checkKey?: (key: string) => string,
  writeName: Write<string> = writeString,
): void {
  checkRecord(map);
  writer.outcomes?.note(map);
  const start = writer.position;
  for (const key of Object.keys(map)) {
    try {
      putKey(writer, checkKey ? checkKey(key) : key, writeName);
      write(writer, map[key] as Value);
    } catch (error) {
      throw within(error, key);
    }
  }
  closeObject(writer, start);
}
