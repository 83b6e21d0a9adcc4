import { putUtf8 } from "../../bytes/text.js";
import { append, descend, reserve, type Writer } from "../../bytes/writer.js";
import { Failure, fail, refuse, within } from "../../support/failure.js";
import { checkRecord } from "../../support/objects.js";
import { rawBytes } from "../../support/raw.js";
import { checkLiteral } from "../../support/scalars.js";
import type { Raw } from "../../values.js";
import { checkNumberLength } from "../read/number-text.js";
import { afterSpace, createReader, margin, type Reader, unexpected } from "../read/reader.js";
import { skipValue } from "../read/structure.js";
import { putKey, writeList } from "./collections.js";
import { writeBool, writeNull, writeNumber } from "./numbers.js";
import { closeObject, putAscii } from "./output.js";
import { writeString } from "./strings.js";

/** Takes what JSON can hold, and bigints. Unlike JSON.stringify, it refuses the rest instead of changing it. */
export function writeFreeForm(writer: Writer, value: unknown): void {
  if (typeof value === "string") writeString(writer, value);
  else if (typeof value === "boolean") writeBool(writer, value);
  else if (typeof value === "bigint") {
    const digits = String(value);
    checkNumberLength(digits.length);
    putAscii(writer, digits);
  } else if (typeof value === "number") {
    // Its digits alone would read back as a bigint.
    if (Math.abs(value) >= 2 ** 53 && Math.abs(value) <= 2 ** 64) putAscii(writer, value.toExponential());
    else writeNumber(writer, value);
  } else if (value === null) writeNull(writer);
  else {
    if (typeof value !== "object") refuse("a JSON value", value);
    descend(writer);
    if (Array.isArray(value)) writeList(writer, value, writeFreeForm);
    else writeProperties(writer, value);
    writer.depth++;
  }
}

function writeProperties(writer: Writer, object: object): void {
  checkRecord(object);
  writer.outcomes?.note(object);
  const start = writer.position;
  for (const name of Object.keys(object)) {
    const value = (object as Record<string, unknown>)[name];
    if (value === undefined) continue;
    putKey(writer, name, writeString);
    try {
      writeFreeForm(writer, value);
    } catch (error) {
      throw within(error, name);
    }
  }
  closeObject(writer, start);
}

export function writeLiteral(writer: Writer, value: unknown, literal: string | number | boolean | null): void {
  writeFreeForm(writer, checkLiteral(value, literal));
}

/** A reader of what has been written since `start`. */
export function reread(writer: Writer, start: number): Reader {
  const reader = createReader(reserve(writer, margin), writer.view, writer.position, { maxDepth: writer.depth });
  reader.position = start;
  return reader;
}

/** Refuses text that is not exactly one value, as it could break out of its place. */
function checkOneValue(writer: Writer, start: number): void {
  const reader = reread(writer, start);
  try {
    reader.position = afterSpace(reader.bytes, start);
    skipValue(reader);
    const end = afterSpace(reader.bytes, reader.position);
    if (end < reader.end) unexpected(reader, "nothing more", end);
  } catch (error) {
    if (!(error instanceof Failure) || error.code.startsWith("too_")) throw error;
    fail("malformed", `not one JSON value: ${error.reason} (at byte ${reader.position - start} of it)`);
  }
}

export function writeRaw(writer: Writer, raw: Raw): void {
  const start = writer.position;
  append(writer, rawBytes(raw, "json"));
  if (!writer.options.trustRaw) checkOneValue(writer, start);
}

/** Writes the text of unknown data, which anyone may have changed since it was read. */
export function putKeptText(writer: Writer, text: string): void {
  if (typeof text !== "string") refuse("the text of a JSON value", text);
  const start = writer.position;
  writer.position = putUtf8(reserve(writer, text.length * 3 + 1), start, text);
  checkOneValue(writer, start);
}
