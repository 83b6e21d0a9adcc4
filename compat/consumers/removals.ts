import {
  type Contract,
  type Enum,
  type EnumValue,
  type Field,
  type Message,
  reference,
  referencesIn,
  type Type,
} from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import type { Exchange } from "../matching/exchange.js";
import type { RootPair } from "../matching/root-pairs.js";
import type { Member } from "../report.js";
import type { Shape } from "../values/shapes.js";

/** Something that the reader of an exchange has, and its writer no longer does. */
export type Removal = { root: RootPair | undefined; member: Member } & (
  | { kind: "field"; writer: Message; reader: Message; field: Field }
  | { kind: "value"; writer: Enum; reader: Enum; value: EnumValue }
  | { kind: "type"; reader: Message | Enum }
);

/** Follows the types of the two ends from their `roots`, so that a renamed type still meets its former self. */
export function removalsIn(exchange: Exchange, roots: RootPair[]): Removal[] {
  const { writer: writing, reader: reading } = exchange;
  const removals: Removal[] = [];
  const met = new Map<Shape, Set<Shape>>();

  function visit(from: Type | Shape, to: Type | Shape, root: RootPair | undefined): void {
    const [writer, reader] = [writing.core(from), reading.core(to)];
    const partners = remember(met, reader, () => new Set());
    if (partners.has(writer)) return;
    partners.add(writer);
    if (writer.kind === "message" && reader.kind === "message") {
      const pairing = exchange.fields(writer, reader);
      for (const field of pairing.readerOnly) {
        removals.push({ kind: "field", root, member: { type: reader.id, field: field.name }, writer, reader, field });
      }
      for (const [written, read] of pairing.partners) visit(written.type, read.type, root);
    } else if (writer.kind === "enum" && reader.kind === "enum") {
      for (const value of exchange.members(writer, reader).readerOnly) {
        removals.push({ kind: "value", root, member: { type: reader.id }, writer, reader, value });
      }
    } else if (writer.kind === "union" && reader.kind === "union") {
      for (const [written, read] of exchange.cases(writer, reader).partners) {
        visit(reference(written.message), reference(read.message), root);
      }
    } else if (writer.kind === "list" && reader.kind === "list") visit(writer.item, reader.item, root);
    else if (writer.kind === "map" && reader.kind === "map") visit(writer.value, reader.value, root);
    else if (writer.kind === "tuple" && reader.kind === "tuple") {
      for (const [index, item] of writer.items.slice(0, reader.items.length).entries())
        visit(item, reader.items[index] as Type, root);
    }
  }

  for (const root of roots) {
    const [from, to] = exchange.inOrder(root.older, root.newer);
    visit(reference(from), reference(to), root);
  }
  const others = reading.schema.declarations.filter((each) => each.kind === "message" || each.kind === "enum");
  for (const reader of others) {
    if (!met.has(reader) && writing.lookUp(reader.id)) visit(reference(reader.id), reader, undefined);
  }
  // What only a removed field held went with it.
  const gone = reading.reachable(
    referencesIn(removals.flatMap((removal) => (removal.kind === "field" ? [removal.field.type] : []))),
  );
  for (const reader of others) {
    if (met.has(reader) || gone.has(reader.id) || reader.imported) continue;
    removals.push({ kind: "type", root: undefined, member: { type: reader.id }, reader });
  }
  return removals;
}

/** The reader's contracts of which the writer has no manifest. */
export function removedContracts({ writer, reader }: Exchange): Contract[] {
  const kept = new Set(writer.schema.contracts.flatMap(({ versions }) => versions.map(({ manifest }) => manifest)));
  return reader.schema.contracts.filter(({ versions }) => !versions.some(({ manifest }) => kept.has(manifest)));
}
