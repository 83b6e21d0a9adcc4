import type { z } from "zod";
import { conforms } from "../document/index.js";
import {
  caseShape,
  enumShape,
  fieldShape,
  type KeyMapEntry,
  keyMapShape,
  keysShape,
  messageShape,
  unionShape,
} from "./shape.js";

// A key map of the wrong shape is checked further without its broken parts, so that one run reports every error.
// Each type keeps its name, or whatever refers to it would be reported too.

type Members = Record<string, unknown>;

function membersOf(value: unknown): Members {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Members) : {};
}

function sound<Member>(value: unknown, shapeOf: (name: string) => z.ZodType | undefined): Record<string, Member> {
  const entries = Object.entries(membersOf(value)).filter(([name, member]) => conforms(member, shapeOf(name)));
  return Object.fromEntries(entries) as Record<string, Member>;
}

function soundSettings(value: unknown, { shape }: z.ZodObject): object {
  return sound(value, (name) => (Object.hasOwn(shape, name) ? shape[name] : undefined));
}

function each<Member>(value: unknown, change: (member: Members) => Member): Record<string, Member> {
  return Object.fromEntries(Object.entries(membersOf(value)).map(([name, item]) => [name, change(membersOf(item))]));
}

export function salvage(value: unknown): KeyMapEntry {
  const { messages, enums, unions, keys } = membersOf(value);
  // A layout that cannot be read gives way to the one that asks the least.
  const layoutOf = ({ layout }: Members) => (layout === undefined ? "array" : "names");
  return {
    ...soundSettings(value, keyMapShape),
    messages: each(messages, (message) => ({
      layout: layoutOf(message),
      ...soundSettings(message, messageShape),
      fields: sound(message.fields, () => fieldShape),
    })),
    enums: each(enums, (entry) => (conforms(entry, enumShape) ? (entry as Record<string, number>) : {})),
    unions: each(unions, (union) => ({
      layout: layoutOf(union),
      ...soundSettings(union, unionShape),
      cases: sound(union.cases, () => caseShape),
    })),
    keys: sound(keys, () => keysShape),
  };
}
