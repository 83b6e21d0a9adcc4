import type { Field, Message, Oneof } from "../../model/index.js";
import { type Code, code, member } from "../code/index.js";
import { support } from "./symbols.js";

/** Whether every object seems to have this property, as with `constructor`. */
export function isInherited(name: string): boolean {
  return name in Object.prototype;
}

export function getProperty(object: Code, name: string): Code {
  return isInherited(name) ? code`${support("getOwn")}(${object}, ${name})` : member(object, name);
}

/** An expression that assigns. */
export function setProperty(object: Code, name: string, value: Code): Code {
  return name === "__proto__"
    ? code`${support("setOwn")}(${object}, ${name}, ${value})`
    : code`${member(object, name)} = ${value}`;
}

/** Whether a message has `$unknown`. One whose extras take every name does not need it. */
export function keepsUnknown(message: Message): boolean {
  return !message.extras?.some(({ pattern }) => pattern === undefined);
}

export type Property = { field: Field; oneof?: undefined } | { oneof: Oneof; fields: Field[] };

/** The properties of a message's value. A oneof stands where its first member does. */
export function propertiesOf(message: Message, fields: Field[] = message.fields): Property[] {
  const groups = new Map(message.oneofs.map((oneof) => [oneof.property, { oneof, fields: [] as Field[] }]));
  return fields.flatMap((field): Property[] => {
    const group = field.oneof === undefined ? undefined : groups.get(field.oneof);
    if (!group) return [{ field }];
    return group.fields.push(field) === 1 ? [group] : [];
  });
}
