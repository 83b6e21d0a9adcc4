import type { Catalog, Extra, Field, Message, Union } from "../../model/index.js";
import { type Code, code, join, propertyKey } from "../code/index.js";
import {
  commentOn,
  declaredType,
  keepsUnknown,
  type Property,
  propertiesOf,
  publicType,
  valueType,
} from "../values/index.js";

export function messageInterface(catalog: Catalog, message: Message, isPartial: boolean): Code {
  const modifier = message.readonly && code`readonly `;
  const unknown = isPartial
    ? code`/** Never set. Its type keeps this partial value from being written back. */
      ${modifier}$unknown?: unknown;`
    : code`${modifier}$unknown?: ${publicType("UnknownData")} | undefined;`;
  return code`${commentOn(message)}
    export interface ${declaredType(message)} {
      ${propertiesOf(message).map((property) => propertySignature(catalog, message, property))}
      ${keepsUnknown(message) && unknown}
      ${message.extras && code`${modifier}[key: string]: ${isPartial && keepsUnknown(message) ? code`unknown` : indexType(catalog, message)};`}
    }`;
}

function propertySignature(catalog: Catalog, message: Message, property: Property): Code {
  const { readonly } = message;
  const modifier = readonly && code`readonly `;
  const typeOf = (field: Field): Code => valueType(catalog, field.type, readonly);
  if (property.oneof) {
    const cases = property.fields.map(
      (field) => code`${commentOn(field)}\n| ${oneofCase(message, field, typeOf(field))}`,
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

export function oneofCase({ readonly }: Message, field: Field, type: Code): Code {
  const modifier = readonly && code`readonly `;
  return code`{ ${modifier}case: ${field.property}; ${modifier}value: ${type} }`;
}

export function unknownCase({ readonly, discriminator }: Union): Code {
  const modifier = readonly && code`readonly `;
  const unknown = code`${modifier}$unknown?: ${publicType("UnknownData")} | undefined`;
  return code`{ ${modifier}${propertyKey(discriminator)}: "$unknown"; ${unknown} }`;
}

/** TypeScript wants an index signature to cover the declared properties too. */
export function indexType(catalog: Catalog, message: Message, fieldType?: (field: Field) => Code): Code {
  const typeOf = ({ type }: Extra): Code => valueType(catalog, type, message.readonly);
  const types = [...(message.extras ?? []).map(typeOf), ...message.fields.map(fieldType ?? typeOf)];
  if (types.some(({ text }) => text === "unknown")) return code`unknown`;
  if (keepsUnknown(message)) types.push(publicType("UnknownData"));
  if (keepsUnknown(message) || message.fields.some(({ presence }) => presence === "optional"))
    types.push(code`undefined`);
  return join([...new Map(types.map((type) => [type.text, type])).values()], " | ");
}
