import { createReader, type Reader } from "../../bytes/reader.js";
import { append, encode, type Writer } from "../../bytes/writer.js";
import { fail, refuse } from "../../support/failure.js";
import { checkArray, type Extensible } from "../../support/objects.js";
import { unknownCaseToWrite, unknownToWrite } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { declares, type Fields, type Key, keyFor } from "../fields.js";
import { familyOf, readArrayHeader, readMapHeader } from "../read/headers.js";
import { readPlainKey } from "../read/message.js";
import { skipValue } from "../read/skip.js";
import { checkEncoded } from "./free-form.js";
import { replaceHeader, writeArrayHeader, writeMapHeader, writeNil } from "./headers.js";
import { writeSafeInteger, writeString } from "./scalars.js";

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

function writeEntries(writer: Writer, entries: Iterable<[Key, Uint8Array]>): void {
  for (const [key, bytes] of entries) {
    if (typeof key === "string") writeString(writer, key);
    else writeSafeInteger(writer, key);
    append(writer, bytes);
  }
}

function readerOf(bytes: Uint8Array): Reader {
  return createReader(bytes, {}, Infinity);
}

/** Adds unknown data to the message that starts at `start`, and was just written. */
export function writeUnknown(writer: Writer, start: number, unknown: UnknownData, fields: Fields): void {
  const given = unknownToWrite(writer, unknown, "msgpack");
  if (!given) return;
  const entries = checkEntries(writer, given, fields);
  const isArray = fields.layout === "array";
  const reader = readerOf(writer.bytes.subarray(start, writer.position));
  const count = isArray ? readArrayHeader(reader) : readMapHeader(reader);
  const keys = [...entries.keys()];
  const slots = keys.reduce<number>(
    (most, key) => (typeof key === "number" && key >= 0 ? Math.max(most, key + 1) : Infinity),
    count,
  );
  const staysArray = isArray && slots <= count + keys.length + maxPadding;

  const onlyAppends = isArray
    ? staysArray && keys.every((key) => (key as number) >= count)
    : !keys.some((key) => declares(fields, key));
  const headerSize = reader.position;
  const kept = onlyAppends ? count : 0;
  const pending = onlyAppends ? entries : withFields(reader, count, fields, entries);
  if (!onlyAppends) writer.position = start + headerSize;

  if (staysArray) writeSlots(writer, pending, kept, slots);
  else writeEntries(writer, pending);
  replaceHeader(
    writer,
    start,
    headerSize,
    staysArray ? writeArrayHeader : writeMapHeader,
    staysArray ? slots : kept + pending.size,
  );
}

function writeSlots(writer: Writer, entries: Entries, from: number, to: number): void {
  for (let slot = from; slot < to; slot++) {
    const bytes = entries.get(slot);
    if (bytes) append(writer, bytes);
    else writeNil(writer);
  }
}

/** The entries of the written message, and the unknown ones. */
function withFields(reader: Reader, count: number, fields: Fields, unknown: Entries): Entries {
  const all: Entries = new Map();
  for (let index = 0; index < count; index++) {
    const key = fields.layout === "array" ? index : readPlainKey(reader, fields);
    const start = reader.position;
    skipValue(reader);
    const isPadding = fields.layout === "array" && reader.bytes[start] === 0xc0 && !fields.nullable?.includes(key);
    const bytes = reader.bytes.slice(start, reader.position);
    if (!isPadding)
      all.set(key, fields.fillers?.[key as number] ? (unknown.get(key) ?? bytes) : joined(bytes, unknown.get(key)));
  }
  for (const [key, bytes] of unknown) if (!all.has(key)) all.set(key, bytes);
  if (fields.layout !== "names") return all;
  const names = new Map(fields.entries.map(([key, property, names]) => [key, names?.[0] ?? property]));
  return new Map([...all].map(([key, bytes]) => [names.get(key) ?? key, bytes]));
}

/** A field wins over unknown data with its key. Only a closed enum's list or map gets its undeclared items back. */
function joined(field: Uint8Array, unknown: Uint8Array | undefined): Uint8Array {
  const family = familyOf(field[0] as number);
  if (!unknown || family !== familyOf(unknown[0] as number) || (family !== "an array" && family !== "a map"))
    return field;
  const readers = [readerOf(unknown), readerOf(field)];
  const readHeader = family === "a map" ? readMapHeader : readArrayHeader;
  const count = readers.reduce((sum, reader) => sum + readHeader(reader), 0);
  // Of two equal keys in a map, the later wins.
  if (family === "an array") readers.reverse();
  return encode(
    "",
    (writer) => {
      (family === "a map" ? writeMapHeader : writeArrayHeader)(writer, count);
      for (const { bytes, position } of readers) append(writer, bytes.subarray(position));
    },
    undefined,
  );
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
