import type { Catalog, Field, Format } from "../../model/index.js";
import { type Code, code } from "../code/index.js";
import { support } from "../values/index.js";

/** The condition under which an optional field, whose value is `value`, is written. */
export function isPresent(catalog: Catalog, field: Field, value: Code, format: Format): Code {
  const union = catalog.declarationOf(field.type.kind === "nullable" ? field.type.type : field.type);
  if (union?.kind !== "union") return code`${value} !== undefined`;
  return code`${value} !== undefined && !${support("isForeignCase")}(writer, ${value}, ${union.discriminator}, ${format})`;
}
