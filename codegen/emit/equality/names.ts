import { type Catalog, type Declaration, referencesIn, type Type, typesOf, typesWithin } from "../../model/index.js";
import { type Code, code, generated, join, userExport } from "../code/index.js";

export function pathOf({ module }: Declaration): string {
  return `${module}.equality`;
}

export function functionOf(verb: "equals" | "clone", declaration: Declaration): Code {
  return generated(pathOf(declaration), `${verb}${declaration.name}`);
}

/** The last argument of `equalsData` and `cloneData`: the converters anywhere inside `type`, if there are any. */
export function convertersWithin(catalog: Catalog, type: Type): Code | undefined {
  const types = [type, ...[...catalog.reachable(referencesIn([type]))].flatMap((id) => typesOf(catalog.get(id)))];
  const converters = types
    .flatMap((part) => typesWithin(part))
    .flatMap((part) => (part.kind === "converted" ? [userExport(part.converter)] : []));
  const distinct = [...new Map(converters.map((converter) => [converter.text, converter])).values()];
  return distinct.length > 0 ? code`[${join(distinct, ", ")}]` : undefined;
}
