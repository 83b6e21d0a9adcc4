import type { Enum, Field, Message } from "../../model/index.js";
import { type Code, code, join, literal, type Part } from "../code/index.js";
import type { MessagePlan } from "../self-describing/index.js";
import { declaredType } from "../values/index.js";
import { json, runtime, type Scope } from "./scope.js";

// The tables that tell the runtime what JSON calls a message's fields and an enum's values.

export function table({ unit }: Scope, { fields, extras }: Message, passedOver: readonly Field[]): Code {
  const patterns = extras?.map(({ pattern = "" }) => pattern);
  return unit.constant(
    "fields",
    runtime.type("Fields"),
    code`{
      names: ${list([...fields, ...passedOver].map(fieldNames))},
      ${patterns && code`extras: [${join(patterns, ", ")}],`}
    }`,
  );
}

/** What the runtime must know of a field's names, beyond its property. */
export function nameDetails({ property, jsonName, name, aliases, lenient, oneof }: Field): Part[] {
  return [
    jsonName !== property && code`json: ${jsonName}`,
    name !== property && code`name: ${name}`,
    aliases && code`aliases: [${join(aliases, ", ")}]`,
    lenient && code`lenient: true`,
    oneof !== undefined && code`oneof: ${oneof}`,
  ];
}

function fieldNames(field: Field): Code {
  const { property } = field;
  const details = nameDetails(field);
  return details.some(Boolean) ? code`{ property: ${property}, ${join(details, ", ")} }` : literal(property);
}

export function enumSymbol(declaration: Enum): Code {
  return json.symbol(declaration, `${declaration.name}$names`);
}

export function enumTable(declaration: Enum): Code {
  const members = declaration.values.map(({ name, jsonName = name, value, aliases = [] }) => {
    const names = typeof value === "string" ? [value] : [jsonName, name];
    return code`[${join([value, ...new Set([...names, ...aliases])], ", ")}]`;
  });
  const form = declaration.json === "value" ? "number" : declaration.json;
  const isUsual = form === "name" || typeof declaration.values[0]?.value === "string";
  return code`export const ${enumSymbol(declaration)}: ${runtime.type("EnumNames")}<${declaredType(declaration)}> = {
    members: ${list(members)},
    ${!isUsual && code`form: ${form},`}
    ${declaration.closed && code`closed: true,`}
  };`;
}

function list(items: Code[]): Code {
  return items.length > 0 ? code`[\n${items.map((item) => code`${item},`)}\n]` : code`[]`;
}

/** A message whose members go by their exact names alone has smaller functions to look them up. */
export function hasPlainLookup({ message, passedOver = [] }: MessagePlan): boolean {
  return !message.extras && ![...message.fields, ...passedOver].some(({ lenient }) => lenient);
}
