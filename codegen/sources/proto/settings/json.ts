import { is64Bit, type Json } from "../../../model/index.js";
import { keyOf, mapEntryOf } from "../facts.js";
import type { Symbols } from "../link/symbols.js";
import { fromByteString } from "../syntax/strings.js";
import type { FieldNode, MessageNode, Node, Setting, Settings } from "../tree.js";
import { encodeSettings, withWholeEntry } from "./encode.js";
import { fieldsOf, heldMessage } from "./fields.js";

type JsonObject = { [name: string]: Json };

/** The value of the custom option `fullName`, if it is set on the node. */
export function customOption(node: Node, fullName: string, symbols: Symbols): Json | undefined {
  const values = node.settings?.get(`[${fullName}]`);
  const field = values && symbols.get(fullName);
  return values && field?.kind === "field" ? fieldToJson(field, values, new Map(), symbols) : undefined;
}

function messageToJson(settings: Settings, message: MessageNode, symbols: Symbols): JsonObject {
  const fields = fieldsOf(withWholeEntry(settings, message), message, symbols);
  return Object.fromEntries(
    fields.map(([field, values]) => [keyOf(field), fieldToJson(field, values, settings, symbols)]),
  );
}

function fieldToJson(field: FieldNode, values: Setting[], siblings: Settings, symbols: Symbols): Json {
  const items = values.map((value) => {
    if (!(value instanceof Map)) return scalarToJson(value, field);
    const message = heldMessage(field, siblings, symbols);
    if (field.type === "bytes") return scalarToJson(encodeSettings(value, message, symbols), field);
    return messageToJson(value, message, symbols);
  });
  if (mapEntryOf(field)) return Object.fromEntries((items as JsonObject[]).map(({ key, value }) => [key, value]));
  return field.label === "repeated" ? items : (items[0] as Json);
}

/** 64-bit integers are decimal strings, bytes are base64, and the floats that JSON lacks are spelled out. */
export function scalarToJson(value: Exclude<Setting, Settings>, { type }: FieldNode): Json {
  if (typeof type === "object") return String(value);
  if (type === "bool") return Boolean(value);
  if (type === "bytes") return Buffer.from(String(value), "latin1").toString("base64");
  if (type === "string") return fromByteString(String(value));
  if (is64Bit(type)) return String(value);
  const number = type === "float" ? Math.fround(Number(value)) : Number(value);
  return Object.is(number, -0) ? "-0" : Number.isFinite(number) ? number : String(number);
}
