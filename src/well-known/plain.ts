import { asFailure, refuse, within } from "../support/failure.js";
import { checkObject, checkRecord, setOwn } from "../support/objects.js";
import { fromDigits, fromSafeNumber, toSafeNumber } from "../support/scalars.js";
import type { Converter, Duration, JsonObject, JsonValue } from "../values.js";

// The converters behind the settings `wellKnown: "plain"`, and `int64` on a duration.

type Int64 = bigint | number | string;

function wrapper<Value>(): Converter<{ value: Value }, Value> {
  return { read: ({ value }) => value, write: (value) => ({ value }) };
}

export const plainBoolean = /* @__PURE__ */ wrapper<boolean>();
export const plainNumber = /* @__PURE__ */ wrapper<number>();
export const plainBigint = /* @__PURE__ */ wrapper<bigint>();
export const plainString = /* @__PURE__ */ wrapper<string>();
export const plainBytes = /* @__PURE__ */ wrapper<Uint8Array>();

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

function writeValue(value: JsonValue): WrittenValue {
  if (value === null) return { kind: { case: "nullValue", value: 0 } };
  if (typeof value === "number") return { kind: { case: "numberValue", value } };
  if (typeof value === "string") return { kind: { case: "stringValue", value } };
  if (typeof value === "boolean") return { kind: { case: "boolValue", value } };
  if (typeof value !== "object") refuse("a JSON value", value);
  if (Array.isArray(value)) return { kind: { case: "listValue", value: writeList(value) } };
  return { kind: { case: "structValue", value: writeStruct(value) } };
}

function writeStruct(object: JsonObject): Struct<WrittenValue> {
  checkRecord(object);
  const fields = {};
  for (const [name, value] of Object.entries(object))
    if (value !== undefined) setOwn(fields, name, writeAt(value, name));
  return { fields };
}

function writeList(list: JsonValue[]): { values: WrittenValue[] } {
  if (!Array.isArray(list)) refuse("an array", list);
  return { values: Array.from(list, writeAt) };
}

function writeAt(value: JsonValue, step: string | number): WrittenValue {
  try {
    return writeValue(value);
  } catch (error) {
    // A value that holds itself ends here, as the stack runs out.
    throw within(asFailure(error), step);
  }
}

function durationIn<Seconds extends Int64>(
  read: (seconds: bigint, step: string) => Seconds,
  write: (seconds: Seconds, step: string) => bigint,
): Converter<Duration, Duration<Seconds>> {
  return {
    read: ({ seconds, nanos }) => ({ seconds: read(seconds, "seconds"), nanos }),
    write(duration) {
      checkObject(duration);
      return { seconds: write(duration.seconds, "seconds"), nanos: duration.nanos };
    },
  };
}

export const numberDuration = /* @__PURE__ */ durationIn<number>(toSafeNumber, fromSafeNumber);
export const stringDuration = /* @__PURE__ */ durationIn<string>(String, fromDigits);
