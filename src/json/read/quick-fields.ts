import { type Fields, fieldNamed, memberNamed, tableOf } from "../fields.js";
import { createLexicon, findSpelling } from "../lexicon.js";
import { enterMember, reachKey } from "./members.js";
import { afterSpace, type Reader } from "./reader.js";

// Steps through an object as `nextMember` does, for code that compares each key with its own constants where it stands.
// The engine puts only so much code in place of calls, so each function leaves all but compact text to another.

type LookUp = typeof memberNamed;

const closeBrace = 0x7d;
const quote = 0x22;
const space = 0x20;
/** `{"` and `,"` as little-endian pairs. */
const braceAndQuote = 0x227b;
const commaAndQuote = 0x222c;

/** Opens an object, and returns where its first key starts. An empty one is closed again, and gives 0. */
export function firstKeyAt(reader: Reader): number {
  const { position, depth, valuesLeft } = reader;
  if (reader.view.getUint16(position, true) === braceAndQuote && depth >= 1 && valuesLeft >= 1) {
    reader.depth = depth - 1;
    reader.valuesLeft = valuesLeft - 1;
    return position + 1;
  }
  return spacedKeyAt(reader, true);
}

/** Returns where the next key starts. After the last member it closes the object, and gives 0. */
export function nextKeyAt(reader: Reader): number {
  const { position } = reader;
  const pair = reader.view.getUint16(position, true);
  if (pair === commaAndQuote) return position + 1;
  if ((pair & 0xff) !== closeBrace) return spacedKeyAt(reader, false);
  reader.position = position + 1;
  reader.depth++;
  return 0;
}

function spacedKeyAt(reader: Reader, isFirst: boolean): number {
  return reachKey(reader, isFirst) ? reader.position : 0;
}

/**
 * Stops at a member's value, and returns the member's index. If the caller has recognized the key as that of `field`,
 * `position` is past its colon. If `field` is -1, the key starts there. A message with extras or lenient fields
 * passes `memberNamed` as `lookUp`.
 */
export function enterField(reader: Reader, fields: Fields, field: number, position: number, lookUp?: LookUp): number {
  reader.position = reader.tag = position;
  reader.lost = false;
  reader.lead = reader.view.getUint8(position);
  return field >= 0 && reader.lead > space ? field : enterAnyField(reader, fields, field, lookUp);
}

function enterAnyField(reader: Reader, fields: Fields, field: number, lookUp = fieldNamed): number {
  const found = field < 0 ? searchField(reader, fields, lookUp) : field;
  reader.position = reader.tag = afterSpace(reader.bytes, reader.position);
  reader.lead = reader.bytes[reader.position] as number;
  return found;
}

function searchField(reader: Reader, fields: Fields, lookUp: LookUp): number {
  const { bytes, position } = reader;
  const table = tableOf(fields);
  table.lexicon ??= createLexicon(table.byName, ":");
  const key = bytes[position] === quote && findSpelling(reader.view, position, table.lexicon, 1);
  if (!key) return lookUp(table, enterMember(reader));
  reader.position = position + key.length;
  return key.value;
}

/** `nextMember` for any message. */
export function nextField(reader: Reader, fields: Fields, previous: number): number {
  const position = previous < 0 ? firstKeyAt(reader) : nextKeyAt(reader);
  return position > 0 ? enterField(reader, fields, -1, position, memberNamed) : -1;
}

export function firstField(reader: Reader, fields: Fields): number {
  return nextField(reader, fields, -1);
}
