import type { TypeSettings } from "../config/index.js";
import { allTypesOf, type Declaration, mapParts, mapTypes, type Type } from "../model/index.js";
import type { Rules } from "./setting-table.js";
import { parseUserExport } from "./type-changes.js";

const timestampId = "google.protobuf.Timestamp";

/** Fields hold a timestamp as a scalar, but users know it by the name of its message. */
function idOf(type: Type): string | undefined {
  if (type.kind === "scalar" && type.name === "timestamp") return timestampId;
  return type.kind === "reference" ? type.id : undefined;
}

/** `raw` and `convert` on a type. They wrap the references to it, so that its own codec is left for them to call. */
export class Wrappers {
  readonly #referenced: Set<string | undefined>;
  readonly #byId = new Map<string | undefined, (type: Type) => Type>();

  readonly rules: Rules<TypeSettings, Declaration> = {
    raw: (declaration, raw) => this.#add(declaration, (wire) => (raw ? { kind: "raw", wire } : wire)),
    convert: (declaration, converter) =>
      this.#add(declaration, (wire) => ({ kind: "converted", wire, converter: parseUserExport(converter) })),
  };

  constructor(declarations: Declaration[]) {
    const referrers = declarations.filter(({ kind, id }) => kind !== "union" && id !== timestampId);
    this.#referenced = new Set(referrers.flatMap(allTypesOf).map(idOf));
  }

  wrapReferences(declaration: Declaration): Declaration {
    const isWellKnown = declaration.id === timestampId || (declaration.kind === "message" && declaration.wellKnown);
    return isWellKnown || this.#byId.size === 0 ? declaration : mapTypes(declaration, (type) => this.#wrap(type));
  }

  #wrap(type: Type): Type {
    // A field's own setting wins.
    if (type.kind === "converted" || type.kind === "raw") return type;
    return this.#byId.get(idOf(type))?.(type) ?? mapParts(type, (part) => this.#wrap(part));
  }

  #add(declaration: Declaration, wrap: (type: Type) => Type): Declaration | undefined {
    if (!this.#referenced.has(declaration.id)) return undefined;
    const inner = this.#byId.get(declaration.id);
    this.#byId.set(declaration.id, (type) => wrap(inner?.(type) ?? type));
    return declaration;
  }
}
