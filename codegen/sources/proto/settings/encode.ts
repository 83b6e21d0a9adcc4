import { enumOf, isDelimited, isInMapEntry, isMessageSet, isPacked, messageOf, option } from "../facts.js";
import type { Symbols } from "../link/symbols.js";
import { findNamed } from "../nodes.js";
import type { FieldNode, MessageNode, Setting, Settings } from "../tree.js";
import { fieldsOf, heldMessage } from "./fields.js";
import { joinField, scalarBytes, varint, WireType, wireTypeOf } from "./wire.js";

/** The built-in files do not say which of their options have `retention = RETENTION_SOURCE`. */
const forSourceOnly = new Set([
  "google.protobuf.ExtensionRangeOptions.declaration",
  "google.protobuf.ExtensionRangeOptions.verification",
  "google.protobuf.FeatureSet.enforce_naming_style",
  "google.protobuf.FeatureSet.default_symbol_visibility",
  "google.protobuf.FeatureSet.enforce_proto_limits",
]);

/**
 * Settings as a `message` on the wire, as protoc writes them: by number, and without what is only for the source. A
 * string where a message belongs is that message, already written.
 */
export function encodeSettings(settings: Settings, message: MessageNode, symbols: Symbols): string {
  const encodeField = ([field, values]: [FieldNode, Setting[]]): string => {
    if (option(field, "retention") === "RETENTION_SOURCE" || forSourceOnly.has(field.fullName)) return "";
    const { number } = field;
    const items = values.map((value) =>
      value instanceof Map
        ? encodeSettings(value, heldMessage(field, settings, symbols), symbols)
        : bytesOf(field, value),
    );
    if (isPacked(field))
      return items.length > 0 ? joinField({ number, type: WireType.sized, bytes: items.join("") }) : "";
    if (field.extendee && isMessageSet(message)) return items.map((bytes) => messageSetItem(number, bytes)).join("");
    return items.map((bytes) => joinField({ number, type: itemWireType(field), bytes })).join("");
  };
  return fieldsOf(withWholeEntry(settings, message), message, symbols).map(encodeField).join("");
}

export function itemWireType(field: FieldNode): number {
  if (messageOf(field)) return isDelimited(field) ? WireType.group : WireType.sized;
  return typeof field.type === "string" ? wireTypeOf(field.type) : WireType.varint;
}

function bytesOf(field: FieldNode, value: Exclude<Setting, Settings>): string {
  if (typeof field.type === "string") return scalarBytes(field.type, value);
  const values = enumOf(field)?.values;
  return values ? varint(findNamed(values, String(value))?.number ?? Number(value)) : String(value);
}

/** An entry of a map has its key and its value on the wire, even where they are zero. */
export function withWholeEntry(settings: Settings, { fields }: MessageNode): Settings {
  const missing = fields.filter((field) => isInMapEntry(field) && !settings.has(field.name));
  const zeroOf = (field: FieldNode): Setting =>
    messageOf(field)
      ? new Map()
      : (enumOf(field)?.values[0]?.name ?? (itemWireType(field) === WireType.sized ? "" : 0));
  return new Map([...settings, ...missing.map((field): [string, Setting[]] => [field.name, [zeroOf(field)]])]);
}

function messageSetItem(number: number, bytes: string): string {
  const id = joinField({ number: 2, type: WireType.varint, bytes: varint(number) });
  return joinField({
    number: 1,
    type: WireType.group,
    bytes: id + joinField({ number: 3, type: WireType.sized, bytes }),
  });
}
