import type { Catalog, Type, UserExport } from "../model/index.js";

/** What lies between a value and the type that travels for it. */
export type Layer = { kind: "nullable" } | Conversion;

/** A converter, or the hooks of an alias. */
export interface Conversion {
  kind: "converter" | "hooks";
  code: UserExport;
}

export interface Layered {
  /** Outermost first. */
  layers: Layer[];
  core: Type;
}

export function peel(catalog: Catalog, type: Type, layers: Layer[] = []): Layered {
  if (type.kind === "nullable") return peel(catalog, type.type, [...layers, { kind: "nullable" }]);
  if (type.kind === "converted")
    return peel(catalog, type.wire, [...layers, { kind: "converter", code: type.converter }]);
  const alias = type.kind === "reference" ? catalog.get(type.id) : undefined;
  if (alias?.kind !== "alias") return { layers, core: type };
  return peel(catalog, alias.type, alias.hooks ? [...layers, { kind: "hooks", code: alias.hooks }] : layers);
}

export const isNullable = (layer: Layer): boolean => layer.kind === "nullable";

/** The type that travels, below aliases and the settings that shape only the value. It may still be nullable. */
export function carriedType(catalog: Catalog, type: Type): Type {
  const resolved = catalog.resolve(type);
  return resolved.kind === "converted" || resolved.kind === "raw" ? carriedType(catalog, resolved.wire) : resolved;
}
