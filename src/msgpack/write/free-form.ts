import { createReader, isBytes } from "../../bytes/reader.js";
import { append, descend, type Writer } from "../../bytes/writer.js";
import { fail, refuse, within } from "../../support/failure.js";
import { checkRecord, isDate } from "../../support/objects.js";
import { rawBytes } from "../../support/raw.js";
import { checkLiteral, checkRange, fromDate } from "../../support/scalars.js";
import type { Raw } from "../../values.js";
import { checkEnd } from "../read/payload.js";
import { skipValue } from "../read/skip.js";
import { writeList } from "./collections.js";
import { writeExtensionHeader, writeMapHeader, writeNil } from "./headers.js";
import { writeAnyNumber, writeBytes, writeInt64, writeString, writeUint64 } from "./quick-scalars.js";
import { writeBool } from "./scalars.js";
import { writeTimestamp } from "./time.js";

function writePrimitive(writer: Writer, value: unknown): void {
  if (typeof value === "string") writeString(writer, value);
  else if (typeof value === "number") writeAnyNumber(writer, value);
  else if (typeof value === "boolean") writeBool(writer, value);
  else if (typeof value === "bigint") (value < 0n ? writeInt64 : writeUint64)(writer, value);
  else if (value === null) writeNil(writer);
  else refuse("plain data", value);
}

export function writeLiteral(writer: Writer, value: unknown, literal: unknown): void {
  writePrimitive(writer, checkLiteral(value, literal));
}

export function writeAny(writer: Writer, value: unknown): void {
  if (typeof value !== "object" || value === null) writePrimitive(writer, value);
  else if (isBytes(value)) writeBytes(writer, value);
  else if (isDate(value)) writeTimestamp(writer, fromDate(value));
  else if (isExtension(value)) {
    writeExtensionHeader(writer, checkRange(value.$extension, -128, 127, "$extension"), value.bytes.length);
    append(writer, value.bytes);
  } else {
    descend(writer);
    if (Array.isArray(value)) writeList(writer, value, writeAny);
    else writeProperties(writer, value);
    writer.depth++;
  }
}

function isExtension(value: {
  $extension?: unknown;
  bytes?: unknown;
}): value is { $extension: number; bytes: Uint8Array } {
  return typeof value.$extension === "number" && isBytes(value.bytes) && Object.keys(value).length === 2;
}

function writeProperties(writer: Writer, object: object): void {
  checkRecord(object);
  writer.outcomes?.note(object);
  const entries = Object.entries(object).filter((entry) => entry[1] !== undefined);
  writeMapHeader(writer, entries.length);
  for (const [name, value] of entries) {
    try {
      writeString(writer, name);
      writeAny(writer, value);
    } catch (error) {
      throw within(error, name);
    }
  }
}

/** For an optional field in an array, where nil means that it is absent. */
export function checkNotNull<Value>(value: Value): Value {
  return value === null ? fail("wrong_type", "null would read back as absent; leave the field out") : value;
}

/** Refuses bytes that are not one whole value, and so would change the meaning of what is around them. */
export function checkEncoded(writer: Writer, bytes: Uint8Array): Uint8Array {
  if (!isBytes(bytes)) refuse("a Uint8Array", bytes);
  const reader = createReader(bytes, { maxDepth: writer.depth });
  skipValue(reader);
  checkEnd(reader);
  return bytes;
}

export function writeRaw(writer: Writer, value: Raw): void {
  const bytes = rawBytes(value, "msgpack");
  append(writer, writer.options.trustRaw ? bytes : checkEncoded(writer, bytes));
}
