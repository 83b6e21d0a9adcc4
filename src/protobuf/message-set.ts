import type { Reader } from "../bytes/reader.js";
import type { Write, Writer } from "../bytes/writer.js";
import type { Step } from "../support/failure.js";
import { nextField, readEnd, skip } from "./read/framing.js";
import { addPiece, type Pieces } from "./read/pieces.js";
import { readUint32 } from "./read/scalars.js";
import { putTag } from "./write/lengths.js";
import { writeMessage } from "./write/messages.js";
import { writeUint32 } from "./write/scalars.js";

// A MessageSet holds each extension in group 1, with its number in field 2 and its message in field 3.

/** Moves past an item. As in protoc, the first number and the first message count. */
function scanItem(reader: Reader): { number: number; start: number; end: number } {
  const { position } = reader;
  const fieldsEnd = skip(reader);
  const itemEnd = reader.position;
  const item = { number: 0, start: 0, end: 0 };
  reader.position = position;
  while (reader.position < fieldsEnd && nextField(reader)) {
    if (reader.tag === 16 && item.number === 0) item.number = readUint32(reader);
    else if (reader.tag === 26 && item.end === 0) {
      item.end = readEnd(reader);
      item.start = reader.position;
      reader.position = item.end;
    } else skip(reader);
  }
  reader.position = itemEnd;
  return item;
}

/** The number of the extension in the item ahead. */
export function peekSetItem(reader: Reader): number {
  const { position, tag } = reader;
  const { number } = scanItem(reader);
  reader.position = position;
  reader.tag = tag;
  return number;
}

export function locateSetItem(reader: Reader, earlier: Pieces | undefined): Pieces {
  const { number, start, end } = scanItem(reader);
  return addPiece(earlier, number * 8 + 2, start, end);
}

export function writeSetItem<Value>(
  writer: Writer,
  number: number,
  value: Value,
  write: Write<Value>,
  step?: Step,
): void {
  writer.position = putTag(writer, 11);
  writeUint32(writer, 16, number);
  writeMessage(writer, 26, value, write, step);
  writer.position = putTag(writer, 12);
}
