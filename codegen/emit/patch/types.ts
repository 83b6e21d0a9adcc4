import {
  type Catalog,
  type Declaration,
  type Field,
  type Message,
  reference,
  type Type,
  type Union,
} from "../../model/index.js";
import { type Code, code, generatedType, literal, propertyKey } from "../code/index.js";
import { isOrdinaryMessage } from "../json/borrowed.js";
import { commentOn, keepsUnknown, publicType, valueType, zeroValue } from "../values/index.js";

export function pathOf({ module }: Declaration): string {
  return `${module}.patch`;
}

export function patchName(declaration: Declaration): Code {
  return generatedType(pathOf(declaration), `${declaration.name}Patch`);
}

/** Whether JSON may hold the type as an object, which a patch merges into. Anything else it replaces. */
export function merges(catalog: Catalog, declared: Type): boolean {
  const type = catalog.resolve(declared);
  switch (type.kind) {
    case "reference": {
      const declaration = catalog.get(type.id);
      if (declaration.kind !== "message") return declaration.kind === "union";
      return /^(any|struct|value)$/.test(declaration.wellKnown ?? "struct");
    }
    case "nullable":
      return merges(catalog, type.type);
    case "alternatives":
      return type.branches.some((branch) => merges(catalog, branch));
    case "converted":
    case "raw":
      return merges(catalog, type.wire);
    default:
      return type.kind === "map" || type.kind === "any";
  }
}

/** Whether a declaration gets a patch type and functions. */
export function hasPatch(catalog: Catalog, declaration: Declaration): boolean {
  return declaration.kind === "message" ? isOrdinaryMessage(declaration) : merges(catalog, reference(declaration.id));
}

/** What removing a field leaves: nothing, a value, or an error. */
export function removal(catalog: Catalog, { type, presence }: Field): "absent" | "refused" | Code {
  if (presence === "optional") return "absent";
  if (type.kind !== "raw" && catalog.holdsNull(type)) return code`null`;
  return (presence === "implicit" && zeroValue(catalog, type)) || "refused";
}

const untyped = code`unknown`;

function patchType(catalog: Catalog, type: Type, readonly = false): Code {
  if (type.kind === "nullable") return patchType(catalog, type.type, readonly);
  if (!merges(catalog, type)) return valueType(catalog, type, readonly);
  if (type.kind === "converted") return patchType(catalog, type.wire, readonly);
  if (type.kind === "map") return code`{ [key: string]: ${patchType(catalog, type.value, readonly)} | null }`;
  const declaration = type.kind === "reference" && catalog.get(type.id);
  return declaration && hasPatch(catalog, declaration) ? patchName(declaration) : untyped;
}

export function patchDeclaration(catalog: Catalog, declaration: Declaration): Code {
  const head = code`/** A JSON Merge Patch: what it lacks stays as it is, and what is null in it is removed. */`;
  const name = patchName(declaration);
  if (declaration.kind === "message")
    return code`${head}\nexport interface ${name} {\n${properties(catalog, declaration)}\n}`;
  if (declaration.kind === "union") return code`${head}\nexport type ${name} =\n${cases(catalog, declaration)};`;
  const type = declaration.kind === "alias" ? declaration.type : reference(declaration.id);
  return code`${head}\nexport type ${name} = ${patchType(catalog, type, declaration.readonly)};`;
}

const unknownProperty = code`$unknown?: ${publicType("UnknownData")} | undefined`;

function properties(catalog: Catalog, message: Message): Code {
  const signature = (field: Field): Code => {
    const type = patchType(catalog, field.type, message.readonly);
    const rest = removal(catalog, field) === "refused" ? code` | undefined` : code` | null | undefined`;
    return code`${commentOn(field)}\n${propertyKey(field.property)}?: ${type}${type !== untyped && rest};`;
  };
  return code`${message.fields.map(signature)}
    ${keepsUnknown(message) && code`${unknownProperty};`}
    ${message.extras && code`[key: string]: unknown;`}`;
}

function cases(catalog: Catalog, union: Union): Code {
  const key = propertyKey(union.discriminator);
  const known = union.cases.map(({ tag, message }) => {
    const declaration = catalog.get(message);
    return code`| ({ ${key}: ${literal(tag)} }${hasPatch(catalog, declaration) && code` & ${patchName(declaration)}`})`;
  });
  return code`${known}\n| { ${key}?: undefined; ${unknownProperty} }`;
}
