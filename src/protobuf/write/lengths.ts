import { reserve, type Write, type Writer } from "../../bytes/writer.js";
import { putVarint, varintSize } from "../varint.js";

// A length comes before its value but is known only after it. One byte is set aside, and a longer length moves the
// value up. Nested values would be moved once for each level, so large ones wait, and are all moved once at the end.

type Late = [position: number, length: number];

/** Moving fewer bytes than this costs less than keeping track of them. */
const moveLimit = 2048;

/** Writes the tag of a length-delimited field, and returns where its value starts. */
export function openLength(writer: Writer, tag: number): number {
  writer.position = putVarint(reserve(writer, 6), writer.position, tag) + 1;
  return writer.position;
}

export function closeLength(writer: Writer, start: number): void {
  const length = writer.position - start;
  if (length < 128) writer.bytes[start - 1] = length;
  else closeLongLength(writer, start, length);
}

function closeLongLength(writer: Writer, start: number, length: number): void {
  if (length < moveLimit) {
    putVarint(reserve(writer, 1).copyWithin(start + 1, start, writer.position++), start - 1, length);
    return;
  }
  writer.lateLengths ??= [];
  const late = writer.lateLengths;
  // Those inside this value came last, and will make it longer.
  for (let index = late.length - 1; late[index] && (late[index] as Late)[0] > start; index--)
    length += varintSize((late[index] as Late)[1]) - 1;
  late.push([start, length]);
  writer.owed += varintSize(length) - 1;
}

/** Puts in the lengths that have waited. */
export function settleLengths(writer: Writer): void {
  if (!writer.lateLengths) return;
  let { owed, position: end } = writer;
  const bytes = reserve(writer, owed);
  writer.position += owed;
  for (const [start, length] of writer.lateLengths.sort(([a], [b]) => b - a)) {
    bytes.copyWithin(start + owed, start, end);
    owed -= varintSize(length) - 1;
    end = start - 1;
    putVarint(bytes, end + owed, length);
  }
}

/** Writes a value whose bytes are final as soon as it returns. */
export function writeSettled<Value>(writer: Writer, value: Value, write: Write<Value>): void {
  const { lateLengths, owed } = writer;
  writer.lateLengths = undefined;
  writer.owed = 0;
  write(writer, value);
  settleLengths(writer);
  writer.lateLengths = lateLengths;
  writer.owed = owed;
}
