import { allTypesOf, type Catalog, type Declaration, referencesIn, type Type, typesWithin } from "../../model/index.js";
import { type Code, code, generated, join, userExport } from "../code/index.js";

export function pathOf({ module }: Declaration): string {
  return `${module}.equality`;
}

export function functionOf(verb: "equals" | "clone", declaration: Declaration): Code {
  return generated(pathOf(declaration), `${verb}${declaration.name}`);
}

/** The last argument of `equalsData` and `cloneData`: the converters anywhere inside `type`, if there are any. */
export function convertersWithin(catalog: Catalog, type: Type): Code | undefined {
  const held = [...catalog.reachable(referencesIn([type]))].flatMap((id) => allTypesOf(catalog.get(id)));
  const converters = [...typesWithin(type), ...held].flatMap((part) =>
    part.kind === "converted" ? [userExport(part.converter)] : [],
  );
  const distinct = [...new Map(converters.map((converter) => [converter.text, converter])).values()];
  return distinct.length > 0 ? code`[${join(distinct, ", ")}]` : undefined;
}
