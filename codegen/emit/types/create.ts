import type { Alias, Catalog, Field, Message, Union } from "../../model/index.js";
import { type Code, call, code, join, literal, propertyKey } from "../code/index.js";
import {
  createFunction,
  declaredType,
  defaultValue,
  getProperty,
  isInherited,
  type Property,
  propertiesOf,
  support,
  zeroValue,
} from "../values/index.js";
import { fillerOf, initType, initTypeOf } from "./init.js";
import { indexType, oneofCase, unknownCase } from "./shapes.js";

export function messageFactory(catalog: Catalog, message: Message): Code {
  const type = declaredType(message);
  const init = initType(catalog, message);
  const fillers = propertiesOf(message).flatMap((property) => {
    const filler = propertyFiller(catalog, property);
    return filler ? [{ property, filler }] : [];
  });
  const parts = fillers.map(({ property, filler }) => code`${keyOf(property)}: ${filler},`);
  const nested = fillers.map(({ property }) => property);
  return code`export type ${init} = ${support.type("Init")}<${join([type, partTypes(catalog, message, nested)], ", ")}>;

  export function ${createFunction(message)}(init?: ${init}): ${type} {
    return ${call(code`${support("create")}<${type}>`, blank(catalog, message), code`init`, parts.length > 0 && code`{\n${parts}\n}`)};
  }`;
}

export function unionFactory(catalog: Catalog, union: Union): Code {
  const type = declaredType(union);
  const init = initType(catalog, union);
  const cases = union.cases.map(({ tag, message }) => ({ tag: literal(tag), message: catalog.get(message) }));
  return code`export type ${init} =
    ${cases.map(({ tag, message }) => code`| ({ ${propertyKey(union.discriminator)}: ${tag} } & ${initType(catalog, message)})`)}
    | ${unknownCase(union)};

  export function ${createFunction(union)}(init: ${init}): ${type} {
    return ${support("createCase")}<${type}>(init, ${union.discriminator}, [
      ${cases.map(({ tag, message }) => code`[${tag}, ${createFunction(message)}],`)}
    ]);
  }`;
}

export function aliasFactory(catalog: Catalog, alias: Alias): Code | undefined {
  const filler = fillerOf(catalog, alias.type);
  if (!filler) return undefined;
  const type = declaredType(alias);
  const init = initType(catalog, alias);
  const isOfMessage = catalog.declarationOf(alias.type)?.kind === "message";
  return code`export type ${init} = ${initTypeOf(catalog, alias.type, alias.readonly)};

  export function ${createFunction(alias)}(init${isOfMessage && code`?`}: ${init}): ${type} {
    return ${support("complete")}<${type}>(init${isOfMessage && code` ?? {}`}, ${filler});
  }`;
}

function keyOf(property: Property): Code {
  return propertyKey(property.oneof ? property.oneof.property : property.field.property);
}

function propertyFiller(catalog: Catalog, property: Property): Code | undefined {
  if (!property.oneof) return fillerOf(catalog, property.field.type);
  const cases = property.fields.flatMap(({ property, type }) => {
    const filler = fillerOf(catalog, type);
    return filler ? code`${propertyKey(property)}: ${filler}` : [];
  });
  return cases.length > 0 ? code`${support("inOneof")}({ ${join(cases, ", ")} })` : undefined;
}

/** The types in the init of the `nested` properties, which hold messages. */
function partTypes(catalog: Catalog, message: Message, nested: Property[]): Code | undefined {
  if (nested.length === 0) return undefined;
  const typeOf = ({ type }: Field): Code => initTypeOf(catalog, type, message.readonly);
  // An index signature must cover the declared properties, and would then stand for those that are not listed.
  const lines = (message.extras ? propertiesOf(message) : nested).map((property) => {
    if (!property.oneof) return code`${keyOf(property)}: ${typeOf(property.field)};`;
    const cases = property.fields.map((field) => code`| ${oneofCase(message, field, typeOf(field))}`);
    return code`${keyOf(property)}:\n${cases};`;
  });
  return code`{\n${[lines, message.extras && code`[key: string]: ${indexType(catalog, message, typeOf)};`]}\n}`;
}

function blank(catalog: Catalog, message: Message): Code {
  const fields = message.fields.filter(({ presence }) => presence !== "optional");
  const entries = fields.map((field) => {
    const value = startingValue(catalog, field);
    return value && code`${propertyKey(field.property)}: ${value},`;
  });
  const needsCast =
    entries.includes(undefined) ||
    fields.some((field) => isMessage(catalog, field)) ||
    message.fields.some(({ property }) => isInherited(property));
  const object = entries.some(Boolean) ? code`{\n${entries}\n}` : code`{}`;
  return needsCast ? code`${object} as unknown as ${declaredType(message)}` : object;
}

function startingValue(catalog: Catalog, field: Field): Code | undefined {
  const value = defaultValue(catalog, field) ?? zeroValue(catalog, field.type);
  // A converter may refuse the zero value, so it must not see one unless that is needed.
  const mayConvert = field.type.kind === "converted" || isMessage(catalog, field);
  if (!value || !mayConvert) return value;
  return code`(init && ${getProperty(code`init`, field.property)}) ?? ${value}`;
}

function isMessage(catalog: Catalog, { type }: Field): boolean {
  return catalog.declarationOf(type)?.kind === "message";
}
