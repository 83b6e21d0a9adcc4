import { fail } from "../../support/failure.js";
import { meetUnknown } from "../../support/unknown.js";
import { fromWire } from "../../support/user-code.js";
import type { Converter } from "../../values.js";
import { lose, readEnumName } from "../enum-names.js";
import { type EnumNames, type EnumTable, enumTableOf } from "../enums.js";
import { createLexicon, findSpelling } from "../lexicon.js";
import { bare, readInt32 } from "./numbers.js";
import { mismatch, peekKind, type Reader, takeNull } from "./reader.js";
import { readParsed } from "./strings.js";

const quote = 0x22;

/** Gives undefined for a value that a field cannot hold, and tells the message to keep the field's text. */
export function readKnownEnum<Value extends number | string>(
  reader: Reader,
  names: EnumNames<Value>,
  lenient = false,
): Value | undefined {
  const table = enumTableOf(names);
  return (table.form === "number" ? undefined : takeName(reader, table)) ?? lookUpEnum(reader, table, lenient);
}

/** `readEnumName` for speed. */
export function scanEnumName<Value extends number>(reader: Reader, names: EnumNames<Value>): Value | undefined {
  return takeName(reader, enumTableOf(names)) ?? readEnumName(reader, names);
}

/** Reads a declared name as it is usually spelled. Else it stays put. */
const takeName = <Value>(reader: Reader, table: EnumTable<Value>): Value | undefined => {
  const { view, position } = reader;
  if (view.getUint8(position) !== quote) return undefined;
  table.lexicon ??= createLexicon(table.byName, "");
  const spelling = findSpelling(view, position, table.lexicon, 0);
  if (spelling === undefined) return undefined;
  reader.position = position + spelling.length;
  return spelling.value;
};

function lookUpEnum<Value extends number | string>(
  reader: Reader,
  table: EnumTable<Value>,
  lenient: boolean,
): Value | undefined {
  if (reader.bytes[reader.position] === quote && table.form !== "number") {
    return readParsed(reader, (name) => valueNamed(reader, table, name, lenient));
  }
  if (table.form === "string") mismatch(reader, "a string");
  if (table.form === "null" && takeNull(reader)) return table.values[0];
  if (table.form !== "number" && peekKind(reader) !== "number") mismatch(reader, "an enum's name or number");
  const value = readInt32(lenient ? reader : bare(reader)) as Value;
  if (table.nameOf.has(value)) return value;
  if (table.closed) return lose(reader);
  // Among names, a number is how an open enum writes an undeclared value, and even strict ProtoJSON takes it.
  if (table.form === "number") meetUnknown(reader, "enum value");
  return value;
}

function valueNamed<Value>(reader: Reader, table: EnumTable<Value>, name: string, lenient: boolean): Value | undefined {
  const value = table.byName.get(name) ?? (lenient ? looseMatch(table, name) : undefined);
  if (value !== undefined) return value;
  if (table.closed || table.form !== "string") return lose(reader);
  meetUnknown(reader, "enum value");
  return name as Value;
}

function looseMatch<Value>(table: EnumTable<Value>, name: string): Value | undefined {
  const number = (/^-?\d+$/.test(name) ? Number(name) : undefined) as Value;
  table.byLowerCase ??= new Map(
    [...table.byName].map(([each, value]): [string, Value] => [each.toLowerCase(), value]).reverse(),
  );
  return table.byLowerCase.get(name.toLowerCase()) ?? (table.nameOf.has(number) ? number : undefined);
}

/** For an enum that holds any value, or one in a place where no message could keep an unknown value. */
export function readEnum<Value extends number | string>(
  reader: Reader,
  names: EnumNames<Value>,
  lenient = false,
): Value {
  const start = reader.position;
  const value = readKnownEnum(reader, names, lenient);
  if (value !== undefined) return value;
  reader.position = start;
  fail("unknown_data", "unknown enum value, in a place that cannot keep it");
}

export function fromKnownWire<Wire, App>(
  converter: Pick<Converter<Wire, App>, "read">,
  wire: Wire | undefined,
): App | undefined {
  return wire === undefined ? undefined : fromWire(converter, wire);
}
