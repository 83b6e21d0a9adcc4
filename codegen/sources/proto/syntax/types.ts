import { Edition } from "../editions.js";
import { addEnum, addMessage, addOneof, type Named, newMember } from "../nodes.js";
import type { EnumNode, EnumValueNode, ExtensionRangeNode, MessageNode, Scope } from "../tree.js";
import type { Cursor } from "./cursor.js";
import { type FieldPlace, parseFieldHead, parseMessageName } from "./fields.js";
import { parseInt32, parseRanges, parseReserved } from "./numbers.js";
import { parseOptionList, parseOptionStatement } from "./options.js";

/** protoc's limit. */
export const maxMessageDepth = 31;

/** Reads a message, an enum or an `extend`, and says whether one was there. */
export function parseDefinition(cursor: Cursor, scope: Scope): boolean {
  const visibility = cursor.file.edition >= Edition[2024] ? cursor.acceptOneOf(["export", "local"]) : undefined;
  if (cursor.accept("message")) parseMessage(cursor, scope, cursor.name("the message's name")).visibility = visibility;
  else if (cursor.accept("enum")) parseEnum(cursor, scope).visibility = visibility;
  else if (visibility) cursor.unexpected('"message" or "enum"', `Only those can be marked "${visibility}".`);
  else if (cursor.accept("extend")) parseExtend(cursor, scope);
  else return false;
  return true;
}

function parseMessage(cursor: Cursor, scope: Scope, named: Named): MessageNode {
  if (depthOf(scope) >= maxMessageDepth) {
    cursor.fail(named.position, `Messages may nest ${maxMessageDepth} deep.`, "Move this one to the top level.");
  }
  const message = addMessage(scope, named);
  message.comment = cursor.block(message, () => {
    if (cursor.accept(";") || parseDefinition(cursor, message)) return;
    if (cursor.accept("option")) parseOptionStatement(cursor, message);
    else if (cursor.accept("oneof")) parseOneof(cursor, message);
    else if (cursor.accept("reserved")) parseReserved(cursor, message.reserved, "unsigned");
    else if (cursor.at("extensions")) parseExtensionRanges(cursor, message);
    else parseField(cursor, message, {});
  });
  if (cursor.file.edition === Edition.proto3) addSyntheticOneofs(message);
  return message;
}

function depthOf(scope: Scope): number {
  return scope.kind === "file" ? 0 : depthOf(scope.parent) + 1;
}

function parseField(cursor: Cursor, scope: Scope, place: FieldPlace): void {
  const field = parseFieldHead(cursor, scope, place);
  const groupName = field.group && typeof field.type === "object" ? field.type : undefined;
  field.comment = groupName ? parseMessage(cursor, scope, groupName).comment : cursor.endStatement();
}

function parseOneof(cursor: Cursor, message: MessageNode): void {
  const oneof = addOneof(message, cursor.name("the oneof's name"));
  oneof.comment = cursor.block(oneof, () => {
    if (cursor.accept("option")) parseOptionStatement(cursor, oneof);
    else parseField(cursor, message, { oneof });
  });
}

function addSyntheticOneofs(message: MessageNode): void {
  const taken = new Set([...message.fields, ...message.oneofs].map(({ name }) => name));
  for (const field of message.fields.filter(({ label }) => label === "optional")) {
    let name = field.name.startsWith("_") ? field.name : `_${field.name}`;
    while (taken.has(name)) name = `X${name}`;
    taken.add(name);
    field.oneof = addOneof(message, { name, position: field.position });
    field.oneof.synthetic = true;
    field.oneof.fields.push(field);
  }
}

function parseExtensionRanges(cursor: Cursor, message: MessageNode): void {
  const named = { name: "", position: cursor.position };
  cursor.advance();
  const ranges = parseRanges(cursor, "unsigned");
  const node: ExtensionRangeNode = newMember("extension range", message, named, { ranges });
  node.options = parseOptionList(cursor);
  message.extensionRanges.push(node);
  cursor.endStatement();
}

function parseExtend(cursor: Cursor, scope: Scope): void {
  const extendee = parseMessageName(cursor);
  let isEmpty = true;
  cursor.block({}, () => {
    isEmpty = false;
    parseField(cursor, scope, { extendee: { ...extendee } });
  });
  if (isEmpty) cursor.diagnostics.error(extendee.position, 'This "extend" has no fields.', "Add one, or remove it.");
}

function parseEnum(cursor: Cursor, scope: Scope): EnumNode {
  const node = addEnum(scope, cursor.name("the enum's name"));
  node.comment = cursor.block(node, () => {
    if (cursor.accept(";")) return;
    if (cursor.accept("option")) parseOptionStatement(cursor, node);
    else if (cursor.accept("reserved")) parseReserved(cursor, node.reserved, "signed");
    else parseEnumValue(cursor, node);
  });
  return node;
}

function parseEnumValue(cursor: Cursor, parent: EnumNode): void {
  const named = cursor.name("an enum value's name");
  cursor.expect("=", "An enum value reads: NAME = number;");
  const number = parseInt32(cursor, "the value's number", "signed");
  const value: EnumValueNode = newMember("enum value", parent, named, { number });
  parent.values.push(value);
  value.options = parseOptionList(cursor);
  value.comment = cursor.endStatement();
}
