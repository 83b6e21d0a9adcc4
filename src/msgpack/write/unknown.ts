import { createReader, type Reader } from "../../bytes/reader.js";
import { append, type Writer } from "../../bytes/writer.js";
import { fail, refuse } from "../../support/failure.js";
import { checkArray, type Extensible } from "../../support/objects.js";
import { unknownCaseToWrite, unknownToWrite } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { declares, type Fields, type Key, keyFor } from "../fields.js";
import { familyOf, readLength } from "../read/headers.js";
import { readPlainKey } from "../read/message.js";
import { skipValue } from "../read/skip.js";
import { checkEncoded } from "./free-form.js";
import { replaceHeader, writeArrayHeader, writeByte, writeMapHeader } from "./headers.js";
import { writeSafeInteger } from "./quick-scalars.js";
import { printKey } from "./scalars.js";

// Unknown data is worked into a message after its fields are written, which keeps it out of the generated code.

type Entries = Map<Key, Uint8Array>;

/** A key that would take more padding than this turns the array into a map, so that a few bytes cannot become many. */
const maxPadding = 1024;

function checkEntries(writer: Writer, entries: NonNullable<UnknownData["msgpack"]>, fields?: Fields): Entries {
  checkArray(entries, "$unknown");
  return new Map(
    entries.map((entry) => {
      const isKey = typeof entry?.[0] === "string" || Number.isSafeInteger(entry?.[0]);
      if (!isKey) refuse("[key, bytes]", entry, "$unknown");
      return [fields ? keyFor(fields, entry[0]) : entry[0], checkEncoded(writer, entry[1])];
    }),
  );
}

function writeEntries(writer: Writer, entries: Entries): void {
  for (const [key, bytes] of entries) {
    printKey(writer, key);
    append(writer, bytes);
  }
}

function readerOf(bytes: Uint8Array): Reader {
  return createReader(bytes, {}, Infinity);
}

/** `mergeUnknown`, without taking the message apart if the unknown data only follows its fields. */
export function writeUnknown(writer: Writer, start: number, unknown: UnknownData, fields: Fields): void {
  const given = unknownToWrite(writer, unknown, "msgpack");
  if (!given) return;
  const entries = checkEntries(writer, given, fields);
  const isArray = fields.layout === "array";
  const reader = readerOf(writer.bytes.subarray(start, writer.position));
  const count = readLength(reader, isArray ? "an array" : "a map");
  if (![...entries.keys()].every((key, index) => (isArray ? key === count + index : !declares(fields, key)))) {
    rewrite(writer, start, entries, fields);
    return;
  }
  if (isArray) for (const bytes of entries.values()) append(writer, bytes);
  else writeEntries(writer, entries);
  replaceHeader(writer, start, reader.position, isArray ? writeArrayHeader : writeMapHeader, count + entries.size);
}

/** Adds unknown data to the message that starts at `start`, and was just written. */
export function mergeUnknown(writer: Writer, start: number, unknown: UnknownData, fields: Fields): void {
  const given = unknownToWrite(writer, unknown, "msgpack");
  if (given) rewrite(writer, start, checkEntries(writer, given, fields), fields);
}

function rewrite(writer: Writer, start: number, unknown: Entries, fields: Fields): void {
  const { layout, entries, nullable, fillers } = fields;
  const reader = readerOf(writer.bytes.slice(start, writer.position));
  const isArray = layout === "array";
  const count = readLength(reader, isArray ? "an array" : "a map");
  const written: Entries = new Map();
  for (let index = 0; index < count; index++) {
    const key = isArray ? index : readPlainKey(reader, fields);
    const from = reader.position;
    skipValue(reader);
    const bytes = reader.bytes.subarray(from, reader.position);
    const isPadding = isArray && (bytes[0] === 0xc0 ? !nullable?.includes(key) : fillers?.[index] && unknown.has(key));
    if (!isPadding) written.set(key, bytes);
  }
  const keys = new Set([...written.keys(), ...unknown.keys()]);
  let slots = count;
  for (const key of keys) slots = typeof key === "number" && key >= 0 ? Math.max(slots, key + 1) : Infinity;
  const staysArray = isArray && slots <= count + unknown.size + maxPadding;
  writer.position = start;
  (staysArray ? writeArrayHeader : writeMapHeader)(writer, staysArray ? slots : keys.size);
  for (const key of staysArray ? Array(slots).keys() : keys) {
    const entry = layout === "names" && entries.find(([declared]) => declared === key);
    if (!staysArray) printKey(writer, entry ? (entry[2]?.[0] ?? entry[1]) : key);
    writeJoined(writer, written.get(key), unknown.get(key));
  }
}

/** A field wins over unknown data with its key. Only a closed enum's list or map gets its undeclared items back. */
function writeJoined(writer: Writer, field: Uint8Array | undefined, unknown: Uint8Array | undefined): void {
  const bytes = field ?? unknown;
  const family = field && unknown && familyOf(field[0] as number);
  if (!bytes) writeByte(writer, 0xc0);
  else if ((family !== "an array" && family !== "a map") || family !== familyOf(unknown?.[0] as number))
    append(writer, bytes);
  else {
    // Of two equal keys in a map, the later wins.
    const parts = ((family === "a map" ? [unknown, field] : [field, unknown]) as Uint8Array[]).map(readerOf);
    const count = parts.reduce((sum, part) => sum + readLength(part, family), 0);
    (family === "a map" ? writeMapHeader : writeArrayHeader)(writer, count);
    for (const part of parts) append(writer, part.bytes.subarray(part.position));
  }
}

/** Starts `[key, payload]`. */
export function writeCaseKey(writer: Writer, key: number): void {
  writeArrayHeader(writer, 2);
  writeSafeInteger(writer, key);
}

/** Writes a case that the union does not declare, in the layout that it came in. */
export function writeUnknownCase(writer: Writer, value: Extensible, discriminator: string): void {
  const tag = (value as Record<string, unknown>)[discriminator];
  if (tag !== "$unknown") refuse("the tag of one of the union's cases", tag, discriminator);
  const entries = checkEntries(writer, unknownCaseToWrite(writer, value, "msgpack"));
  const [first] = entries;
  if (entries.has(discriminator)) {
    writeMapHeader(writer, entries.size);
    writeEntries(writer, entries);
  } else if (entries.size === 1 && typeof first?.[0] === "number") {
    writeCaseKey(writer, first[0]);
    append(writer, first[1]);
  } else {
    fail("unknown_data", "the unknown data is not that of a union case");
  }
}
