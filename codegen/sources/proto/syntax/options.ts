import type { Position } from "../../../model/index.js";
import type { Constant, Literal, LiteralEntry, OptionName, OptionStatement } from "../tree.js";
import type { Cursor } from "./cursor.js";

/** How deeply an option's value may nest, by braces or by dots. */
export const maxOptionDepth = 100;

/** `option name = value;`, after the keyword. */
export function parseOptionStatement(cursor: Cursor, owner: { options: OptionStatement[] }): void {
  owner.options.push(parseOption(cursor));
  cursor.endStatement();
}

/** `[name = value, ...]`, if it is there. `readSpecial` gets the first look at each item, and says if it took it. */
export function parseOptionList(cursor: Cursor, readSpecial?: () => boolean): OptionStatement[] {
  const options: OptionStatement[] = [];
  if (!cursor.accept("[")) return options;
  do {
    if (!readSpecial?.()) options.push(parseOption(cursor));
  } while (cursor.accept(","));
  cursor.expect("]", "Separate options with commas, and close the list.");
  return options;
}

function parseOption(cursor: Cursor): OptionStatement {
  const { position } = cursor;
  const path: OptionName[] = [];
  do {
    refuseDepth(cursor, path.length);
    const { position } = cursor;
    const bracketed = cursor.accept("(");
    const { name } = bracketed ? cursor.reference("an option's name") : cursor.name("an option's name");
    if (bracketed) cursor.expect(")");
    path.push({ text: name, bracketed, position });
  } while (cursor.accept("."));
  cursor.expect("=", "An option reads: name = value.");
  return { path, value: parseOptionValue(cursor), position };
}

function parseOptionValue(cursor: Cursor): Constant | Literal {
  const { position } = cursor;
  // protoc takes a minus sign before a message, and ignores it.
  const negative = cursor.accept("-");
  if (cursor.at("{")) return cursor.inTextFormat(() => parseLiteral(cursor, 0));
  return parseMagnitude(cursor, negative, position);
}

export function parseConstant(cursor: Cursor): Constant {
  const { position } = cursor;
  return parseMagnitude(cursor, cursor.accept("-"), position);
}

function parseMagnitude(cursor: Cursor, negative: boolean, position: Position): Constant {
  const { kind } = cursor.token;
  if (kind === "string" && !negative) return { kind, text: cursor.bytes("a string"), negative, position };
  if (kind !== "identifier" && kind !== "integer" && kind !== "float") {
    return cursor.unexpected(negative ? "a number" : "a value", "Write a number, a name or a quoted string.");
  }
  return { kind, text: cursor.advance().text, negative, position };
}

function parseLiteral(cursor: Cursor, depth: number): Literal {
  refuseDepth(cursor, depth);
  const { position } = cursor;
  const close = cursor.advance().text === "{" ? "}" : ">";
  const entries: LiteralEntry[] = [];
  while (!cursor.accept(close)) {
    entries.push(parseEntry(cursor, depth));
    cursor.acceptOneOf([",", ";"]);
  }
  return { kind: "literal", entries, position };
}

function parseEntry(cursor: Cursor, depth: number): LiteralEntry {
  const parseValue = () => (cursor.at("{") || cursor.at("<") ? parseLiteral(cursor, depth + 1) : parseConstant(cursor));
  const name = parseEntryName(cursor);
  const colon = cursor.accept(":");
  if (!cursor.accept("[")) return { name, colon, list: false, values: [parseValue()] };
  const values = cursor.at("]") ? [] : [parseValue()];
  while (cursor.accept(",")) values.push(parseValue());
  cursor.expect("]", "Separate values with commas, and close the list.");
  return { name, colon, list: true, values };
}

function parseEntryName(cursor: Cursor): OptionName {
  const { position } = cursor;
  if (!cursor.accept("[")) return { text: cursor.name("a field name").name, bracketed: false, position };
  let text = cursor.dottedName("an extension's name").name;
  while (cursor.accept("/")) text += `/${cursor.dottedName("a type name").name}`;
  cursor.expect("]");
  return { text, bracketed: true, position };
}

function refuseDepth(cursor: Cursor, depth: number): void {
  if (depth > maxOptionDepth)
    cursor.fail(cursor.position, `An option may nest ${maxOptionDepth} levels deep.`, "Flatten it.");
}
