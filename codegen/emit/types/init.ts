import type { Catalog, Declaration, Type } from "../../model/index.js";
import { type Code, call, code, generatedType, join } from "../code/index.js";
import { createFunction, declaredType, support, valueType } from "../values/index.js";

// An init is a value whose messages may lack fields, at any depth. `create` fills those in.

/** What `create` takes for the declaration, as in `OrderInit`. For one without messages in it, its own type. */
export function initType(catalog: Catalog, declaration: Declaration): Code {
  if (!hasInit(catalog, declaration)) return declaredType(declaration);
  const { module, name } = declaration;
  return generatedType(module, namesOf(catalog).has(`${module}#${name}Init`) ? `${name}Init$` : `${name}Init`);
}

/** An expression for the whole value that `init` stands for. A wrong value stays wrong, for the encoder to refuse. */
export function completed(catalog: Catalog, declaration: Declaration, init: Code): Code {
  if (!hasInit(catalog, declaration)) return init;
  return code`${support("complete")}<${declaredType(declaration)}>(${init}, ${createFunction(declaration)})`;
}

export function initTypeOf(catalog: Catalog, type: Type, readonly?: boolean): Code {
  return valueType(catalog, type, readonly, (declaration) => initType(catalog, declaration));
}

/** The function that fills in the messages within a value of the type, if it has any. */
export function fillerOf(catalog: Catalog, type: Type): Code | undefined {
  if (!holdsMessages(catalog, type)) return undefined;
  const inner = (part: Type | undefined): Code => (part && fillerOf(catalog, part)) ?? code`undefined`;
  switch (type.kind) {
    case "reference":
      return createFunction(catalog.get(type.id));
    case "list":
      return call(support("inList"), inner(type.item));
    case "tuple":
      return call(support("inList"), inner(type.rest), code`[${join(type.items.map(inner), ", ")}]`);
    case "map":
      return call(support("inMap"), inner(type.value));
    default:
      return inner(partsOf(type)[0]);
  }
}

function hasInit(catalog: Catalog, { id }: Declaration): boolean {
  return holdsMessages(catalog, { kind: "reference", id });
}

function holdsMessages(catalog: Catalog, type: Type, seen?: Set<string>): boolean {
  if (type.kind !== "reference") return partsOf(type).some((part) => holdsMessages(catalog, part, seen));
  const declaration = catalog.get(type.id);
  if (declaration.kind !== "alias") return declaration.kind !== "enum";
  return !seen?.has(type.id) && holdsMessages(catalog, declaration.type, (seen ?? new Set<string>()).add(type.id));
}

/** A converted value is the application's own, and a part of a value does not tell the branch of an untagged union. */
function partsOf(type: Type): Type[] {
  switch (type.kind) {
    case "list":
      return [type.item];
    case "tuple":
      return type.rest ? [...type.items, type.rest] : type.items;
    case "map":
      return [type.value];
    case "nullable":
      return [type.type];
    default:
      return [];
  }
}

const knownNames = new WeakMap<Catalog, Set<string>>();

function namesOf(catalog: Catalog): Set<string> {
  const names =
    knownNames.get(catalog) ?? new Set(catalog.schema.declarations.map(({ module, name }) => `${module}#${name}`));
  knownNames.set(catalog, names);
  return names;
}
