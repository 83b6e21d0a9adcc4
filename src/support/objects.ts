import type { UnknownData } from "../values.js";
import { fail, refuse, type Step } from "./failure.js";

export interface Extensible {
  $unknown?: UnknownData | undefined;
}

type Tagged = { [Symbol.toStringTag]?: string };

type Unlocked<Value> = Value extends readonly unknown[] ? { -readonly [Index in keyof Value]: Value[Index] } : Value;

/** A read-only message while its reader is still filling it in. */
export type Draft<Value> = { -readonly [Name in keyof Value]: Unlocked<Value[Name]> };

export type Writable<Value> = { -readonly [Name in keyof Value]: Value[Name] };

/** Reads a property whose name every object inherits, such as `constructor`. */
export function getOwn<Value extends object, Name extends keyof Value>(value: Value, name: Name): Value[Name] {
  return (Object.hasOwn(value, name) ? value[name] : undefined) as Value[Name];
}

/** Sets a property of any name. Plain assignment would take `__proto__` for the prototype. */
export function setOwn(target: object, name: string | number, value: unknown): void {
  // A store of its own keeps the engine's fast path for indexes.
  if (typeof name === "number") (target as unknown[])[name] = value;
  else if (name === "__proto__") {
    Object.defineProperty(target, name, { value, enumerable: true, writable: true, configurable: true });
  } else {
    (target as Record<string, unknown>)[name] = value;
  }
}

/** The names that an encoder can read. An instance of a class may keep its fields behind getters. */
export function namesIn(value: object): string[] {
  const names = Object.keys(value);
  for (let at = Object.getPrototypeOf(value); at && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at)) {
    for (const [name, { get, enumerable }] of Object.entries(Object.getOwnPropertyDescriptors(at))) {
      if (get || enumerable) names.push(name);
    }
  }
  return names;
}

/** What a value calls itself, in any realm: `Object`, `Date`, `Promise`. */
export function tagOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date || tagOf(value) === "Date";
}

export function isThenable(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/**
 * A message is a plain object, or an instance with fields. A Promise, a Map or a Response has none, and would be written
 * as an empty message. Hot code may put the first test in front of the call, where the engine can fold it.
 */
export function checkObject(value: unknown, step?: Step): void {
  // Before Node.js 22, an iterator's constructor is Object too.
  if (value?.constructor === Object && !(value as Tagged)[Symbol.toStringTag]) return;
  if (typeof value !== "object" || !value || Array.isArray(value)) refuse("an object", value, step);
  const tag = tagOf(value);
  const lacksFields = tag !== "Object" && (Symbol.iterator in value || !Object.keys(value)[0]);
  if (lacksFields || isThenable(value) || Symbol.asyncIterator in value) {
    fail("wrong_type", `expected an object with fields, got ${tag}`, step);
  }
}

/** A Map or a Date has no entries of its own, so taking it for a record would lose data in silence. */
export function checkRecord(value: unknown, step?: Step): void {
  if ({}.toString.call(value) !== "[object Object]" || isThenable(value)) refuse("a plain object", value, step);
}

export function checkArray(value: unknown, step?: Step): void {
  if (!Array.isArray(value)) refuse("an array", value, step);
}
