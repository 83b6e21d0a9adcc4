import { isBytes } from "../bytes/reader.js";
import { create } from "../support/create.js";
import { checkObject, getOwn, isDate } from "../support/objects.js";
import type { Converter } from "../values.js";

// Comparing and copying values whose type does not say what they are: free-form data, and untagged unions.

type Properties = Record<string, unknown>;

/** The converters that may have made the class instances inside a value. */
type Converters = readonly Converter<unknown, unknown>[];

export function isPlainObject(value: unknown): value is Properties {
  const prototype = typeof value === "object" && value !== null ? Object.getPrototypeOf(value) : undefined;
  return prototype === null || (prototype !== undefined && Object.getPrototypeOf(prototype) === null);
}

/** A message as a plain object. A spread would miss the getters of a class, and make an empty message of a Promise. */
export function asPlain(message: unknown): Properties {
  if (isPlainObject(message)) return message;
  checkObject(message);
  return create({}, message as object);
}

export function mapValues<From, To>(
  map: { readonly [key: string]: From },
  change: (value: From) => To,
): { [key: string]: To } {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value)]));
}

/** A property that holds `undefined` is absent. */
export function equalsData(left: unknown, right: unknown, converters: Converters = []): boolean {
  if (Object.is(left, right)) return true;
  if (typeof left !== "object" || typeof right !== "object" || !left || !right) return false;
  const equals = (a: unknown, b: unknown): boolean => equalsData(a, b, converters);
  if (Array.isArray(left)) return Array.isArray(right) && equalsList(left, right, equals);
  if (isBytes(left)) return isBytes(right) && equalsList(left, right, Object.is);
  if (isPlainObject(left)) return isPlainObject(right) && equalsMap(left, right, equals);
  if (isDate(left)) return isDate(right) && Object.is(left.getTime(), right.getTime());
  const converter = converterOf(left, converters);
  if (!converter || converter !== converterOf(right, converters)) return false;
  return equals(converter.write(left), converter.write(right));
}

export function equalsList<Item>(
  left: ArrayLike<Item>,
  right: ArrayLike<Item>,
  equals: (left: Item, right: Item) => boolean,
): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (!equals(left[index] as Item, right[index] as Item)) return false;
  }
  return true;
}

export function equalsMap<Value>(
  left: { readonly [key: string]: Value },
  right: { readonly [key: string]: Value },
  equals: (left: Value, right: Value) => boolean,
): boolean {
  return (
    Object.keys(left).every((key) => equalsOptional(left[key], getOwn(right, key), equals)) &&
    Object.keys(right).every((key) => Object.hasOwn(left, key) || right[key] === undefined)
  );
}

/** Absent and null each equal only themselves. */
export function equalsOptional<Value>(
  left: Value | null | undefined,
  right: Value | null | undefined,
  equals: (left: Value, right: Value) => boolean,
): boolean {
  if (left === undefined || left === null || right === undefined || right === null) return left === right;
  return equals(left, right);
}

/** The value of a oneof, if this is its case. */
export function caseValue<Oneof extends { case: string; value: unknown }, Case extends Oneof["case"]>(
  oneof: Oneof | undefined,
  name: Case,
): Extract<Oneof, { case: Case }>["value"] | undefined {
  return oneof?.case === name ? oneof.value : undefined;
}

/** A class instance that no converter made cannot be copied faithfully, so it is shared. */
export function cloneData<Value>(value: Value, converters: Converters = []): Value {
  if (typeof value !== "object" || value === null) return value;
  const clone = (part: unknown): unknown => cloneData(part, converters);
  if (Array.isArray(value)) return value.map(clone) as Value;
  // Not `slice`, which shares the memory of a Node.js Buffer.
  if (isBytes(value)) return new Uint8Array(value) as Value;
  if (isPlainObject(value)) return mapValues(value, clone) as Value;
  if (isDate(value)) return new Date(value) as Value;
  const converter = converterOf(value, converters);
  return converter ? (converter.read(clone(converter.write(value))) as Value) : value;
}

/** The converter that takes `instance`, and gives back one of its class. */
function converterOf(instance: object, converters: Converters): Converters[number] | undefined {
  return converters.find((converter) => {
    try {
      return Object.getPrototypeOf(converter.read(converter.write(instance))) === Object.getPrototypeOf(instance);
    } catch {
      return false;
    }
  });
}
