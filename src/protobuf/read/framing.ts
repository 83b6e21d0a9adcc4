import { halves } from "../../bytes/numbers.js";
import type { Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { fail, type Step } from "../../support/failure.js";
import { readVarint, truncated } from "../varint.js";

/** Reads the next tag into `reader.tag`. False at the end of the message. */
export function nextField(reader: Reader): boolean {
  if (reader.position >= reader.end && !reader.nextPiece?.()) return false;
  reader.tag = reader.bytes[reader.position] as number;
  if (reader.tag < 128) reader.position++;
  else readLongTag(reader);
  return true;
}

export function readLongTag(reader: Reader): void {
  const start = reader.position;
  reader.tag = readVarint(reader) >>> 0;
  if (halves[1] || reader.position - start > 5) fail("malformed", "invalid tag");
}

/** Moves past the next tag if it is `tag`. */
export function takeTag(reader: Reader, tag: number): boolean {
  const { bytes } = reader;
  let { position } = reader;
  let rest = tag;
  for (; rest > 127; rest >>>= 7) if (bytes[position++] !== ((rest & 127) | 128)) return false;
  if (position >= reader.end || bytes[position] !== rest) return false;
  reader.position = position + 1;
  reader.tag = tag;
  return true;
}

/** Reads a length, and returns where the value that follows it ends. */
export function readEnd(reader: Reader, step?: Step): number {
  let length = reader.bytes[reader.position] as number;
  if (length < 128) reader.position++;
  else {
    length = readVarint(reader, step);
    if (length < 0 || halves[1]) truncated(step);
  }
  if (reader.position + length > reader.end) truncated(step);
  return reader.position + length;
}

/** Passes over the value of the field whose tag was just read. For a group, returns where its end tag starts. */
export function skip(reader: Reader): number {
  const { tag } = reader;
  const wireType = tag & 7;
  if (tag < 8 || (wireType > 3 && wireType !== 5)) fail("malformed", "invalid tag");
  if (wireType === 3) {
    descend(reader);
    for (;;) {
      const end = reader.position;
      if (end >= reader.end) truncated();
      readLongTag(reader);
      if (reader.tag === tag + 1) {
        reader.depth++;
        return end;
      }
      skip(reader);
    }
  }
  if (wireType === 0) readVarint(reader);
  else if (wireType === 2) reader.position = readEnd(reader);
  else advance(reader, wireType === 1 ? 8 : 4);
  return reader.position;
}

/** Moves past `size` bytes, and returns where they start. */
export function advance(reader: Reader, size: number, step?: Step): number {
  const { position } = reader;
  if (position + size > reader.end) truncated(step);
  reader.position += size;
  return position;
}
