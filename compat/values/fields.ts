import {
  compilePattern,
  type Extra,
  type Field,
  type Message,
  type Union,
  type UnionCase,
} from "../../codegen/model/index.js";
import { samplesOf } from "./patterns.js";
import type { Properties } from "./shapes.js";

/** A property that the value itself has, so that a name such as `constructor` is ordinary data. */
export function own(value: Properties, name: string): unknown {
  return Object.hasOwn(value, name) ? value[name] : undefined;
}

export function getField(message: Properties, field: Field): unknown {
  if (field.oneof === undefined) return own(message, field.property);
  const member = own(message, field.oneof) as { case: string; value: unknown } | undefined;
  return member?.case === field.property ? member.value : undefined;
}

/** The property of a message's value that holds `item` as `field`. */
export function fieldEntry(field: Field, item: unknown): [name: string, value: unknown] {
  return field.oneof === undefined ? [field.property, item] : [field.oneof, { case: field.property, value: item }];
}

/** A copy of `message` with `field` set, or left out when `item` is undefined. */
export function withField(message: Properties, field: Field, item: unknown): Properties {
  const [name, value] = fieldEntry(field, item);
  return item === undefined ? without(message, name) : { ...message, [name]: value };
}

export function without(value: Properties, name: string): Properties {
  const { [name]: _, ...rest } = value;
  return rest;
}

export function caseOf(union: Union, value: Properties): UnionCase | undefined {
  const tag = own(value, union.discriminator);
  return union.cases.find((unionCase) => unionCase.tag === tag);
}

/** The entry that gives a type to the undeclared property `name`. */
export function extraFor(message: Message, name: string): Extra | undefined {
  if (!message.extras || message.fields.some((field) => field.property === name)) return undefined;
  return message.extras.find(({ pattern }) => pattern === undefined || compilePattern(pattern).test(name));
}

/** An undeclared property, as if it were a field. */
export function extraField(message: Message, name: string): Field | undefined {
  const extra = name === "$unknown" ? undefined : extraFor(message, name);
  if (!extra) return undefined;
  return { name, property: name, jsonName: name, type: extra.type, presence: "optional", position: message.position };
}

/** Names that an undeclared property of `message` might have: plain ones, and some made from its patterns. */
export function extraNames(message: Message): string[] {
  const guesses = (message.extras ?? []).flatMap(({ pattern }) =>
    pattern === undefined ? [] : samplesOf(pattern).slice(0, 2),
  );
  return [...new Set(["extra", "x", "X", "0", ...guesses])].filter((name) => extraFor(message, name));
}
