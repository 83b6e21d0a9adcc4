import type { Catalog, Field, Message } from "../../model/index.js";
import { builtIn, type Code, code, join, propertyKey } from "../code/index.js";
import {
  commentOn,
  createFunction,
  declaredType,
  defaultValue,
  getProperty,
  isInherited,
  keepsUnknown,
  type Property,
  propertiesOf,
  publicType,
  support,
  valueType,
  zeroValue,
} from "../values/index.js";

export function messageInterface(catalog: Catalog, message: Message): Code {
  const modifier = message.readonly && code`readonly `;
  return code`${commentOn(message)}
    export interface ${declaredType(message)} {
      ${propertiesOf(message).map((property) => propertySignature(catalog, message, property))}
      ${keepsUnknown(message) && code`${modifier}$unknown?: ${publicType("UnknownData")} | undefined;`}
      ${message.extras && code`${modifier}[key: string]: ${indexType(catalog, message)};`}
    }`;
}

function propertySignature(catalog: Catalog, { readonly }: Message, property: Property): Code {
  const modifier = readonly && code`readonly `;
  const typeOf = (field: Field): Code => valueType(catalog, field.type, readonly);
  if (property.oneof) {
    const cases = property.fields.map(
      (field) => code`${commentOn(field)}
        | { ${modifier}case: ${field.property}; ${modifier}value: ${typeOf(field)} }`,
    );
    return code`${commentOn(property.oneof)}
      ${modifier}${propertyKey(property.oneof.property)}?:
      ${cases}
      | undefined;`;
  }
  const { field } = property;
  const type = field.presence === "optional" ? code`?: ${typeOf(field)} | undefined` : code`: ${typeOf(field)}`;
  return code`${commentOn(field)}\n${modifier}${propertyKey(field.property)}${type};`;
}

/** TypeScript wants an index signature to cover the declared properties too. */
function indexType(catalog: Catalog, message: Message): Code {
  const types = [...(message.extras ?? []), ...message.fields].map(({ type }) =>
    valueType(catalog, type, message.readonly),
  );
  if (types.some(({ text }) => text === "unknown")) return code`unknown`;
  if (keepsUnknown(message)) types.push(publicType("UnknownData"));
  if (keepsUnknown(message) || message.fields.some(({ presence }) => presence === "optional"))
    types.push(code`undefined`);
  return join([...new Map(types.map((type) => [type.text, type])).values()], " | ");
}

export function messageFactory(catalog: Catalog, message: Message): Code {
  const type = declaredType(message);
  const entries = message.fields
    .filter(({ presence }) => presence !== "optional")
    .map((field) => {
      const value = startingValue(catalog, field);
      return value && code`${propertyKey(field.property)}: ${value},`;
    });
  const blank = entries.some(Boolean) ? code`{\n${entries}\n}` : code`{}`;
  const needsCast = entries.includes(undefined) || message.fields.some(({ property }) => isInherited(property));
  return code`export function ${createFunction(message)}(init?: ${builtIn("Partial")}<${type}>): ${type} {
    return ${support("create")}<${type}>(${blank}${needsCast && code` as unknown as ${type}`}, init);
  }`;
}

function startingValue(catalog: Catalog, field: Field): Code | undefined {
  const value = defaultValue(catalog, field) ?? zeroValue(catalog, field.type);
  // A converter may refuse the zero value, so it must not see one unless that is needed.
  const mayConvert = field.type.kind === "converted" || catalog.declarationOf(field.type)?.kind === "message";
  if (!value || !mayConvert) return value;
  return code`(init && ${getProperty(code`init`, field.property)}) ?? ${value}`;
}
