import { messageOf } from "../facts.js";
import type { Symbols } from "../link/symbols.js";
import { findNamed } from "../nodes.js";
import type { FieldNode, MessageNode, Setting, Settings } from "../tree.js";

/** The field or the extension of `message` that each setting is for, in the order of their numbers. */
export function fieldsOf(settings: Settings, message: MessageNode, symbols: Symbols): [FieldNode, Setting[]][] {
  return [...settings]
    .flatMap(([key, values]): [FieldNode, Setting[]][] => {
      const field = key.startsWith("[") ? symbols.get(key.slice(1, -1)) : findNamed(message.fields, key);
      return field?.kind === "field" ? [[field, values]] : [];
    })
    .sort(([a], [b]) => a.number - b.number);
}

/** The type of the settings that `field` holds. An Any holds those of the type that it names. */
export function heldMessage(field: FieldNode, siblings: Settings, symbols: Symbols): MessageNode {
  const packed = String(siblings.get("type_url")?.[0]).replace(/.*\//, "");
  return messageOf(field) ?? (symbols.get(packed) as MessageNode);
}
