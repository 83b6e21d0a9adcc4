import type { Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { type EnumNames, type EnumTable, enumTableOf } from "../enums.js";
import { createPhrases, putPhrase } from "../phrases.js";
import { writeInt32, writeNull } from "./numbers.js";
import { writeString } from "./strings.js";

export function writeEnum<Value extends number | string>(writer: Writer, value: Value, names: EnumNames<Value>): void {
  const table = enumTableOf(names);
  const { values } = table;
  // Most enums count from zero.
  const isInPlace =
    typeof value === "number" &&
    (value | 0) === value &&
    value >= 0 &&
    value < values.length &&
    values[value] === value;
  const { phrases, indexes } = table.written ?? spellValues(table);
  const index = isInPlace ? value | 0 : indexes.get(value);
  if (index === undefined || writer.options.enumNumbers) writeUnspelled(writer, value, names);
  else putPhrase(writer, phrases, index);
}

function spellValues<Value>(table: EnumTable<Value>): NonNullable<EnumTable<Value>["written"]> {
  const { form, values, nameOf } = table;
  const textOf = (value: Value): string =>
    JSON.stringify(form === "null" ? null : form === "number" ? value : nameOf.get(value));
  table.written = {
    phrases: createPhrases(values.map(textOf)),
    indexes: new Map(values.map((value, index) => [value, index])),
  };
  return table.written;
}

function writeUnspelled<Value extends number | string>(writer: Writer, value: Value, names: EnumNames<Value>): void {
  const { form, nameOf, values, closed } = enumTableOf(names);
  const name = nameOf.get(value);
  if (name === undefined && closed) {
    refuse("a declared enum value", value, undefined, typeof value === typeof values[0] ? "out_of_range" : undefined);
  }
  if (form === "string") writeString(writer, value as string);
  else if (name === undefined || form === "number" || (form === "name" && writer.options.enumNumbers)) {
    writeInt32(writer, value as number);
  } else if (form === "null") writeNull(writer);
  else writeString(writer, name);
}
