import { type Catalog, type EnumValue, type Field, isPrimitive, type Message } from "../model/index.js";
import type { Label } from "./format.js";
import { isNullable, peel } from "./layers.js";

// The rules that more than one format follows.

export const distinct = (labels: (Label | undefined)[]): Label[] =>
  [...new Set(labels)].filter((label) => label !== undefined);

/** A message from a `.proto` leaves out its zero values, as it does in Protobuf. */
export function omitsProtoZero(catalog: Catalog, message: Message, field: Field): boolean {
  if (!message.jsonOmitsZero || field.presence !== "implicit") return false;
  const { layers, core } = peel(catalog, field.type);
  if (layers.some(isNullable)) return false;
  if (core.kind === "scalar") return isPrimitive(core) || core.name === "bytes";
  return core.kind === "list" || core.kind === "map" || catalog.declarationOf(core)?.kind === "enum";
}

/** The value of an enum's member, and its former values if it is a string. */
export function valuesTaken({ value, aliases = [] }: EnumValue): Label[] {
  return typeof value === "string" ? [value, ...aliases] : [value];
}

/** Makes a lookup from rounds of claims, in which a later claim takes a label from an earlier one. */
export function fieldLookup(
  rounds: (message: Message) => ((field: Field) => (Label | undefined)[])[],
): (message: Message, label: Label) => Field | undefined {
  const tables = new WeakMap<Message, Map<Label | undefined, Field>>();
  return (message, label) => {
    let table = tables.get(message);
    if (!table) {
      table = new Map();
      for (const labelsOf of rounds(message))
        for (const field of message.fields) for (const claimed of labelsOf(field)) table.set(claimed, field);
      tables.set(message, table);
    }
    return table.get(label);
  };
}
