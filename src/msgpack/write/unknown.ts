import { createReader, type Reader } from "../../bytes/reader.js";
import { append, type Writer } from "../../bytes/writer.js";
import { fail, refuse } from "../../support/failure.js";
import { checkArray, type Extensible } from "../../support/objects.js";
import { unknownCaseToWrite, unknownToWrite } from "../../support/unknown.js";
import type { UnknownData } from "../../values.js";
import { declares, type Fields, type Key, keyFor } from "../fields.js";
import { familyOf, readLength } from "../read/headers.js";
import { readPlainKey } from "../read/message.js";
import { readEncoded } from "../read/skip.js";
import { checkEncoded } from "./free-form.js";
import { replaceHeader, writeArrayHeader, writeMapHeader, writeNil } from "./headers.js";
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
  return createReader(bytes, { maxDepth: Infinity });
}

/** Adds unknown data to the message that starts at `start`, and was just written. If it can, it only appends. */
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

/** `writeUnknown` for the layout `map`, in the least code. */
export function mergeEntries(writer: Writer, start: number, unknown: UnknownData, fields: Fields): void {
  const given = unknownToWrite(writer, unknown, "msgpack");
  if (given) writeMerged(writer, takeBack(writer, start, fields), checkEntries(writer, given, fields));
}

/** Takes the message at `start` out of the writer, and gives its entries or slots. */
function takeBack(writer: Writer, start: number, fields: Fields): Entries {
  const reader = readerOf(writer.bytes.slice(start, writer.position));
  const family = familyOf(reader.bytes[0] as number);
  const written: Entries = new Map();
  writer.position = start;
  for (let index = 0, count = readLength(reader, family); index < count; index++) {
    written.set(family === "a map" ? readPlainKey(reader, fields) : index, readEncoded(reader));
  }
  return written;
}

function writeMerged(writer: Writer, written: Entries, unknown: Entries, labelOf = (key: Key): Key => key): void {
  const keys = new Set([...written.keys(), ...unknown.keys()]);
  writeMapHeader(writer, keys.size);
  for (const key of keys) {
    printKey(writer, labelOf(key));
    writeJoined(writer, written.get(key), unknown.get(key));
  }
}

function rewrite(writer: Writer, start: number, unknown: Entries, fields: Fields): void {
  const { layout, entries, nullable, fillers } = fields;
  const written = takeBack(writer, start, fields);
  if (layout !== "array") {
    const labels = new Map(
      layout === "names" ? entries.map(([key, property, names]) => [key, names?.[0] ?? property]) : [],
    );
    writeMerged(writer, written, unknown, (key) => labels.get(key) ?? key);
    return;
  }
  const count = written.size;
  for (const [key, bytes] of written) {
    const isPadding = bytes[0] === 0xc0 ? !nullable?.includes(key) : fillers?.[key as number] && unknown.has(key);
    if (isPadding) written.delete(key);
  }
  let slots = count;
  for (const key of unknown.keys()) slots = typeof key === "number" && key >= 0 ? Math.max(slots, key + 1) : Infinity;
  if (slots > count + unknown.size + maxPadding) {
    writeMerged(writer, written, unknown);
    return;
  }
  writeArrayHeader(writer, slots);
  for (let slot = 0; slot < slots; slot++) {
    if (written.has(slot) || unknown.has(slot)) writeJoined(writer, written.get(slot), unknown.get(slot));
    else writeNil(writer);
  }
}

/** A field wins over unknown data with its key. Only a closed enum's list or map gets its undeclared items back. */
function writeJoined(writer: Writer, field: Uint8Array | undefined, unknown: Uint8Array | undefined): void {
  const family = field && unknown && familyOf(field[0] as number);
  if ((family !== "an array" && family !== "a map") || family !== familyOf(unknown?.[0] as number)) {
    append(writer, (field ?? unknown) as Uint8Array);
    return;
  }
  // Of two equal keys in a map, the later wins.
  const parts = ((family === "a map" ? [unknown, field] : [field, unknown]) as Uint8Array[]).map(readerOf);
  let count = 0;
  for (const part of parts) count += readLength(part, family);
  (family === "a map" ? writeMapHeader : writeArrayHeader)(writer, count);
  for (const part of parts) append(writer, part.bytes.subarray(part.position));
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
