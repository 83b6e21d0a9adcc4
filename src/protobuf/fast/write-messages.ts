import { descend, reserve, type Write, type Writer } from "../../bytes/writer.js";
import { closeLength } from "../write/lengths.js";

// The steps of `writeMessage`, for generated code to take itself. The engine then sees which writer a field calls.

/** Writes the tag of a delimited field, and returns where its value starts. That has room for `size` bytes. */
export function openRun(writer: Writer, tag: number, size = 0): number {
  const bytes = reserve(writer, size + 6);
  let { position } = writer;
  for (; tag > 127; tag >>>= 7) bytes[position++] = tag | 128;
  bytes[position] = tag;
  writer.position = position + 2;
  return position + 2;
}

export function closeRun(writer: Writer, start: number): void {
  const length = writer.position - start;
  if (length < 128) writer.bytes[start - 1] = length;
  else closeLength(writer, start);
}

/** Returns where the message starts. */
export function openMessage(writer: Writer, tag: number): number {
  const { bytes, position } = writer;
  if (tag > 127 || position + 2 > bytes.length || writer.depth < 1) return openAny(writer, tag);
  bytes[position] = tag;
  writer.depth--;
  writer.position = position + 2;
  return position + 2;
}

function openAny(writer: Writer, tag: number): number {
  descend(writer);
  return openRun(writer, tag);
}

export function closeMessage(writer: Writer, start: number): void {
  writer.depth++;
  closeRun(writer, start);
}

/** For the values of a map. */
export function writeMessageFast<Value>(writer: Writer, tag: number, value: Value, write: Write<Value>): void {
  const start = openMessage(writer, tag);
  write(writer, value);
  closeMessage(writer, start);
}
