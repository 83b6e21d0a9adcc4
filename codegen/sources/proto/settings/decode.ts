import { enumOf, isPackable, keyOf, messageOf } from "../facts.js";
import type { Symbols } from "../link/symbols.js";
import { maxOptionDepth } from "../syntax/options.js";
import type { FieldNode, MessageNode, Setting, Settings } from "../tree.js";
import { itemWireType } from "./encode.js";
import { scalarValue, splitFields, splitRun, WireType } from "./wire.js";

/** The custom options in an options message from a descriptor set. Throws if they do not fit their definitions. */
export function decodeCustomOptions(bytes: string, options: MessageNode, symbols: Symbols): Settings {
  function merge(settings: Settings, encoded: string, message: MessageNode, depth: number): Settings {
    if (depth > maxOptionDepth) throw new Error("An option nests too deeply.");
    for (const wire of splitFields(encoded)) {
      const declared = depth > 0 && message.fields.find(({ number }) => number === wire.number);
      const field = declared || symbols.extension(message.fullName, wire.number);
      if (!field || (typeof field.type === "object" && !field.type.target)) continue;
      const type = itemWireType(field);
      const isRun = wire.type === WireType.sized && isPackable(field);
      if (!isRun && wire.type !== type) throw new Error(`${field.fullName} has another type.`);
      const earlier = settings.get(keyOf(field)) ?? [];
      const isList = field.label === "repeated";
      const inner = messageOf(field);
      const values = isList ? earlier : [];
      if (inner) values.push(merge(((!isList && earlier[0]) || new Map()) as Settings, wire.bytes, inner, depth + 1));
      else for (const item of isRun ? splitRun(wire.bytes, type) : [wire.bytes]) values.push(settingOf(field, item));
      settings.set(keyOf(field), values);
    }
    return settings;
  }
  return merge(new Map(), bytes, options, 0);
}

function settingOf(field: FieldNode, bytes: string): Setting {
  if (typeof field.type === "string") return scalarValue(field.type, bytes);
  const number = Number(scalarValue("int32", bytes));
  return enumOf(field)?.values.find((value) => value.number === number)?.name ?? String(number);
}
