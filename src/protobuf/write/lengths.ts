import { reserve, type Write, type Writer } from "../../bytes/writer.js";
import { putVarint, varintSize } from "../varint.js";

// A length comes before its value but is known only after it. One byte is set aside, and a longer length moves the
// value up. Nested values would be moved once for each level, so large ones wait, and are all moved once at the end.

type Late = NonNullable<Writer["lateLengths"]>[number];

/** Makes room for a tag and any number, writes the tag, and returns where the number goes. */
export function putTag(writer: Writer, tag: number): number {
  const bytes = reserve(writer, 15);
  return tag ? putVarint(bytes, writer.position, tag) : writer.position;
}

/** Writes the tag of a length-delimited field, and returns where its value starts. */
export function openLength(writer: Writer, tag: number): number {
  writer.position = putTag(writer, tag) + 1;
  return writer.position;
}

export function closeLength(writer: Writer, start: number): void {
  const length = writer.position - start;
  const more = varintSize(length) - 1;
  // Moving up to 16 kB costs less than keeping track of it.
  if (more > 1 && writer.lateLengths) writer.lateLengths.push([start, length]);
  else {
    if (more) reserve(writer, more).copyWithin(start + more, start, writer.position);
    putVarint(writer.bytes, start - 1, length);
    writer.position += more;
  }
}

/** Adds to each length what those inside its value will add, and returns what they all add. */
function stretchLengths(lengths: Late[]): number {
  // A value closes after those inside it, so they are the last ones here.
  const closed: [start: number, growth: number][] = [];
  for (const late of lengths) {
    let inner = 0;
    while ((closed.at(-1)?.[0] ?? 0) > late[0]) inner += closed.pop()?.[1] as number;
    late[1] += inner;
    closed.push([late[0], inner + varintSize(late[1]) - 1]);
  }
  return closed.reduce((sum, [, growth]) => sum + growth, 0);
}

/** Puts in the lengths that have waited. */
function settleLengths(writer: Writer, lengths: Late[]): void {
  let owed = stretchLengths(lengths);
  let end = writer.position;
  const bytes = reserve(writer, owed);
  writer.position += owed;
  for (const [start, length] of lengths.sort(([a], [b]) => b - a)) {
    bytes.copyWithin(start + owed, start, end);
    owed -= varintSize(length) - 1;
    end = start - 1;
    putVarint(bytes, end + owed, length);
  }
}

/** Writes a value in which long lengths wait. Its bytes are final as soon as this returns. */
export function writeSettled<Value>(writer: Writer, value: Value, write: Write<Value>): void {
  const outer = writer.lateLengths;
  const lengths: Late[] = [];
  writer.lateLengths = lengths;
  write(writer, value);
  if (lengths.length > 0) settleLengths(writer, lengths);
  writer.lateLengths = outer;
}
