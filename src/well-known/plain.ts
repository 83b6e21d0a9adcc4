import { fail, refuse, within } from "../support/failure.js";
import { checkObject, checkRecord, setOwn } from "../support/objects.js";
import { fromDigits, fromSafeNumber, toSafeNumber } from "../support/scalars.js";
import type { Converter, Duration, JsonObject, JsonValue } from "../values.js";

// The converters behind the settings `wellKnown: "plain"`, and `int64` on a duration.

type Wrapper<Value> = Converter<{ value: Value }, Value>;

const wrapper = {
  read: <Value>({ value }: { value: Value }): Value => value,
  write: <Value>(value: Value): { value: Value } => ({ value }),
};

export const plainBoolean: Wrapper<boolean> = wrapper;
export const plainNumber: Wrapper<number> = wrapper;
export const plainBigint: Wrapper<bigint> = wrapper;
export const plainString: Wrapper<string> = wrapper;
export const plainBytes: Wrapper<Uint8Array> = wrapper;

interface Struct<Value> {
  readonly fields: { readonly [name: string]: Value };
}

type Kind<Fields, List> =
  | { case: "nullValue"; value: 0 }
  | { case: "numberValue"; value: number }
  | { case: "stringValue"; value: string }
  | { case: "boolValue"; value: boolean }
  | { case: "structValue"; value: Fields }
  | { case: "listValue"; value: List };

// A message fits the first of these, and the second fits a message, whether or not the generated types are read-only.
interface ReadValue {
  readonly kind?: Kind<Struct<ReadValue>, { readonly values: readonly ReadValue[] }> | undefined;
}

interface WrittenValue {
  kind: Kind<Struct<WrittenValue>, { values: WrittenValue[] }>;
}

export const plainValue = { read: readValue, write: writeValue };
export const plainStruct = { read: readStruct, write: writeStruct };
export const plainList = { read: readList, write: writeList };

function readValue({ kind }: ReadValue): JsonValue {
  if (!kind || kind.case === "nullValue") return null;
  if (kind.case === "structValue") return readStruct(kind.value);
  return kind.case === "listValue" ? readList(kind.value) : kind.value;
}

function readStruct({ fields }: Struct<ReadValue>): JsonObject {
  const object: JsonObject = {};
  for (const [name, value] of Object.entries(fields)) setOwn(object, name, readValue(value));
  return object;
}

function readList({ values }: { readonly values: readonly ReadValue[] }): JsonValue[] {
  return values.map(readValue);
}

function writeValue(value: JsonValue, depth = 0): WrittenValue {
  if (value === null) return { kind: { case: "nullValue", value: 0 } };
  if (typeof value === "number") return { kind: { case: "numberValue", value } };
  if (typeof value === "string") return { kind: { case: "stringValue", value } };
  if (typeof value === "boolean") return { kind: { case: "boolValue", value } };
  if (typeof value !== "object") refuse("a JSON value", value);
  if (Array.isArray(value)) return { kind: { case: "listValue", value: writeList(value, depth) } };
  return { kind: { case: "structValue", value: writeStruct(value, depth) } };
}

function writeStruct(object: JsonObject, depth = 0): Struct<WrittenValue> {
  checkRecord(object);
  const fields = {};
  for (const [name, value] of Object.entries(object))
    if (value !== undefined) setOwn(fields, name, writeAt(value, name, depth));
  return { fields };
}

function writeList(list: JsonValue[], depth = 0): { values: WrittenValue[] } {
  if (!Array.isArray(list)) refuse("an array", list);
  return { values: Array.from(list, (item, index) => writeAt(item, index, depth)) };
}

function writeAt(value: JsonValue, step: string | number, depth: number): WrittenValue {
  // The encoder applies `maxDepth` afterwards. This only ends a value that holds itself.
  if (depth > 1000) fail("too_deep", "nested more than 1,000 levels deep");
  try {
    return writeValue(value, depth + 1);
  } catch (error) {
    throw within(error, step);
  }
}

/** For the field of `google.protobuf.Duration`. */
export const numberSeconds: Converter<bigint, number> = { read: toSafeNumber, write: fromSafeNumber };
export const stringSeconds: Converter<bigint, string> = { read: String, write: fromDigits };

export const numberDuration: Converter<Duration, Duration<number>> = {
  read: (duration) => withSeconds(duration, toSafeNumber),
  write: (duration) => withSeconds(duration, fromSafeNumber),
};

export const stringDuration: Converter<Duration, Duration<string>> = {
  read: (duration) => withSeconds(duration, String),
  write: (duration) => withSeconds(duration, fromDigits),
};

function withSeconds<From, To>(
  duration: { seconds: From; nanos: number },
  convert: (seconds: From, step: string) => To,
): { seconds: To; nanos: number } {
  checkObject(duration);
  return { seconds: convert(duration.seconds, "seconds"), nanos: duration.nanos };
}
