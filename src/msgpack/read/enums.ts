import { countValues, createReader, type Read, type Reader } from "../../bytes/reader.js";
import { append, encode } from "../../bytes/writer.js";
import { fail, within } from "../../support/failure.js";
import { meetUnknown } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import type { Key } from "../fields.js";
import { writeArrayHeader, writeMapHeader } from "../write/headers.js";
import { familyOf, isArray, peek, readLength } from "./headers.js";
import { withUnknown } from "./message.js";
import { readDouble } from "./quick-scalars.js";
import { skipValue } from "./skip.js";

/** Whether an enum declares a value. */
type IsMember = (value: number) => boolean;

/** Applies the `unknown` option to the value at `start`, which an open enum holds though it does not declare it. */
export function meetUndeclared(reader: Reader, start: number): void {
  const end = reader.position;
  reader.position = start;
  meetUnknown(reader, "enum value");
  reader.position = end;
}

export function refuseUndeclared(): never {
  fail("out_of_range", "the enum is closed, and does not declare this value");
}

/** Whether an integer comes next that a closed enum does not declare. */
export function isUndeclared(reader: Reader, isMember: IsMember): boolean {
  const start = reader.position;
  const marker = peek(reader);
  if (marker < 0x80) return !isMember(marker);
  const isFound = familyOf(marker) === "an integer" && !isMember(readDouble(reader));
  reader.position = start;
  return isFound;
}

// In a list or map of a closed enum, the undeclared items become a second list or map, in the unknown data.

/** Moves past a list or map, and returns a copy with just its undeclared items, or just the others. */
function sift(reader: Reader, isMember: IsMember, takesUndeclared: boolean): { count: number; bytes: Uint8Array } {
  const isList = isArray(reader);
  const count = readLength(reader, isList ? "an array" : "a map");
  if (takesUndeclared) countValues(reader, count);
  const items: Uint8Array[] = [];
  for (let index = 0; index < count; index++) {
    const start = reader.position;
    try {
      if (!isList) skipValue(reader);
      const isTaken = isUndeclared(reader, isMember) === takesUndeclared;
      skipValue(reader);
      if (isTaken) items.push(reader.bytes.subarray(start, reader.position));
    } catch (error) {
      throw within(error, isList ? index : undefined);
    }
  }
  const bytes = encode(
    "",
    (writer) => {
      (isList ? writeArrayHeader : writeMapHeader)(writer, items.length);
      for (const item of items) append(writer, item);
    },
    undefined,
    { ownBuffer: true },
  );
  return { count: items.length, bytes };
}

/** Adds the undeclared items that come next to the unknown data, and leaves the reader where it was. */
export function keepUndeclared(
  reader: Reader,
  key: Key,
  isMember: IsMember,
  unknown: UnknownData | undefined,
): UnknownData | undefined {
  const start = reader.position;
  const { count, bytes } = sift(reader, isMember, true);
  reader.position = start;
  return count > 0 && meetUnknown(reader, "enum value") ? withUnknown(unknown, key, bytes) : unknown;
}

/** Reads a list or map without its undeclared items. */
export function readDeclared<Value>(reader: Reader, isMember: IsMember, read: Read<Value>): Value {
  const start = reader.position;
  const { bytes } = sift(reader, isMember, false);
  const end = reader.position;
  reader.position = start;
  const value = read(createReader(bytes, { ...reader.options, maxDepth: reader.depth }));
  reader.position = end;
  return value;
}
