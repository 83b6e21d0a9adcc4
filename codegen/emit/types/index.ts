import { type Alias, type Catalog, type Enum, type Union, type UnionCase, valueKind } from "../../model/index.js";
import { type Code, code, generated, literal, propertyKey } from "../code/index.js";
import type { Output } from "../output.js";
import { commentOn, declaredType, valueType } from "../values/index.js";
import { aliasFactory, messageFactory, unionFactory } from "./create.js";
import { messageInterface, unknownCase } from "./shapes.js";

export function emitTypes(output: Output): void {
  const { catalog } = output;
  for (const declaration of output.declarations) {
    switch (declaration.kind) {
      case "message":
        output.add(
          declaration.module,
          messageInterface(catalog, declaration, output.options.passedOver?.has(declaration.id) ?? false),
          messageFactory(catalog, declaration),
        );
        break;
      case "enum":
        output.add(declaration.module, enumDeclaration(declaration));
        break;
      case "union":
        output.add(declaration.module, unionDeclaration(catalog, declaration), unionFactory(catalog, declaration));
        break;
      case "alias":
        output.add(declaration.module, aliasDeclaration(catalog, declaration), aliasFactory(catalog, declaration));
    }
  }
}

function enumDeclaration(declaration: Enum): Code {
  const name = generated(declaration.module, declaration.name);
  return code`${commentOn(declaration)}
    export const ${name} = {
      ${declaration.values.map((entry) => code`${commentOn(entry)}\n${propertyKey(entry.name)}: ${entry.value},`)}
    } as const;
    export type ${name} = (typeof ${name})[keyof typeof ${name}];`;
}

function unionDeclaration(catalog: Catalog, union: Union): Code {
  return code`${commentOn(union)}
    export type ${declaredType(union)} =
    ${union.cases.map((unionCase) => [commentOn(unionCase), code`| ${caseType(catalog, union, unionCase)}`])}
    | ${unknownCase(union)};`;
}

/** The type of the union's values of one case. */
export function caseType(catalog: Catalog, union: Union, { message: id, tag }: UnionCase): Code {
  const message = catalog.message(id);
  const own = message.fields.find(({ property }) => property === union.discriminator);
  if (own?.presence === "required" && own.type.kind === "literal") return declaredType(message);
  const modifier = union.readonly && code`readonly `;
  return code`({ ${modifier}${propertyKey(union.discriminator)}: ${literal(tag)} } & ${declaredType(message)})`;
}

function aliasDeclaration(catalog: Catalog, alias: Alias): Code {
  return code`${alias.constants && [commentOn(alias), constantsOf(alias)]}
    ${commentOn(alias)}
    export type ${declaredType(alias)} = ${valueType(catalog, alias.type, alias.readonly)};`;
}

/** The members of an enum that is wider than an int32. Its type is the whole integer, as flags combine. */
function constantsOf({ module, name, type, constants = [] }: Alias): Code {
  const kind = type.kind === "scalar" ? valueKind(type) : undefined;
  const entries = constants.map((entry) => {
    // A setting may ask for numbers, where a member beyond 2^53 has no exact one.
    const isNumber = kind === "number" && Number.isSafeInteger(Number(entry.value));
    const value = kind === "string" ? entry.value : isNumber ? Number(entry.value) : BigInt(entry.value);
    return code`${commentOn(entry)}\n${propertyKey(entry.name)}: ${literal(value)},`;
  });
  return code`export const ${generated(module, name)} = {\n${entries}\n} as const;`;
}
