import { countValues, type Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import type { Step } from "../../support/failure.js";
import { readEnd, readLongTag } from "../read/framing.js";

// The steps of `nextField` and `readMessage`, for generated code to take itself. The engine then sees
// which reader a field calls.

/** What a reader merges into when no earlier piece of its message came. It inherits nothing either. */
export const noFields: object = /* @__PURE__ */ Object.create(/* @__PURE__ */ Object.create(null));

/** The first byte of a longer tag is in `reader.tag`. */
export function finishTag(reader: Reader): void {
  const second = reader.position < reader.end ? (reader.bytes[reader.position] as number) : 128;
  if (second < 128) {
    reader.tag = (reader.tag & 127) | (second << 7);
    reader.position++;
  } else {
    reader.position--;
    readLongTag(reader);
  }
}

/** Narrows the reader to a nested message, and returns the end to go back to. */
export function enter(reader: Reader): number {
  const { position, end } = reader;
  const length = position < end ? (reader.bytes[position] as number) : 128;
  if (length > 127 || position + length >= end || reader.depth < 1 || reader.valuesLeft < 1) enterAny(reader);
  else {
    reader.position = position + 1;
    reader.end = position + 1 + length;
    reader.depth--;
    reader.valuesLeft--;
  }
  return end;
}

function enterAny(reader: Reader): void {
  reader.end = readEndFast(reader);
  descend(reader);
  countValues(reader);
}

/** `readEnd` for a length of up to two bytes. For any other it gives -1, and stays where it is. */
export function takeEnd(reader: Reader): number {
  const { bytes, end } = reader;
  let { position } = reader;
  let length = position < end ? (bytes[position++] as number) : 0x4000;
  if (length > 127) length = position < end ? (length & 127) | ((bytes[position++] as number) << 7) : 0x4000;
  if (length >= 0x4000 || position + length > end) return -1;
  reader.position = position;
  return position + length;
}

export function readEndFast(reader: Reader, step?: Step): number {
  const end = takeEnd(reader);
  return end < 0 ? readEnd(reader, step) : end;
}

/** Undoes `enter`, and passes on the value that was read in between. */
export function leave<Value>(reader: Reader, end: number, value: Value): Value {
  reader.end = end;
  reader.depth++;
  return value;
}
