import { type Field, type Message, type Type, valueKind } from "../../model/index.js";
import { type Code, call, code, importedType, join, local, propertyKey, userExport } from "../code/index.js";
import {
  declaredType,
  fillDefaults,
  isInherited,
  keepsUnknown,
  type Property,
  propertiesOf,
  setProperty,
  support,
  valueType,
  zeroValue,
} from "../values/index.js";
import { takesNull } from "./kinds.js";
import { mayBeLost, mayLose, readFunction, readValue } from "./read-value.js";
import { json, runtimeCall, type Scope } from "./scope.js";
import { writeFunction } from "./write-value.js";

const reader = code`reader`;
const field = code`field`;
const unknown = code`unknown`;

/** A property of the result, and the variable that holds it until all of the text is read. */
interface Slot {
  name: string;
  variable: Code;
  declaration: Code;
  /** Its value in the result, unless it is optional. */
  value?: Code;
}

/** The body of a message's reader. It reads into variables, and builds the result in one literal. */
export function readMessage(scope: Scope, message: Message, fields: Code, type = declaredType(message)): Code {
  const slots = propertiesOf(message).map((property, index) => slotOf(scope, message, property, index));
  const variables = new Map(slots.map(({ name, variable }) => [name, variable]));
  const count = message.fields.length;
  const keeps = keepsUnknown(message);
  const extras = message.extras && local(variables.has("extras") ? "" : "extras", slots.length);
  const cases = [
    ...message.fields.map((member, index) => {
      const variable = variables.get(member.oneof ?? member.property) as Code;
      return fieldCase(scope, member, index, variable, keeps);
    }),
    ...(message.extras ?? []).map(
      (extra, index) => code`case ${count + index}:
        ${runtimeCall("readExtra", reader, extras, readFunction(scope, extra.type))};
        break;`,
    ),
  ];
  const readUnknown = keeps && code`unknown = ${runtimeCall("readUnknown", reader, unknown)};`;
  const keepsOriginal = keeps && message.fields.some((member) => mayLose(scope, member.type));
  const guarded = code`try {
      ${checks(scope, message)}
      switch (field) {
        ${cases}
        ${readUnknown && code`default:\n${readUnknown}`}
      }
      ${keepsOriginal && code`if (reader.lost) unknown = ${runtimeCall("keepOriginal", reader, unknown, fields, field)};`}
    } catch (error) {
      throw ${runtimeCall("inField", code`error`, fields, field)};
    }`;
  const next = runtimeCall("nextField", reader, fields, field);
  return code`${slots.map(({ declaration }) => declaration)}
    ${extras && code`const ${extras} = {};`}
    ${keeps && code`let unknown: ${json.runtimeType("UnknownMembers")} | undefined;`}
    ${count > 31 ? code`const seen = [${join(Array(Math.ceil(count / 16)).fill(0), ", ")}];` : count > 0 && code`let seen = 0;`}
    for (let field = ${runtimeCall("firstField", reader, fields)}; field >= 0; field = ${next}) {
      ${cases.length > 0 ? guarded : readUnknown}
    }
    ${result(message, slots, type, extras)}
    ${fillDefaults(scope.catalog, message, code`result`)}
    ${keeps && code`if (unknown) ${runtimeCall("keepUnknown", code`result`, unknown, fields)};`}
    return result;`;
}

/** What holds for every declared field: it comes once, and null may stand for its absence. */
function checks(scope: Scope, { fields, jsonNullIsAbsent }: Message): Code | undefined {
  if (fields.length === 0) return undefined;
  const once =
    fields.length > 31
      ? code`${runtimeCall("onceAmong", code`seen`, field)};`
      : code`seen = ${runtimeCall("once", code`seen`, field)};`;
  const exceptions = fields.flatMap(({ type }, index) =>
    takesNull(scope.catalog, type) ? code`field !== ${index}` : [],
  );
  if (!jsonNullIsAbsent || exceptions.length === fields.length) return code`if (field < ${fields.length}) ${once}`;
  return code`if (field < ${fields.length}) {
    ${once}
    if (${join([...exceptions, runtimeCall("takeNull", reader)], " && ")}) continue;
  }`;
}

function fieldCase(scope: Scope, member: Field, index: number, variable: Code, keeps: boolean): Code {
  let value = readValue(scope, member.type, { lenient: member.lenient && [], keeps });
  const isLost = keeps && mayBeLost(scope, member.type);
  if (member.oneof === undefined) {
    if (member.extension && member.type.kind === "list") value = runtimeCall("unlessEmpty", value);
    const fallback = isLost && member.presence !== "optional" && zeroValue(scope.catalog, member.type);
    if (fallback) value = code`${member.type.kind === "nullable" ? code`(${value})` : value} ?? ${fallback}`;
    return code`case ${index}:\n${variable} = ${value};\nbreak;`;
  }
  const set = (item: Code): Code => code`${runtimeCall("checkUnset", variable)};
    ${variable} = { case: ${member.property}, value: ${item} };`;
  if (!isLost) return code`case ${index}:\n${set(value)}\nbreak;`;
  return code`case ${index}: {
    const item = ${value};
    if (item === undefined) break;
    ${set(code`item`)}
    break;
  }`;
}

function slotOf(scope: Scope, message: Message, property: Property, index: number): Slot {
  const name = (property.oneof ?? property.field).property;
  const variable = local(name, index);
  if (property.oneof) return { name, variable, declaration: code`let ${variable}: ${declaredType(message)}[${name}];` };
  const { type, presence } = property.field;
  const typeName = valueType(scope.catalog, type);
  const declaration = code`let ${variable}: ${typeName}${type.kind !== "any" && code` | undefined`};`;
  if (presence === "optional") return { name, variable, declaration };
  const zero = presence === "implicit" && zeroOf(scope, type, name);
  if (zero && type.kind === "scalar" && ["boolean", "number", "bigint", "string"].includes(valueKind(type))) {
    return { name, variable, declaration: code`let ${variable} = ${zero};`, value: variable };
  }
  const fallback = zero || call(support("missing"), name);
  const mayBeNull =
    type.kind === "converted" || scope.catalog.holdsNull(type) || scope.catalog.resolve(type).kind === "converted";
  const value = mayBeNull
    ? code`${variable} === undefined ? ${fallback} : ${variable}`
    : code`${variable} ?? ${fallback}`;
  return { name, variable, declaration, value };
}

/** A missing raw field reads as the text of its zero value. */
function zeroOf(scope: Scope, type: Type, name: string): Code | undefined {
  if (type.kind !== "raw" && type.kind !== "converted") return zeroValue(scope.catalog, type);
  const wire = zeroOf(scope, type.wire, name);
  if (!wire) return undefined;
  if (type.kind === "converted") return call(support("fromWire"), userExport(type.converter), wire, name);
  return call(
    code`${json.runtime("rawOf")}<${valueType(scope.catalog, type.wire)}>`,
    wire,
    writeFunction(scope, type.wire),
  );
}

function result(message: Message, slots: Slot[], type: Code, extras: Code | undefined): Code {
  const entries = [
    ...slots.flatMap(({ name, value }) => (value ? code`${propertyKey(name)}: ${value},` : [])),
    ...(extras ? [code`...${extras},`] : []),
  ];
  const object = entries.length > 0 ? code`{\n${entries}\n}` : code`{}`;
  const draft = message.readonly ? code`${importedType("everwire/runtime", "Writable")}<${type}>` : type;
  const needsCast = extras !== undefined || slots.some(({ name }) => isInherited(name));
  return code`const result${needsCast ? code` = ${object} as unknown as ${draft}` : code`: ${draft} = ${object}`};
    ${slots.map(({ name, variable, value }) => !value && code`if (${variable} !== undefined) ${setProperty(code`result`, name, variable)};`)}`;
}
