import type { Catalog, Enum, Type } from "../../model/index.js";

// An enum value is lost when a payload has one that the type cannot hold, such as an unknown name.

export function isLossy({ closed, json }: Enum): boolean {
  return closed === true || json !== "value";
}

/** Whether the value, or an item of it, may be lost. */
export function mayLose(catalog: Catalog, type: Type): boolean {
  if (type.kind === "list") return mayLose(catalog, type.item);
  return type.kind === "map" ? mayLose(catalog, type.value) : mayBeLost(catalog, type, mayLose);
}

/** Whether the value as a whole may be lost, so that reading it gives undefined. */
export function mayBeLost(catalog: Catalog, type: Type, ask: typeof mayLose = mayBeLost): boolean {
  if (type.kind === "nullable") return ask(catalog, type.type);
  if (type.kind === "converted") return ask(catalog, type.wire);
  const declaration = type.kind === "reference" ? catalog.get(type.id) : undefined;
  return declaration?.kind === "enum" && isLossy(declaration);
}
