import type { Writer } from "../bytes/writer.js";
import { checkInt32 } from "../support/numbers.js";
import { meetUnknown } from "../support/unknown.js";
import type { EnumNames } from "./enums.js";
import { readWhole } from "./read/number-text.js";
import { mismatch, peekKind, type Reader } from "./read/reader.js";
import { readParsed } from "./read/strings.js";
import { printNumber } from "./write/numbers.js";
import { writeText } from "./write/strings.js";

// The usual enum in the least code: an open one that JSON holds by name, as in proto3. It builds no table.

/** Tells the message to keep the field's text, as the field cannot hold the value. */
export function lose(reader: Reader): undefined {
  reader.lost = meetUnknown(reader, "enum value");
}

export function readEnumName<Value extends number>(reader: Reader, { members }: EnumNames<Value>): Value | undefined {
  const kind = peekKind(reader);
  if (kind === "number") return readWhole(reader) as Value;
  if (kind !== "string") mismatch(reader, "an enum's name or number");
  return readParsed(reader, (name) => members.findLast((member) => member.includes(name))?.[0] ?? lose(reader));
}

export function writeEnumName<Value extends number>(writer: Writer, value: Value, { members }: EnumNames<Value>): void {
  const member = !writer.options.enumNumbers && members.find(([declared]) => declared === value);
  if (member) writeText(writer, member[1]);
  else printNumber(writer, checkInt32(value));
}
