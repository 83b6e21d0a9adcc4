import { type Described, type Field, is64Bit, reference, scalar, type Type } from "../../../model/index.js";
import { hasPresence, isDelimited, isPacked, isRequired, jsonNameOf, keyOf, mapEntryOf, option } from "../facts.js";
import type { FieldNode, MemberNode } from "../tree.js";
import { wellKnownRole } from "./well-known.js";

export function described(node: MemberNode): Described {
  return {
    position: node.position,
    ...(node.comment && { description: node.comment }),
    ...(option(node, "deprecated") === true && { deprecated: true }),
  };
}

/** Gives nothing for a field whose type is in error. */
export function lowerField(node: FieldNode, properties: Map<MemberNode, string>): Field | undefined {
  const type = typeOf(node);
  if (!type) return undefined;
  const name = keyOf(node);
  const oneof = node.oneof && properties.get(node.oneof);
  const field: Field = {
    name,
    property: properties.get(node) ?? name,
    jsonName: node.extendee ? name : jsonNameOf(node),
    type,
    presence: isRequired(node) ? "required" : node.extendee || hasPresence(node) ? "optional" : "implicit",
    number: node.number,
    key: node.number,
    ...described(node),
  };
  if (oneof) field.oneof = oneof;
  if (node.defaultValue !== undefined) field.default = node.defaultValue;
  if (isPacked(node)) field.packed = true;
  if (isDelimited(node)) field.delimited = true;
  if (node.extendee) field.extension = true;
  if (option(node, "debug_redact") === true) field.redacted = true;
  return field;
}

function typeOf(node: FieldNode): Type | undefined {
  const entry = mapEntryOf(node);
  if (entry) {
    const key = itemTypeOf(entry.key);
    const value = itemTypeOf(entry.value);
    return key?.kind === "scalar" && value ? { kind: "map", key, value } : undefined;
  }
  const item = itemTypeOf(node);
  return item && node.label === "repeated" ? { kind: "list", item } : item;
}

function itemTypeOf(node: FieldNode): Type | undefined {
  const { type } = node;
  if (typeof type === "string") {
    const jstype = is64Bit(type) && option(node, "jstype");
    if (jstype !== "JS_STRING" && jstype !== "JS_NUMBER") return scalar(type);
    return { ...scalar(type), representation: jstype === "JS_STRING" ? "string" : "number" };
  }
  const { target } = type;
  if (target?.kind !== "message") return target && reference(target.fullName);
  if (target.entryOf) return undefined;
  return wellKnownRole(target) === "timestamp" ? scalar("timestamp") : reference(target.fullName);
}
