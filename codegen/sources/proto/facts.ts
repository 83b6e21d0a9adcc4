import { type FeatureName, featureDefault } from "./editions.js";
import { fromByteString } from "./syntax/strings.js";
import type { EnumNode, EnumValueNode, FieldNode, MessageNode, Node, NumberRange, Setting, Settings } from "./tree.js";

// What follows from a linked tree, whichever syntax or edition it was written in.

export const maxFieldNumber = 2 ** 29 - 1;
export const maxInt32 = 2 ** 31 - 1;

export function option(node: Node, name: string): Setting | undefined {
  return node.settings?.get(name)?.[0];
}

/** The value at `path` in nested settings. */
export function settingAt(settings: Settings | undefined, ...path: string[]): Setting | undefined {
  let found: Setting | undefined = settings;
  for (const name of path) found = found instanceof Map ? found.get(name)?.[0] : undefined;
  return found;
}

/** A feature that is set on the node itself. */
export function ownFeature(node: Node, name: FeatureName): Setting | undefined {
  return node.settings && settingAt(node.settings, "features", name);
}

export function feature(node: Node, name: FeatureName): Setting | undefined {
  const own = ownFeature(node, name);
  if (own !== undefined) return own;
  if (node.kind === "file") return featureDefault(name, node.edition);
  return feature((node.kind === "field" && node.oneof) || node.parent, name);
}

export function targetOf({ type }: FieldNode): MessageNode | EnumNode | undefined {
  return typeof type === "string" ? undefined : type.target;
}

export function messageOf(field: FieldNode): MessageNode | undefined {
  const target = targetOf(field);
  return target?.kind === "message" ? target : undefined;
}

export function enumOf(field: FieldNode): EnumNode | undefined {
  const target = targetOf(field);
  return target?.kind === "enum" ? target : undefined;
}

export function mapEntryOf(field: FieldNode): { key: FieldNode; value: FieldNode } | undefined {
  const entry = messageOf(field);
  if (entry?.entryOf !== field) return undefined;
  const [key, value] = entry.fields;
  return key && value && { key, value };
}

export function isRequired(field: FieldNode): boolean {
  return field.label === "required" || ownFeature(field, "field_presence") === "LEGACY_REQUIRED";
}

export function hasPresence(field: FieldNode): boolean {
  if (field.label === "repeated") return false;
  if (field.oneof || field.extendee || messageOf(field)) return true;
  return feature(field, "field_presence") !== "IMPLICIT";
}

export function isPackable(field: FieldNode): boolean {
  return field.label === "repeated" && field.type !== "string" && field.type !== "bytes" && !messageOf(field);
}

export function isPacked(field: FieldNode): boolean {
  if (!isPackable(field)) return false;
  return (option(field, "packed") ?? feature(field, "repeated_field_encoding") === "PACKED") === true;
}

export function isDelimited(field: FieldNode): boolean {
  const message = messageOf(field);
  if (!message || message.entryOf || isInMapEntry(field)) return false;
  return field.group ?? feature(field, "message_encoding") === "DELIMITED";
}

export function isInMapEntry({ parent }: FieldNode): boolean {
  return parent.kind === "message" && parent.entryOf !== undefined;
}

export function isClosed(node: EnumNode): boolean {
  return feature(node, "enum_type") === "CLOSED";
}

export function isMessageSet(message: MessageNode): boolean {
  return option(message, "message_set_wire_format") === true;
}

/** The last number of a range that `owner` declares. */
export function lastOf({ last }: NumberRange, owner: MessageNode | EnumNode): number {
  if (last !== "max") return last;
  return owner.kind === "enum" ? maxInt32 : isMessageSet(owner) ? maxInt32 - 1 : maxFieldNumber;
}

export function defaultJsonName(name: string): string {
  return name.includes("_") ? name.replace(/_+(.?)/g, (_, letter: string) => letter.toUpperCase()) : name;
}

export function jsonNameOf(field: FieldNode): string {
  return field.jsonName ?? defaultJsonName(field.name);
}

export const customJsonOption = "[pb.enumvalue.json]";

export function customJsonString(value: EnumValueNode): string | undefined {
  const bytes = settingAt(value.settings, customJsonOption, "string");
  return typeof bytes === "string" ? fromByteString(bytes) : undefined;
}

/** What an extension goes by in JSON and among settings, or the name of any other field. */
export function keyOf(field: FieldNode): string {
  return field.extendee ? `[${field.fullName}]` : field.name;
}
