import { type Catalog, type Declaration, Diagnostics, hasCodec, referencesOf } from "../../codegen/model/index.js";
import type { Project } from "../../codegen/project/index.js";
import { findType } from "../../codegen/settings/find-type.js";
import { usageError } from "./errors.js";

const namesShown = 8;

/** The type that `--type` names. Without it, the only type that no other refers to. */
export function chooseType({ config }: Project, catalog: Catalog): Declaration {
  if (config.type !== undefined) {
    const diagnostics = new Diagnostics();
    const found = findType(catalog, config.type, config.positionOf?.(["type"]), diagnostics);
    diagnostics.throwIfFailed();
    return found as Declaration;
  }
  const all = catalog.schema.declarations.filter((one) => !one.imported && one.formOf === undefined && hasCodec(one));
  // The components of an OpenAPI document come before the bodies that name them.
  const own = all.every(({ httpOnly }) => httpOnly) ? all : all.filter(({ httpOnly }) => !httpOnly);
  const parts = new Set(own.flatMap((declaration) => referencesOf(declaration).filter((id) => id !== declaration.id)));
  const roots = own.filter(({ id }) => !parts.has(id));
  if (roots.length === 1) return roots[0] as Declaration;
  const names = (roots.length > 0 ? roots : own).slice(0, namesShown).map(({ fullName }) => fullName);
  const examples = names.length > 0 ? `, such as ${names.join(", ")}` : "";
  throw usageError("No type was given.", `Add --type and the name of a type${examples}.`);
}
