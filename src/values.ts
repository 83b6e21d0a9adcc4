/// <reference lib="es2020.bigint" preserve="true" />
/// <reference lib="es2018.asyncgenerator" preserve="true" />

import type { Format } from "./codec.js";

/** What a reader met and did not know, under the format that it came in. Only that format writes it back. */
export interface UnknownData {
  /** Whole fields, tags included. */
  protobuf?: Uint8Array;
  /** Each key with its encoded value. */
  msgpack?: [key: number | string, value: Uint8Array][];
  /** Each name with its text. `known` is the text of what a declared field could hold of it. */
  json?: [name: string, text: string, known?: string][];
}

/** Time since 1970 in UTC. `nanos` counts forward from `seconds`, before 1970 too. */
export interface Timestamp {
  seconds: bigint;
  nanos: number;
}

/** An instant, and the offset from UTC of the clock that saw it. */
export interface DateTimeOffset extends Timestamp {
  offsetMinutes: number;
}

/** A span of time. `seconds` and `nanos` never differ in sign. */
export interface Duration<Seconds extends bigint | number | string = bigint> {
  seconds: Seconds;
  nanos: number;
}

/** What `JSON.parse` gives. */
export type JsonValue = null | boolean | number | string | JsonValue[] | JsonObject;

export type JsonObject = { [name: string]: JsonValue };

/** One undecoded value. The codec of its type and format decodes `bytes`. */
export interface Raw {
  format: Format;
  bytes: Uint8Array;
}

/** Shows a value from the wire as the application's own type. */
export interface Converter<Wire, App> {
  read(wire: Wire): App;
  write(app: App): Wire;
}

/** Run for every value of a type, nested ones too. A hook that returns a value replaces the one it was given. */
export interface Hooks<Value> {
  // biome-ignore lint/suspicious/noConfusingVoidType: a hook that only checks has no return statement
  beforeEncode?(value: Value): Value | void;
  afterEncode?(value: Value, bytes: Uint8Array): void;
  // biome-ignore lint/suspicious/noConfusingVoidType: as above
  afterDecode?(value: Value): Value | void;
}
