import { copyOut } from "../../bytes/allocate.js";
import { descend } from "../../bytes/writer.js";
import { fail } from "../../support/failure.js";
import { isLiteral } from "../../support/scalars.js";
import type { Raw } from "../../values.js";
import { readList, readMap } from "./collections.js";
import { isDigits, readNumberText } from "./number-text.js";
import { parseFinite, readBool, takeDecimal } from "./numbers.js";
import { peekKind, type Reader } from "./reader.js";
import { readString } from "./strings.js";
import { skipValue } from "./structure.js";

/** What JSON.parse would give, except that an integer too long for a number is a bigint. */
export function readFreeForm(reader: Reader): unknown {
  const kind = peekKind(reader);
  if (kind === "string") return readString(reader);
  if (kind === "boolean") return readBool(reader);
  if (kind === "number") {
    const value = takeDecimal(reader);
    return Number.isNaN(value) ? readNumberText(reader, "a number", parseExactly) : value;
  }
  if (kind === "null") {
    reader.position += 4;
    return null;
  }
  descend(reader);
  const value = kind === "array" ? readList(reader, readFreeForm) : readMap(reader, readFreeForm);
  reader.depth++;
  return value;
}

function parseExactly(text: string): number | bigint {
  const value = Number(text);
  if (Number.isSafeInteger(value) || !isDigits(text)) return parseFinite(text);
  // Beyond 64 bits, digits that a double prints as are more likely that double than an id.
  return Math.abs(value) > 2 ** 64 && String(value) === text ? value : BigInt(text);
}

export function readLiteral<const Value>(reader: Reader, literal: Value): Value {
  const start = reader.position;
  const kind = peekKind(reader);
  if (kind !== "object" && kind !== "array" && isLiteral(readFreeForm(reader), literal)) return literal;
  reader.position = start;
  fail("wrong_type", `expected ${JSON.stringify(literal)}`);
}

export function readRaw(reader: Reader): Raw {
  const start = reader.position;
  skipValue(reader);
  return { format: "json", bytes: copyOut(reader.bytes, start, reader.position) };
}
