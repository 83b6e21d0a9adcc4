import { descend, type Write, type Writer } from "../../bytes/writer.js";
import { extraNamed } from "../../support/extras.js";
import { refuse, within } from "../../support/failure.js";
import { checkArray, checkObject, type Extensible } from "../../support/objects.js";
import { unknownToWrite } from "../../support/unknown.js";
import { type Fields, type FieldTable, fieldNamed, fingerprint, memberNamed, tableOf, writtenName } from "../fields.js";
import { createPhrases, type Phrases } from "../phrases.js";
import type { UnknownMembers } from "../read/messages.js";
import { readString } from "../read/strings.js";
import { readKey, skipValue } from "../read/structure.js";
import { putKey } from "./collections.js";
import { putKeptText, reread } from "./free-form.js";
import { closeObject } from "./output.js";
import { writeString } from "./strings.js";

const closeBrace = 0x7d;
const openBrace = 0x7b;

/** Returns where the message starts. */
export function openMessage(writer: Writer, value: object): number {
  checkObject(value);
  descend(writer);
  return writer.position;
}

export function closeMessage(writer: Writer, start: number): void {
  closeObject(writer, start);
  writer.depth++;
}

/** `closeMessage` without a call. */
export function closeKeys(writer: Writer, start: number): void {
  const { bytes, position } = writer;
  if (position > start && position < bytes.length) {
    bytes[start] = openBrace;
    bytes[position] = closeBrace;
    writer.position = position + 1;
  } else closeObject(writer, start);
  writer.depth++;
}

/** Opens a level for a value that is known to be an object, and returns its keys. */
export function openKeys(writer: Writer, fields: Fields): Phrases {
  if (writer.depth > 0) writer.depth--;
  else descend(writer);
  return (writer.options.protoNames ? undefined : fields.table?.jsonKeys) ?? keysOf(writer, fields);
}

export function keysOf(writer: Writer, fields: Fields): Phrases {
  const table = tableOf(fields);
  return (writer.options.protoNames ? table.protoKeys : table.jsonKeys) ?? spellKeys(table, writer.options.protoNames);
}

function spellKeys(table: FieldTable, asInSchema: boolean | undefined): Phrases {
  const keys = createPhrases(
    table.members.map((_, index) => `,${JSON.stringify(writtenName(table, index, asInSchema))}:`),
  );
  table[asInSchema ? "protoKeys" : "jsonKeys"] = keys;
  return keys;
}

/** Writes a field's key in the least code, and returns its index for the path of an error. */
export function printKey(writer: Writer, fields: Fields, field: number): number {
  putKey(writer, writtenName(tableOf(fields), field, writer.options.protoNames));
  return field;
}

/** Tells an untagged union which properties the branch that it is trying has a place for. */
export function notePlaces(writer: Writer, message: object, fields: Fields): void {
  fields.properties ??= new Set(tableOf(fields).members.map(({ property }) => property));
  const { properties } = fields;
  writer.outcomes?.note(message, (name) => properties.has(name) || extraNamed(fields, name) >= 0);
}

/** Writes the undeclared properties that have a type. `writes` has a function for each pattern. */
export function writeExtras(writer: Writer, message: object, fields: Fields, writes: Write<never>[]): void {
  const table = tableOf(fields);
  for (const [name, value] of Object.entries(message)) {
    const write = writes[memberNamed(table, name) - table.members.length];
    if (!write || value === undefined) continue;
    // While the branches of a union are tried, this is the unknown data of another branch's value, and no property.
    if (name === "$unknown" && writer.outcomes && Array.isArray(value?.json)) refuse("a property", value, name);
    putKey(writer, name, writeString);
    try {
      write(writer, value as never);
    } catch (error) {
      throw within(error, name);
    }
  }
}

export function writeUnknown(writer: Writer, message: Extensible, fields: Fields, start: number): void {
  mergeUnknown(writer, message, fields, start, memberNamed);
}

/**
 * Writes a message's unknown members. The original text of a field with an unknown enum value replaces what was written
 * for it, unless the field has changed since. Any other member gives way to a field of its name.
 */
export function mergeUnknown(
  writer: Writer,
  message: Extensible,
  fields: Fields,
  start: number,
  lookUp = fieldNamed,
): void {
  checkObject(message.$unknown, "$unknown");
  const table = tableOf(fields);
  for (const [name, text, known] of checkMembers(unknownToWrite(writer, message.$unknown ?? {}, "json") ?? [])) {
    const index = lookUp(table, name);
    const field = table.members[index];
    if (field) {
      if (known !== fingerprint(message, field)) continue;
      removeField(writer, table, index, start);
    } else if (known !== undefined || (index < table.unknown && Object.hasOwn(message, name))) continue;
    putKeptMember(writer, name, text);
  }
}

export function checkMembers(members: UnknownMembers): UnknownMembers {
  checkArray(members, "$unknown");
  for (const member of members) checkArray(member, "$unknown");
  return members;
}

export function putKeptMember(writer: Writer, name: string, text: string): void {
  try {
    putKey(writer, name);
    putKeptText(writer, text);
  } catch (error) {
    throw within(error, "$unknown");
  }
}

function removeField(writer: Writer, table: FieldTable, index: number, start: number): void {
  const reader = reread(writer, start);
  reader.depth = Infinity;
  while (reader.position < reader.end) {
    const comma = reader.position++;
    const name = readKey(reader, readString);
    skipValue(reader);
    if (table.byName.get(name) !== index) continue;
    writer.bytes.copyWithin(comma, reader.position, reader.end);
    writer.position -= reader.position - comma;
    return;
  }
}
