import type { Catalog, Declaration, Field, Message } from "../../model/index.js";
import { isNullable, peel } from "./layers.js";

/**
 * The ids of the messages whose reader can merge a later piece into an earlier value. The others have work left when
 * their last field is read, or hold a message that has: a required field, a hook, a converter.
 */
export function mergeableMessages(catalog: Catalog, declarations: Declaration[]): Set<string> {
  const messages = declarations.filter((declaration) => declaration.kind === "message");
  const holders = new Map<string, string[]>(messages.map(({ id }) => [id, []]));
  const unmergeable = new Set<string>();
  for (const message of messages) {
    if (message.hooks || message.messageSet) unmergeable.add(message.id);
    for (const field of message.fields) {
      const held = heldMessage(catalog, field);
      if (held === "late") unmergeable.add(message.id);
      else if (held) holders.get(held.id)?.push(message.id);
    }
  }
  for (const id of unmergeable) for (const holder of holders.get(id) ?? []) unmergeable.add(holder);
  return new Set(messages.map(({ id }) => id).filter((id) => !unmergeable.has(id)));
}

/** The single message in a field, or "late" if the field itself is finished only at the end. */
function heldMessage(catalog: Catalog, field: Field): Message | "late" | undefined {
  const { layers, core } = peel(catalog, field.type);
  const isCollection = core.kind === "list" || core.kind === "map";
  if (!layers.every(isNullable) || typeof field.default === "object") return "late";
  if (isCollection || (core.kind === "literal" && core.value !== null)) return undefined;
  if (field.presence === "required") return "late";
  if (core.kind === "scalar") {
    return core.representation === "date" || ["duration", "datetimeoffset"].includes(core.name) ? "late" : undefined;
  }
  const declaration = catalog.declarationOf(core);
  if (declaration?.kind === "enum") return undefined;
  return declaration?.kind === "message" ? declaration : "late";
}
