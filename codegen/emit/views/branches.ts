import { type Catalog, type Field, type Type, valueKind } from "../../model/index.js";
import { builtIn, type Code, call, code, join, literal, propertyKey } from "../code/index.js";
import { isPrimitive } from "../copy/index.js";
import { support } from "../values/index.js";

/** The branches of an untagged union, with those of the unions inside it. */
export function flatBranches(catalog: Catalog, declared: Type): Type[] {
  const type = catalog.resolve(declared);
  if (type.kind === "nullable") return flatBranches(catalog, type.type);
  if (type.kind === "alternatives") return type.branches.flatMap((branch) => flatBranches(catalog, branch));
  return isPrimitive(catalog, type) ? [] : [declared];
}

/** A condition that holds for every value of `branch`, and for few others. */
export function mayBe(catalog: Catalog, branch: Type, value: Code): Code {
  const type = catalog.resolve(branch);
  const declaration = catalog.declarationOf(type);
  if (declaration?.kind === "message") return hasFields(value, declaration.fields);
  if (declaration?.kind === "union") return code`${support("hasShape")}(${value}, [${declaration.discriminator}])`;
  if (type.kind === "list" || type.kind === "tuple") return code`${builtIn("Array")}.isArray(${value})`;
  if (type.kind === "map") return hasFields(value, []);
  const kind = type.kind === "scalar" && valueKind(type);
  if (kind === "bytes" || kind === "date") return call(support(kind === "date" ? "isDate" : "isBytes"), value);
  return kind ? code`${support("hasShape")}(${value}, ["seconds", "nanos"])` : code`true`;
}

function hasFields(value: Code, fields: Field[]): Code {
  const names = fields.filter(({ presence }) => presence !== "optional").map(({ property }) => property);
  const constants = fields.flatMap(({ property, type }) =>
    type.kind === "literal" ? [code`${propertyKey(property)}: ${literal(type.value)}`] : [],
  );
  const last = constants.length > 0 && code`{ ${join(constants, ", ")} }`;
  return call(support("hasShape"), value, code`[${join(names, ", ")}]`, last);
}
