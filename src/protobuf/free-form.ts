import type { Reader } from "../bytes/reader.js";
import type { Writer } from "../bytes/writer.js";
import { refuse } from "../support/failure.js";
import { checkRecord } from "../support/objects.js";
import { nextField } from "./read/framing.js";
import { readMessageItem } from "./read/lists.js";
import { readMessageMap } from "./read/maps.js";
import { readMessage } from "./read/messages.js";
import { readBool, readDouble, readInt32, readString } from "./read/scalars.js";
import { readUnknown } from "./read/unknown.js";
import { writeMap, writeMessages } from "./write/collections.js";
import { writeMessage } from "./write/messages.js";
import { writeBool, writeDouble, writeInt32, writeString } from "./write/scalars.js";

// Free-form data travels as a google.protobuf.Value. A list or an object is two messages there, but one level here.

type Struct = Record<string, unknown>;

export function readFreeForm(reader: Reader): unknown {
  let value: unknown = null;
  while (nextField(reader)) {
    switch (reader.tag) {
      case 8:
        readInt32(reader);
        value = null;
        break;
      case 17:
        value = readDouble(reader);
        break;
      case 26:
        value = readString(reader);
        break;
      case 32:
        value = readBool(reader);
        break;
      case 42:
        value = readLevel(reader, readStruct);
        break;
      case 50:
        value = readLevel(reader, readListValue);
        break;
      default:
        readUnknown(reader);
    }
  }
  return value;
}

function readLevel(reader: Reader, read: (reader: Reader) => unknown): unknown {
  const { nextPiece, groupDepth } = reader;
  // At the same depth, the inner message could not be told from the outer.
  reader.nextPiece = undefined;
  reader.groupDepth = undefined;
  reader.depth++;
  reader.valuesLeft++;
  const value = readMessage(reader, read);
  reader.depth--;
  reader.nextPiece = nextPiece;
  reader.groupDepth = groupDepth;
  return value;
}

function readStruct(reader: Reader): Struct {
  const struct: Struct = {};
  while (nextField(reader)) {
    if (reader.tag === 10) readMessageMap(reader, struct, 10, readString, readFreeForm);
    else readUnknown(reader);
  }
  return struct;
}

function readListValue(reader: Reader): unknown[] {
  const list: unknown[] = [];
  while (nextField(reader)) {
    if (reader.tag === 10) readMessageItem(reader, list, readFreeForm);
    else readUnknown(reader);
  }
  return list;
}

export function writeFreeForm(writer: Writer, value: unknown): void {
  if (value === null) writeInt32(writer, 8, 0);
  else if (typeof value === "number") writeDouble(writer, 17, value);
  else if (typeof value === "string") writeString(writer, 26, value);
  else if (typeof value === "boolean") writeBool(writer, 32, value);
  else if (typeof value !== "object") refuse("JSON data", value);
  else {
    writer.depth++;
    if (Array.isArray(value)) writeMessage(writer, 50, value, writeListValue);
    else writeMessage(writer, 42, value as Struct, writeStruct);
    writer.depth--;
  }
}

function writeListValue(writer: Writer, list: unknown[]): void {
  writeMessages(writer, 10, list, writeFreeForm);
}

function writeStruct(writer: Writer, struct: Struct): void {
  checkRecord(struct);
  const present = Object.fromEntries(Object.entries(struct).filter(([, value]) => value !== undefined));
  writeMap(writer, 10, present, 10, writeString, 18, (_, tag, value) =>
    writeMessage(writer, tag, value, writeFreeForm),
  );
}
