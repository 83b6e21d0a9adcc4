import type { Reader } from "../../bytes/reader.js";
import type { Fields, Key } from "../fields.js";
import { keyOfName } from "../spellings.js";
import { isArray } from "./headers.js";
import { openMessage, readPlainKey, skipAbsent } from "./message.js";
import { readSafeInteger } from "./quick-scalars.js";

// The twins of `openEntries` and `nextEntry` that take the usual forms without a call, and leave the rest to those.

export function openFields(reader: Reader, fields: Fields): number {
  const { position, depth, valuesLeft } = reader;
  const count = (reader.bytes[position] as number) - 0x80;
  if (!(count >= 0 && count < 16) || depth < 1 || valuesLeft < 1) return openSlots(reader, fields);
  reader.depth = depth - 1;
  reader.valuesLeft = valuesLeft - 1;
  reader.position = position + 1;
  return count;
}

/** The same where an array is the usual form. */
export function openSlots(reader: Reader, fields: Fields): number {
  const { position } = reader;
  const marker = reader.bytes[position] as number;
  if (marker >> 4 !== 9 || fields.layout === "names" || reader.depth < 1 || reader.valuesLeft < 1)
    return isArray(reader) ? 0 - openMessage(reader, fields, true) : openMessage(reader, fields, false);
  reader.depth--;
  reader.valuesLeft--;
  reader.position = position + 1;
  return 0x90 - marker;
}

export function nextField(reader: Reader, fields: Fields, count: number, index: number): Key | undefined {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  if (count < 0) return marker === 0xc0 && skipAbsent(reader, fields, index, true) ? undefined : index;
  if (!(marker < 0x80) || bytes[position + 1] === 0xc0) return nextUnusual(reader, fields);
  reader.position = position + 1;
  return marker;
}

function nextUnusual(reader: Reader, fields: Fields): Key | undefined {
  const key = readKey(reader, fields);
  return skipAbsent(reader, fields, key, false) ? undefined : key;
}

/** `readPlainKey` without making a string of a short name that is declared. */
export function readKey(reader: Reader, fields: Fields): Key {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  const end = position + 1 + (marker < 0x80 ? 0 : marker & 31);
  const isName = marker >> 5 === 5 && end <= reader.end;
  const key = isName ? keyOfName(fields, bytes, position + 1, end) : marker < 0x80 ? marker : undefined;
  if (key === undefined) return marker >> 2 === 0x33 ? readSafeInteger(reader) : readPlainKey(reader, fields);
  reader.position = end;
  return key;
}
