import type { FieldSettings } from "../config/index.js";
import { type Catalog, is64Bit, mapParts, type ScalarType, type Type, type UserExport } from "../model/index.js";

/** The type with a setting applied, or undefined when the setting means nothing for it. */
export type TypeChange = (type: Type) => Type | undefined;

export function setInt64(int64: NonNullable<FieldSettings["int64"]>): TypeChange {
  return (type) =>
    type.kind === "scalar" && (is64Bit(type.name) || type.name === "duration")
      ? represent(type, int64 === "bigint" ? undefined : int64)
      : undefined;
}

export function setTimestamp(timestamp: NonNullable<FieldSettings["timestamp"]>): TypeChange {
  const representation = timestamp === "object" ? undefined : "date";
  return (type) => (type.kind === "scalar" && type.name === "timestamp" ? represent(type, representation) : undefined);
}

export function setDateTime(dateTime: NonNullable<FieldSettings["dateTime"]>): TypeChange {
  return (type) =>
    type.kind === "scalar" && type.name === "string" && type.constraints?.format === "date-time"
      ? represent(type, dateTime === "date" ? dateTime : undefined)
      : undefined;
}

/** Gives JSON Schema's plain `integer` 64 bits, as `format: int64` would. */
export const widenInteger: TypeChange = (type) =>
  type.kind === "scalar" && type.name === "integer" ? { ...type, name: "int64", bare: true } : undefined;

function represent({ representation: _, ...type }: ScalarType, representation: ScalarType["representation"]): Type {
  return representation ? { ...type, representation } : type;
}

export function setIgnoreKeys(ignoreKeys: string[]): TypeChange {
  return (type) => (type.kind === "map" ? { ...type, ignoreKeys } : undefined);
}

/**
 * Makes a change wherever it applies inside a type. With a catalog it looks through aliases too, and writes out in
 * place those that it changes, since other fields share them.
 */
export function changeWithin(type: Type, change: TypeChange, catalog?: Catalog, open: string[] = []): Type | undefined {
  const changed = change(type);
  if (changed) return changed;
  if (type.kind === "reference") {
    const declaration = catalog?.get(type.id);
    if (declaration?.kind !== "alias" || open.includes(type.id)) return undefined;
    return changeWithin(declaration.type, change, catalog, [...open, type.id]);
  }
  let applied = false;
  const result = mapParts(type, (part) => {
    const changedPart = changeWithin(part, change, catalog, open);
    applied ||= changedPart !== undefined;
    return changedPart ?? part;
  });
  return applied ? result : undefined;
}

function isContainer({ kind }: Type): boolean {
  return kind === "list" || kind === "map" || kind === "nullable";
}

/** A converter is given single values: never null, and a list or a map item by item. */
export function withConverter(type: Type, converter: UserExport): Type {
  if (isContainer(type)) return mapParts(type, (part) => withConverter(part, converter));
  return { kind: "converted", wire: type, converter };
}

/** In a list or map of messages, each message stays undecoded on its own. Anything else stays so as a whole. */
export function asRaw(type: Type, catalog: Catalog): Type {
  const item = type.kind === "list" ? type.item : type.kind === "map" ? type.value : undefined;
  const itemKind = item && catalog.declarationOf(item)?.kind;
  const byPart = type.kind === "nullable" || itemKind === "message" || itemKind === "union";
  return byPart ? mapParts(type, (part) => asRaw(part, catalog)) : { kind: "raw", wire: type };
}

/** From the config's `./money.js#cents`. */
export function parseUserExport(text: string): UserExport {
  const split = text.lastIndexOf("#");
  return { module: text.slice(0, split).replaceAll("\\", "/"), name: text.slice(split + 1) };
}
