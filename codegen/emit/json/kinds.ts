import { type Catalog, isStringEnum, type Type, typesWithin, valueKind } from "../../model/index.js";
import { isBare } from "../../wire/index.js";

/**
 * The branches of an untagged union by kind of JSON value, if no two share one. Such a union is read and written
 * without trying any branch in vain.
 */
export function branchesByKind(catalog: Catalog, branches: Type[]): Map<string, Type> | undefined {
  const byKind = new Map<string, Type>();
  for (const branch of branches) {
    for (const kind of kindsOf(catalog, branch)) {
      if (kind === undefined || byKind.has(kind)) return undefined;
      byKind.set(kind, branch);
    }
  }
  return byKind.size > 0 ? byKind : undefined;
}

/** Undefined stands for a type that has one kind in JSON and another in the value, or that may have any. */
function kindsOf(catalog: Catalog, declared: Type): (string | undefined)[] {
  const type = catalog.resolve(declared);
  switch (type.kind) {
    case "scalar":
      if (isBare(type)) return [valueKind(type) === "string" ? undefined : "number"];
      return [type.name === "bool" ? "boolean" : type.name === "string" ? "string" : undefined];
    case "literal":
      return [type.value === null ? "null" : typeof type.value];
    case "list":
    case "tuple":
      return ["array"];
    case "map":
      return ["object"];
    case "nullable":
      return ["null", ...kindsOf(catalog, type.type)];
    case "reference": {
      const declaration = catalog.get(type.id);
      if (declaration.kind !== "enum")
        return [declaration.kind === "message" && declaration.wellKnown ? undefined : "object"];
      return [isStringEnum(declaration) ? "string" : declaration.json === "value" ? "number" : undefined];
    }
    default:
      return [undefined];
  }
}

/** Whether a lenient reader of the type may take more than a strict one. A message's fields decide for themselves. */
export function bends(catalog: Catalog, type: Type): boolean {
  return typesWithin(type).some((part) => {
    if (part.kind === "scalar") return part.name === "bool" || isBare(part);
    return part.kind === "reference" && ["enum", "alias"].includes(catalog.get(part.id).kind);
  });
}
