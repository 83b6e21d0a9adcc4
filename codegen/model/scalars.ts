import type { IntegerName, ScalarName, ScalarType } from "./type.js";

// What each scalar is as a value. How it travels is in ../wire/scalars.ts.

type Bounds = readonly [minimum: bigint, maximum: bigint];

export type ValueKind =
  "boolean" | "number" | "bigint" | "string" | "bytes" | "date" | "timestamp" | "datetimeoffset" | "duration";

export interface ScalarFacts {
  family: "boolean" | "integer" | "float" | "text" | "bytes" | "time";
  /** What it is in the value, unless a `representation` replaces that. */
  value: ValueKind;
  /** The whole numbers that it holds without a gap. */
  bounds?: Bounds;
  /** Which of the values of its kind it takes, where bounds cannot say. */
  check?: "Finite" | "Uuid" | "Decimal";
  /** The zero value of a text. */
  zero?: string;
}

const signed = (bits: bigint): Bounds => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
const unsigned = (bits: bigint): Bounds => [0n, (1n << bits) - 1n];
const around = (most: bigint): Bounds => [-most, most];

export const scalars: Record<ScalarName, ScalarFacts> & Record<IntegerName, { family: "integer"; bounds: Bounds }> = {
  bool: { family: "boolean", value: "boolean" },
  int8: { family: "integer", value: "number", bounds: signed(8n) },
  int16: { family: "integer", value: "number", bounds: signed(16n) },
  int32: { family: "integer", value: "number", bounds: signed(32n) },
  int64: { family: "integer", value: "bigint", bounds: signed(64n) },
  uint8: { family: "integer", value: "number", bounds: unsigned(8n) },
  uint16: { family: "integer", value: "number", bounds: unsigned(16n) },
  uint32: { family: "integer", value: "number", bounds: unsigned(32n) },
  uint64: { family: "integer", value: "bigint", bounds: unsigned(64n) },
  sint32: { family: "integer", value: "number", bounds: signed(32n) },
  sint64: { family: "integer", value: "bigint", bounds: signed(64n) },
  fixed32: { family: "integer", value: "number", bounds: unsigned(32n) },
  fixed64: { family: "integer", value: "bigint", bounds: unsigned(64n) },
  sfixed32: { family: "integer", value: "number", bounds: signed(32n) },
  sfixed64: { family: "integer", value: "bigint", bounds: signed(64n) },
  integer: { family: "integer", value: "number", bounds: around(2n ** 53n - 1n) },
  float: { family: "float", value: "number", bounds: around(2n ** 24n) },
  double: { family: "float", value: "number", bounds: around(2n ** 53n) },
  number: { family: "float", value: "number", bounds: around(2n ** 53n), check: "Finite" },
  string: { family: "text", value: "string", zero: "" },
  uuid: { family: "text", value: "string", check: "Uuid", zero: "00000000-0000-0000-0000-000000000000" },
  decimal: { family: "text", value: "string", check: "Decimal", zero: "0" },
  bytes: { family: "bytes", value: "bytes" },
  timestamp: { family: "time", value: "timestamp" },
  datetimeoffset: { family: "time", value: "datetimeoffset" },
  duration: { family: "time", value: "duration" },
};

export const scalarNames = Object.keys(scalars) as ScalarName[];

export function isInteger(name: ScalarName): name is IntegerName {
  return Object.hasOwn(scalars, name) && scalars[name].family === "integer";
}

export const integerBounds = Object.fromEntries(
  scalarNames.filter(isInteger).map((name) => [name, scalars[name].bounds]),
) as Record<IntegerName, Bounds>;

export function is64Bit(name: ScalarName): boolean {
  return scalars[name].value === "bigint";
}

export function valueKind({ name, representation }: ScalarType): ValueKind {
  return representation ?? scalars[name].value;
}

/** Whether its values are not objects, so that `===` compares them and a copy is the value itself. */
export function isPrimitive(type: ScalarType): boolean {
  const { family } = scalars[type.name];
  return family !== "bytes" && family !== "time";
}
