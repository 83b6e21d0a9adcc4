import { type Diagnostics, is64Bit } from "../../../model/index.js";
import { Edition, editionName, usesEditions } from "../editions.js";
import {
  enumOf,
  hasPresence,
  isClosed,
  isDelimited,
  isInMapEntry,
  isPackable,
  mapEntryOf,
  maxFieldNumber,
  messageOf,
  option,
} from "../facts.js";
import type { FieldNode } from "../tree.js";
import { optionPosition, type Rule } from "./rule.js";

export const fieldRules: Rule<FieldNode>[] = [
  numbersAreInRange,
  groupsAreProto2,
  groupNamesAreCapitalized,
  mapKeysAreIntegersOrStrings,
  mapEnumsStartAtZero,
  mapEntriesAreNotTypes,
  closedEnumsNeedPresence,
  onlyScalarListsArePacked,
  onlyMessagesAreLazy,
  jstypeIsFor64BitIntegers,
  editionsDropOptions,
  jsonNamesHaveNoNul,
];

function numbersAreInRange({ number, numberPosition, extendee }: FieldNode, diagnostics: Diagnostics): void {
  // An extension's upper bound is that of its range, which is wider in a MessageSet.
  if (number < 1 || (number > maxFieldNumber && !extendee)) {
    const remedy = `Choose one from 1 to ${maxFieldNumber}.`;
    diagnostics.error(numberPosition, `The field number ${number} is out of range.`, remedy);
  }
}

export function numbersAreNotProtobufsOwn({ number, numberPosition, file }: FieldNode, diagnostics: Diagnostics): void {
  if (number < 19000 || number > 19999 || !file.isEntry) return;
  const remedy = "Choose one outside 19000 to 19999.";
  diagnostics.error(numberPosition, `The field number ${number} is reserved for Protobuf itself.`, remedy);
}

function groupsAreProto2({ group, file, position }: FieldNode, diagnostics: Diagnostics): void {
  if (!group || file.edition === Edition.proto2) return;
  const encoding = usesEditions(file.edition) ? " with [features.message_encoding = DELIMITED]" : "";
  diagnostics.error(
    position,
    `There are no groups in ${editionName(file.edition)}.`,
    `Use a message field${encoding}.`,
  );
}

function groupNamesAreCapitalized(field: FieldNode, diagnostics: Diagnostics): void {
  if (!field.group || /^[A-Z]/.test(messageOf(field)?.name ?? "A")) return;
  diagnostics.error(field.position, "A group's name starts with a capital letter.", "Capitalize it.");
}

function mapKeysAreIntegersOrStrings(field: FieldNode, diagnostics: Diagnostics): void {
  const type = mapEntryOf(field)?.key.type;
  if (!type || (typeof type === "string" ? !["float", "double", "bytes"].includes(type) : !type.target)) return;
  const name = typeof type === "string" ? type : type.name;
  diagnostics.error(field.position, `A map's key cannot be ${name}.`, "Use an integer type, bool or string.");
}

function mapEnumsStartAtZero(field: FieldNode, diagnostics: Diagnostics): void {
  const node = isInMapEntry(field) ? enumOf(field) : undefined;
  if (!node?.values[0]?.number || !isClosed(node)) return;
  const message = `"${node.name}" cannot be a map's value, as its first value is not 0.`;
  diagnostics.error(field.position, message, "Start the enum with a value of 0.");
}

function mapEntriesAreNotTypes(field: FieldNode, diagnostics: Diagnostics): void {
  const entry = messageOf(field);
  if (!entry?.entryOf || entry.entryOf === field) return;
  const message = `"${entry.name}" here means the hidden entry type of the map "${entry.entryOf.name}".`;
  diagnostics.error(field.position, message, "Use map<Key, Value>, or the full name of the message that you mean.");
}

function closedEnumsNeedPresence(field: FieldNode, diagnostics: Diagnostics): void {
  const node = enumOf(field);
  if (!node || !isClosed(node)) return;
  if (field.file.edition === Edition.proto3) {
    const message = `"${node.fullName}" is a closed enum, which proto3 cannot use.`;
    diagnostics.error(field.position, message, "Define the enum in a proto3 file, or move this file to an edition.");
  } else if (field.label !== "repeated" && !hasPresence(field)) {
    const message = `"${node.fullName}" is a closed enum, so its field needs explicit presence.`;
    diagnostics.error(field.position, message, "Set features.field_presence = EXPLICIT, or open the enum.");
  }
}

function onlyScalarListsArePacked(field: FieldNode, diagnostics: Diagnostics): void {
  if (option(field, "packed") !== true || isPackable(field)) return;
  const message = "Only repeated numbers, bools and enums can be packed.";
  diagnostics.error(optionPosition(field, "packed"), message, "Remove the option.");
}

function onlyMessagesAreLazy(field: FieldNode, diagnostics: Diagnostics): void {
  const name = field.settings && ["lazy", "unverified_lazy"].find((name) => option(field, name) === true);
  if (!name || (messageOf(field) && !isDelimited(field))) return;
  diagnostics.error(optionPosition(field, name), "Only a length-prefixed message can be lazy.", "Remove the option.");
}

function jstypeIsFor64BitIntegers(field: FieldNode, diagnostics: Diagnostics): void {
  const jstype = option(field, "jstype") ?? "JS_NORMAL";
  if (jstype === "JS_NORMAL" || (typeof field.type === "string" && is64Bit(field.type))) return;
  diagnostics.error(optionPosition(field, "jstype"), "jstype is only for 64-bit integers.", "Remove the option.");
}

const droppedOptions = [
  { name: "packed", since: Edition[2023], successor: "features.repeated_field_encoding" },
  { name: "ctype", since: Edition[2024], successor: "features.(pb.cpp).string_type" },
];

function editionsDropOptions(field: FieldNode, diagnostics: Diagnostics): void {
  const { edition } = field.file;
  for (const { name, since, successor } of droppedOptions) {
    if (edition < since || option(field, name) === undefined) continue;
    const message = `There is no "${name}" option in ${editionName(edition)}.`;
    diagnostics.error(optionPosition(field, name), message, `Use ${successor}.`);
  }
}

function jsonNamesHaveNoNul({ jsonName, position }: FieldNode, diagnostics: Diagnostics): void {
  if (jsonName?.includes("\0")) diagnostics.error(position, "A JSON name cannot hold a NUL character.", "Remove it.");
}
