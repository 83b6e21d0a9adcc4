import type { Reader } from "../bytes/reader.js";
import type { Writer } from "../bytes/writer.js";
import { readUint32 } from "./read/scalars.js";
import { writeUint32 } from "./write/scalars.js";

// Protobuf cannot tell null or an empty list from absent. Two fields that no .proto may declare name such fields by
// their numbers: 19000 those that are null, and 19001 those that are empty.

export function writeNull(writer: Writer, number: number): void {
  writeUint32(writer, 19000 * 8, number);
}

export function writeEmpty(writer: Writer, number: number): void {
  writeUint32(writer, 19001 * 8, number);
}

/** Reads the marker ahead if it names the field `number`. */
export function takeMarker(reader: Reader, number: number): boolean {
  const { position } = reader;
  if (readUint32(reader) === number) return true;
  reader.position = position;
  return false;
}
