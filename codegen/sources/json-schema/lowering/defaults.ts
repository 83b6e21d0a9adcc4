import {
  type Catalog,
  type Diagnostics,
  integerBounds,
  isInteger,
  type Json,
  type Type,
} from "../../../model/index.js";
import { isObject, memberOf } from "../json.js";

/** JSON Schema lets a default be anything, but only one of the field's type can be filled in. */
export function dropUnfitDefaults(catalog: Catalog, diagnostics: Diagnostics): void {
  const noticed = new Set<string>();
  for (const declaration of catalog.schema.declarations) {
    for (const field of declaration.kind === "message" ? declaration.fields : []) {
      if (field.default === undefined || fits(catalog, field.type, field.default, true)) continue;
      delete field.default;
      const place = JSON.stringify(field.position);
      if (declaration.imported || noticed.has(place)) continue;
      noticed.add(place);
      const message = `The default of ${JSON.stringify(field.name)} is not of its type, and is never filled in.`;
      diagnostics.notice(field.position, message, "Correct or remove it.");
    }
  }
}

/** Inside an untagged union nothing says which number is meant as a bigint, so there `allowsBig` is false. */
function fits(catalog: Catalog, declared: Type, value: Json, allowsBig: boolean): boolean {
  const type = catalog.resolve(declared);
  const inner = (part: Type | undefined, item: Json): boolean => !part || fits(catalog, part, item, allowsBig);
  switch (type.kind) {
    case "nullable":
      return value === null || inner(type.type, value);
    case "literal":
      return value === type.value;
    case "alternatives":
      return type.branches.some((branch) => fits(catalog, branch, value, false));
    case "list":
      return Array.isArray(value) && value.every((item) => inner(type.item, item));
    case "tuple":
      if (!Array.isArray(value) || value.length < type.required) return false;
      if (!type.rest && value.length > type.items.length) return false;
      return value.every((item, index) => inner(type.items[index] ?? type.rest, item));
    case "map":
      return isObject(value) && Object.values(value).every((entry) => inner(type.value, entry));
    case "scalar": {
      if (!isInteger(type.name)) return typeof value === (type.name === "bool" ? "boolean" : type.name);
      const isBig = type.name !== "integer";
      const isWhole = Number.isInteger(value) || (isBig && typeof value === "string" && /^-?\d+$/.test(value));
      const [least, most] = integerBounds[type.name];
      return isWhole && (allowsBig || !isBig) && BigInt(value as string) >= least && BigInt(value as string) <= most;
    }
    case "reference": {
      const declaration = catalog.get(type.id);
      if (declaration.kind === "enum") return declaration.values.some((member) => member.value === value);
      if (!isObject(value)) return false;
      if (declaration.kind === "union") {
        const chosen = declaration.cases.find(({ tag }) => tag === memberOf(value, declaration.discriminator));
        return chosen !== undefined && fits(catalog, { kind: "reference", id: chosen.message }, value, false);
      }
      return catalog.message(type.id).fields.every((field) => {
        const entry = memberOf(value, field.name);
        return entry === undefined ? field.presence !== "required" : inner(field.type, entry);
      });
    }
    default:
      return true;
  }
}
