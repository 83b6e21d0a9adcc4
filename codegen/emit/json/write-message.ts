import type { Field, Message, Oneof, Type } from "../../model/index.js";
import { type Code, call, code, join, literal, local, member, userExport } from "../code/index.js";
import { differsFromZero, isPresent } from "../codec/index.js";
import { getProperty, isInherited, keepsUnknown, propertiesOf, support } from "../values/index.js";
import { runtimeCall, type Scope } from "./scope.js";
import { typedWriteFunction, writeValue } from "./write-value.js";

const writer = code`writer`;
const value = code`value`;
const item = code`item`;
const keys = local("keys", 0);

/** The body of a message's writer. `tag` is the field that a union adds to the message. */
export function writeMessage(scope: Scope, message: Message, fields: Code, tag?: Field): Code {
  const indexes = new Map(message.fields.map((field, index) => [field, index]));
  const statements = propertiesOf(message).map((property) => {
    if (property.oneof) return writeOneof(scope, property.oneof, property.fields, indexes);
    const { field } = property;
    const index = indexes.get(field) as number;
    if (field === tag && field.type.kind === "literal") {
      return code`${writeKey(index)}\n${runtimeCall("writeFreeForm", writer, literal(field.type.value))};`;
    }
    return withProperty(field.property, (source) => writeField(scope, message, field, index, source));
  });
  const extras = message.extras?.map(({ type }) => typedWriteFunction(scope, type));
  const guarded = code`const ${keys} = ${runtimeCall("keysOf", writer, fields)};
    let field = -1;
    try {
      ${statements}
    } catch (error) {
      throw ${runtimeCall("inField", code`error`, fields, code`field`)};
    }`;
  return code`const start = ${runtimeCall("openMessage", writer, value)};
    ${statements.length > 0 && guarded}
    ${extras && code`${runtimeCall("writeExtras", writer, value, fields, code`[${join(extras, ", ")}]`)};`}
    ${keepsUnknown(message) && code`if (value.$unknown) ${runtimeCall("writeUnknown", writer, value, fields, code`start`)};`}
    ${runtimeCall("closeMessage", writer, code`start`)};`;
}

function writeKey(index: number): Code {
  return code`field = ${runtimeCall("writeKey", writer, keys, index)};`;
}

/** TypeScript narrows a property, but not the call that stands in for an inherited one. */
function withProperty(name: string, use: (source: Code) => Code): Code {
  if (!isInherited(name)) return use(member(value, name));
  const own = local("own", 1);
  return code`{\nconst ${own} = ${getProperty(value, name)};\n${use(own)}\n}`;
}

function writeField(scope: Scope, message: Message, field: Field, index: number, source: Code): Code {
  const write = (type: Type, from: Code): Code => code`${writeKey(index)}\n${writeValue(scope, type, from)};`;
  if (field.presence === "optional") {
    const present = isPresent(scope.catalog, field, source, "json");
    const hasItems =
      field.extension && field.type.kind === "list" && code` && !${call(support("isEmptyList"), source)}`;
    // The condition for a union can fail too.
    const mayFail = scope.catalog.declarationOf(field.type)?.kind === "union";
    return code`${mayFail && code`field = ${index};`}\nif (${present}${hasItems}) {\n${write(field.type, source)}\n}`;
  }
  const wire = field.type.kind === "converted" ? field.type.wire : field.type;
  const from = wire === field.type ? source : item;
  const isSet = field.presence === "implicit" && message.jsonOmitsZero && differsFromZero(scope.catalog, wire, from);
  if (!isSet) return write(field.type, source);
  const statement = code`if (${isSet} || writer.options.defaults) {\n${write(wire, from)}\n}`;
  if (field.type.kind !== "converted") return statement;
  return code`{
    field = ${index};
    const item = ${call(support("toWire"), userExport(field.type.converter), source)};
    ${statement}
  }`;
}

function writeOneof(scope: Scope, { property }: Oneof, members: Field[], indexes: Map<Field, number>): Code {
  return withProperty(property, (source) => {
    const cases = members.map(
      (field) => code`case ${field.property}:
        ${writeKey(indexes.get(field) as number)}
        ${writeValue(scope, field.type, code`${source}.value`)};
        break;`,
    );
    return code`switch (${source}?.case) {
      ${cases}
      default:
        field = -1;
        ${runtimeCall("checkNoCase", source, property)};
    }`;
  });
}
