import { type Catalog, type Field, type Message, scalars, valueKind } from "../../model/index.js";
import { isNullable, peel } from "../../wire/index.js";

const known = new WeakMap<Catalog, Set<string>>();

/**
 * Whether a message's reader can merge a later piece into an earlier value. The others have work left when
 * their last field is read, or hold a message that has: a required field, a hook, a converter.
 */
export function isMergeable(catalog: Catalog, id: string): boolean {
  const mergeable = known.get(catalog) ?? mergeableMessages(catalog);
  known.set(catalog, mergeable);
  return mergeable.has(id);
}

/** It looks at the whole schema, so that a declaration gets the same code when it is emitted alone. */
function mergeableMessages(catalog: Catalog): Set<string> {
  const messages = catalog.schema.declarations.filter((declaration) => declaration.kind === "message");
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
    return scalars[core.name].family === "time" && valueKind(core) !== "timestamp" ? "late" : undefined;
  }
  const declaration = catalog.declarationOf(core);
  if (declaration?.kind === "enum") return undefined;
  return declaration?.kind === "message" ? declaration : "late";
}
