import { countValues } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { type Fields, type FieldTable, jsonNameOf, memberNamed, tableOf } from "../fields.js";
import { createLexicon, findSpelling, hasMiddle, type Lexicon, type Spelling, spell } from "../spellings.js";
import { enterMember } from "./members.js";
import { afterSpace, type Reader } from "./reader.js";
import { checkObjectStart, firstKey, nextKey } from "./structure.js";

// Steps through an object as `nextMember` does, but matches keys where they stand, without making strings of them.

const closeBrace = 0x7d;
const comma = 0x2c;
const openBrace = 0x7b;
const quote = 0x22;
const space = 0x20;

export function firstField(reader: Reader, fields: Fields): number {
  return nextField(reader, fields, -1);
}

/**
 * `nextMember` for compact text in which the key is one that followed `previous` before. A producer keeps to one order.
 * It makes no call on that way, as each would cost as much as the comparison.
 */
export function nextField(reader: Reader, fields: Fields, previous: number): number {
  const { bytes, view, position } = reader;
  const byte = bytes[position];
  if (byte === closeBrace && previous >= 0) {
    reader.position = position + 1;
    reader.depth++;
    return -1;
  }
  const successors = fields.table?.successors;
  const isExpected = previous >= 0 ? byte === comma : byte === openBrace && reader.depth > 0 && reader.valuesLeft > 0;
  if (successors === undefined || !isExpected) return searchField(reader, fields, previous);
  for (let slot = previous * 2 + 2; ; slot++) {
    const key = successors[slot];
    if (key === undefined) break;
    const { length } = key;
    const end = position + 1 + length;
    const isThere =
      end < reader.end &&
      (length <= 8
        ? view.getInt32(end - 4, true) === key.closing && view.getInt32(position + 1, true) === key.opening
        : view.getFloat64(end - 8, true) === key.last &&
          view.getFloat64(position + 1, true) === key.first &&
          (length <= 16 || hasMiddle(view, position + 1, key)));
    if (isThere && (bytes[end] as number) > space) {
      if (previous < 0) {
        reader.depth--;
        reader.valuesLeft--;
      }
      reader.position = reader.tag = end;
      reader.lost = false;
      return key.index;
    }
    if ((slot & 1) === 1) break;
  }
  return searchField(reader, fields, previous);
}

function searchField(reader: Reader, fields: Fields, previous: number): number {
  if (previous < 0) {
    checkObjectStart(reader);
    descend(reader);
    countValues(reader);
  }
  if (!(previous < 0 ? firstKey(reader) : nextKey(reader))) {
    reader.depth++;
    return -1;
  }
  const table = tableOf(fields);
  const { bytes, position } = reader;
  const key = bytes[position] === quote && findSpelling(reader.view, position, table.lexicon ?? spellKeys(table), 1);
  if (!key) return memberNamed(table, enterMember(reader));
  const successors = table.successors as Spelling[];
  const slot = previous * 2 + 2;
  if (successors[slot] !== key) {
    successors[slot + 1] = successors[slot] as Spelling;
    successors[slot] = key;
  }
  reader.position = reader.tag = afterSpace(bytes, position + key.length);
  reader.lost = false;
  return key.index;
}

function spellKeys(table: FieldTable): Lexicon {
  const { members, byName, unknown } = table;
  const spellings = members.flatMap((member, index) =>
    [...new Set([jsonNameOf(member), member.name ?? member.property])]
      .filter((name) => byName.get(name) === index)
      .map((name) => spell(`${JSON.stringify(name)}:`, index)),
  );
  table.successors = Array.from({ length: unknown * 2 + 4 });
  table.lexicon = createLexicon(spellings);
  return table.lexicon;
}
