import { usesEditions } from "../editions.js";
import { maxInt32 } from "../facts.js";
import type { NumberRange, Reserved } from "../tree.js";
import type { Cursor } from "./cursor.js";
import { abbreviate } from "./strings.js";

export function integerValue(text: string): bigint {
  // No integer of the language has this many digits, and converting very many takes quadratic time.
  if (text.length > 400 && /[1-9a-f].{400}/i.test(text)) return 1n << 1024n;
  return BigInt(/^0\d/.test(text) ? `0o${text.slice(1)}` : text);
}

export function parseInt32(cursor: Cursor, what: string, sign: "signed" | "unsigned"): number {
  const { position } = cursor;
  const negative = sign === "signed" && cursor.accept("-");
  if (!cursor.atKind("integer")) {
    cursor.unexpected(what, sign === "signed" ? "Write a whole number." : "Write a whole number from 1 up.");
  }
  const { text } = cursor.advance();
  const value = Number(negative ? -integerValue(text) : integerValue(text));
  if (value > maxInt32 || value < -maxInt32 - 1) {
    cursor.fail(
      position,
      `${negative ? "-" : ""}${abbreviate(text)} does not fit in 32 bits.`,
      "Choose a number nearer to zero.",
    );
  }
  return value;
}

export function parseRanges(cursor: Cursor, sign: "signed" | "unsigned"): NumberRange[] {
  const ranges: NumberRange[] = [];
  do {
    const { position } = cursor;
    const first = parseInt32(cursor, "a number", sign);
    const last = !cursor.accept("to") ? first : cursor.accept("max") ? "max" : parseInt32(cursor, "a number", sign);
    ranges.push({ first, last, position });
  } while (cursor.accept(","));
  return ranges;
}

/** `reserved 1, 5 to 9;` or `reserved "name";`, after the keyword. */
export function parseReserved(cursor: Cursor, reserved: Reserved, sign: "signed" | "unsigned"): void {
  if (cursor.atKind("string") || cursor.atKind("identifier")) parseReservedNames(cursor, reserved);
  else for (const range of parseRanges(cursor, sign)) reserved.ranges.push(range);
  cursor.endStatement();
}

function parseReservedNames(cursor: Cursor, { names }: Reserved): void {
  const quoted = !usesEditions(cursor.file.edition);
  do {
    const { position } = cursor;
    if (!quoted && cursor.atKind("string")) {
      cursor.fail(position, "Editions write reserved names without quotes.", "Remove the quotes.");
    }
    names.push(quoted ? { name: cursor.string("a reserved name"), position } : cursor.name("a reserved name"));
  } while (cursor.accept(","));
}
