import { type Catalog, type Field, type Format, type Message, type Type, valueKind } from "../../model/index.js";
import { builtIn, type Code, call, code } from "../code/index.js";
import { support, zeroValue } from "../values/index.js";
import type { Unit } from "./unit.js";

/** The condition under which an optional field, whose value is `value`, is written. */
export function isPresent(catalog: Catalog, field: Field, value: Code, format: Format): Code {
  const union = catalog.declarationOf(field.type.kind === "nullable" ? field.type.type : field.type);
  if (union?.kind !== "union") return code`${value} !== undefined`;
  return code`${value} !== undefined && !${support("isForeignCase")}(writer, ${value}, ${union.discriminator}, ${format})`;
}

/** Also true of a value of the wrong type, which must reach the function that refuses it. */
export function differsFromZero(catalog: Catalog, type: Type, source: Code, favoursSpeed = false): Code | undefined {
  // A helper that all lists share sees too many kinds of array to find a length quickly.
  const hasItems = (isKind: Code): Code => code`(${source}?.length !== 0 || !${call(isKind, source)})`;
  if (type.kind === "list") {
    return favoursSpeed ? hasItems(code`${builtIn("Array")}.isArray`) : code`!${call(support("isEmptyList"), source)}`;
  }
  if (type.kind === "map") return code`!${call(support("isEmptyMap"), source)}`;
  if (type.kind === "scalar") {
    if (type.name === "bytes") {
      return favoursSpeed ? hasItems(support("isBytes")) : code`!${call(support("isEmptyBytes"), source)}`;
    }
    if (type.name === "float" || type.name === "double") {
      // -0 is not the zero value. Node.js 24 makes a call of `Object.is`.
      return favoursSpeed ? code`(${source} !== 0 || 1 / ${source} < 0)` : code`!${builtIn("Object")}.is(${source}, 0)`;
    }
    if (!["boolean", "number", "bigint", "string"].includes(valueKind(type))) return undefined;
  } else if (catalog.declarationOf(type)?.kind !== "enum") return undefined;
  return code`${source} !== ${zeroValue(catalog, type)}`;
}

/** Refuses what is no message. For speed the usual case is tested in place, where the engine knows the value's shape. */
export function objectCheck({ favoursSpeed }: Unit, { fields, oneofs }: Message): Code {
  const isInPlace = favoursSpeed && ![...fields, ...oneofs].some(({ property }) => property === "constructor");
  // Without the cast, the compiler would narrow `value` again at each later use.
  const isUnusual = code`value?.constructor !== ${builtIn("Object")} || ${builtIn("Symbol")}.toStringTag in (value as object)`;
  return code`${isInPlace && code`if (${isUnusual}) `}${support("checkObject")}(value);`;
}
