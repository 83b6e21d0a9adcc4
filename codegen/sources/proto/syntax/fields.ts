import { capitalize, type Position, type ScalarName } from "../../../model/index.js";
import { Edition, editionName, usesEditions } from "../editions.js";
import { defaultJsonName } from "../facts.js";
import { addField, addMessage, type FieldParts, type Named } from "../nodes.js";
import type { FieldNode, Scope } from "../tree.js";
import type { Cursor } from "./cursor.js";
import { parseInt32 } from "./numbers.js";
import { parseConstant, parseOptionList } from "./options.js";

export const scalarNames: readonly ScalarName[] = [
  "string",
  "int32",
  "int64",
  "bool",
  "double",
  "float",
  "bytes",
  "uint32",
  "uint64",
  "sint32",
  "sint64",
  "fixed32",
  "fixed64",
  "sfixed32",
  "sfixed64",
];

export const labels = ["optional", "required", "repeated"] as const;

export type FieldPlace = Pick<FieldParts, "oneof" | "extendee">;
type MapTypes = [key: FieldNode["type"], value: FieldNode["type"]];

/** Reads a field up to the end of its options. For a group, `type` names the message whose body comes next. */
export function parseFieldHead(cursor: Cursor, scope: Scope, { oneof, extendee }: FieldPlace): FieldNode {
  const start = cursor.position;
  const written = cursor.acceptOneOf(labels);
  const group = cursor.accept("group");
  // Like protoc, this reads no dotted name after "map".
  const type = group ? undefined : cursor.at("map") ? cursor.name("a type") : parseType(cursor);
  const map = typeof type === "object" && type.name === "map" && cursor.at("<") ? parseMapTypes(cursor) : undefined;
  const named = cursor.name("the field's name");
  cursor.expect("=", "A field reads: type name = number;");
  const numberPosition = cursor.position;
  const number = parseInt32(cursor, "the field's number", "unsigned");

  const problem = map ? mapProblem(written, { oneof, extendee }) : labelProblem(written, cursor.file.edition, !!oneof);
  if (problem) cursor.diagnostics.error(start, ...problem);
  const field = addField(scope, group ? { ...named, name: named.name.toLowerCase() } : named, {
    label: map ? "repeated" : problem ? undefined : written,
    type: map ? { name: entryName(named.name), position: start } : (type ?? { ...named }),
    number,
    numberPosition,
    oneof,
    extendee,
  });
  if (group) field.group = true;
  if (map) addMapEntry(field, map);
  field.options = parseOptionList(cursor, () => parsePseudoOption(cursor, field));
  return field;
}

function parseType(cursor: Cursor): FieldNode["type"] {
  if (cursor.at("group")) cursor.unexpected("a type", "A map cannot hold a group: use a message.");
  return cursor.acceptOneOf(scalarNames) ?? cursor.reference("a field's type");
}

export function parseMessageName(cursor: Cursor): Named {
  if (cursor.at("group") || scalarNames.some((name) => cursor.at(name))) {
    cursor.unexpected("the name of a message", "Wrap the value in a message.");
  }
  return cursor.reference("the name of a message");
}

function parseMapTypes(cursor: Cursor): MapTypes {
  const remedy = "A map reads: map<Key, Value>. To nest a list or a map in it, wrap that in a message.";
  cursor.expect("<");
  const key = parseType(cursor);
  cursor.expect(",", remedy);
  const value = parseType(cursor);
  cursor.expect(">", remedy);
  return [key, value];
}

function entryName(fieldName: string): string {
  return `${capitalize(defaultJsonName(fieldName))}Entry`;
}

function addMapEntry(field: FieldNode, types: MapTypes): void {
  const { position } = field;
  const entry = addMessage(field.parent, { name: entryName(field.name), position });
  entry.entryOf = field;
  types.forEach((type, index) => {
    const named: Named = { name: index === 0 ? "key" : "value", position };
    addField(entry, named, { label: undefined, type, number: index + 1, numberPosition: position });
  });
}

type Problem = [message: string, remedy: string];

function mapProblem(label: FieldNode["label"], { oneof, extendee }: FieldPlace): Problem | undefined {
  if (oneof) return ["A map cannot be in a oneof.", "Wrap it in a message."];
  if (extendee) return ["An extension cannot be a map.", "Wrap it in a message."];
  return label && ["A map takes no label.", `Remove "${label}".`];
}

function labelProblem(label: FieldNode["label"], edition: Edition, inOneof: boolean): Problem | undefined {
  if (inOneof) {
    const remedy = label === "repeated" ? "Wrap the list in a message." : `Remove "${label}".`;
    return label && [`A field in a oneof cannot be ${label}.`, remedy];
  }
  if (edition === Edition.proto2 && !label) {
    return ["A proto2 field needs a label.", 'Add "optional" or "repeated", or start the file with syntax = "proto3";'];
  }
  if (edition === Edition.proto3 && label === "required") {
    return ["proto3 has no required fields.", 'Remove "required".'];
  }
  if (!usesEditions(edition) || !label || label === "repeated") return undefined;
  const remedy = label === "optional" ? "Remove it." : "Use [features.field_presence = LEGACY_REQUIRED].";
  return [`There is no "${label}" label in ${editionName(edition)}.`, remedy];
}

/** `default` and `json_name` are written like options, but are parts of the field. */
function parsePseudoOption(cursor: Cursor, field: FieldNode): boolean {
  const position: Position = cursor.position;
  const name = cursor.acceptOneOf(["default", "json_name"]);
  if (!name) return false;
  if ((name === "default" ? field.default : field.jsonName) !== undefined) {
    cursor.diagnostics.error(position, `The option "${name}" is already set.`, "Remove one of them.");
  }
  cursor.expect("=");
  if (name === "default") field.default = parseConstant(cursor);
  else field.jsonName = cursor.string("a JSON name");
  return true;
}
