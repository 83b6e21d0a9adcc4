import type { Diagnostics } from "../../../model/index.js";
import { Edition } from "../editions.js";
import { defaultJsonName, feature, isMessageSet, jsonNameOf, option } from "../facts.js";
import type { FieldNode, MessageNode, OneofNode } from "../tree.js";
import { extensionRangesOf } from "./reservations.js";
import { optionPosition, RangeSet, type Rule, repeats } from "./rule.js";

export const messageRules: Rule<MessageNode>[] = [
  fieldNumbersAreUnique,
  jsonNamesAreUnique,
  jsonNamesAreNotBracketed,
  mapEntriesAreImplicit,
  messageSetsHaveOnlyExtensions,
  proto3MessagesAreNotExtended,
];

export const oneofRules: Rule<OneofNode>[] = [oneofsHaveFields];

function fieldNumbersAreUnique(message: MessageNode, diagnostics: Diagnostics): void {
  const clashes = repeats(message.fields, ({ number }) => number);
  const remedy = clashes.length > 0 ? `Choose another, such as ${freeNumber(message)}.` : "";
  for (const [{ number, numberPosition }, first] of clashes) {
    diagnostics.error(numberPosition, `The field number ${number} is already used by "${first.name}".`, remedy);
  }
}

/** A gap below the highest number may have been a field once, so the suggestion comes after it. */
function freeNumber(message: MessageNode): number {
  const taken = new RangeSet([...message.reserved.ranges, ...extensionRangesOf(message)], message);
  let number = message.fields.reduce((highest, { number }) => Math.max(highest, number), 0) + 1;
  for (let range = taken.holding(number); range && range.last !== "max"; range = taken.holding(number)) {
    number = range.last + 1;
  }
  return number;
}

function hasCustomJsonName({ name, jsonName }: FieldNode): boolean {
  return jsonName !== undefined && jsonName !== defaultJsonName(name);
}

function checksJsonNames(message: MessageNode): boolean {
  return option(message, "deprecated_legacy_json_field_conflicts") !== true;
}

function jsonNamesAreUnique(message: MessageNode, diagnostics: Diagnostics): void {
  if (!checksJsonNames(message)) return;
  const report = (field: FieldNode, first: FieldNode, name: string, remedy: string) => {
    if (field.name === first.name) return;
    const problem = `"${field.name}" and "${first.name}" have the same JSON name, ${JSON.stringify(name)}.`;
    diagnostics.error(field.position, problem, remedy);
  };
  const isStrict = feature(message, "json_format") === "ALLOW";
  for (const [field, first] of isStrict ? repeats(message.fields, ({ name }) => defaultJsonName(name)) : []) {
    report(field, first, defaultJsonName(field.name), "Rename one of them.");
  }
  if (!message.fields.some(hasCustomJsonName)) return;
  for (const [field, first] of repeats(message.fields, jsonNameOf)) {
    const customNames = [field, first].filter(hasCustomJsonName).length;
    if (customNames >= (isStrict ? 1 : 2)) report(field, first, jsonNameOf(field), "Change the json_name.");
  }
}

function jsonNamesAreNotBracketed(message: MessageNode, diagnostics: Diagnostics): void {
  for (const { jsonName, position } of checksJsonNames(message) ? message.fields : []) {
    if (!jsonName?.startsWith("[") || !jsonName.endsWith("]")) continue;
    diagnostics.error(position, "JSON names in brackets are for extensions.", "Remove the brackets from json_name.");
  }
}

function mapEntriesAreImplicit(message: MessageNode, diagnostics: Diagnostics): void {
  if (message.entryOf || option(message, "map_entry") === undefined) return;
  diagnostics.error(optionPosition(message, "map_entry"), "map_entry cannot be set by hand.", "Use map<Key, Value>.");
}

function messageSetsHaveOnlyExtensions(message: MessageNode, diagnostics: Diagnostics): void {
  for (const { position } of isMessageSet(message) ? message.fields : []) {
    diagnostics.error(position, "A MessageSet has only extensions, and no fields.", "Make this an extension.");
  }
}

function proto3MessagesAreNotExtended(message: MessageNode, diagnostics: Diagnostics): void {
  if (message.file.edition !== Edition.proto3) return;
  const remedy = "Use a google.protobuf.Any field, or move to an edition.";
  for (const { position } of message.extensionRanges)
    diagnostics.error(position, "proto3 has no extension ranges.", remedy);
  if (!isMessageSet(message)) return;
  diagnostics.error(optionPosition(message, "message_set_wire_format"), "proto3 has no MessageSets.", remedy);
}

function oneofsHaveFields(oneof: OneofNode, diagnostics: Diagnostics): void {
  if (oneof.fields.length > 0 || oneof.incomplete) return;
  diagnostics.error(oneof.position, `The oneof "${oneof.name}" has no fields.`, "Add one, or remove the oneof.");
}
