import type { IntegerName, ScalarName, ScalarType } from "./type.js";

type Bounds = readonly [minimum: bigint, maximum: bigint];

const signed = (bits: bigint): Bounds => [-(1n << (bits - 1n)), (1n << (bits - 1n)) - 1n];
const unsigned = (bits: bigint): Bounds => [0n, (1n << bits) - 1n];

export const integerBounds: Record<IntegerName, Bounds> = {
  int8: signed(8n),
  int16: signed(16n),
  int32: signed(32n),
  int64: signed(64n),
  uint8: unsigned(8n),
  uint16: unsigned(16n),
  uint32: unsigned(32n),
  uint64: unsigned(64n),
  sint32: signed(32n),
  sint64: signed(64n),
  fixed32: unsigned(32n),
  fixed64: unsigned(64n),
  sfixed32: signed(32n),
  sfixed64: signed(64n),
  integer: [BigInt(Number.MIN_SAFE_INTEGER), BigInt(Number.MAX_SAFE_INTEGER)],
};

export function isInteger(name: ScalarName): name is IntegerName {
  return Object.hasOwn(integerBounds, name);
}

export function is64Bit(name: ScalarName): boolean {
  return name.endsWith("64");
}

/** What a scalar is in the value. */
export type ValueKind =
  "boolean" | "number" | "bigint" | "string" | "bytes" | "date" | "timestamp" | "datetimeoffset" | "duration";

export function valueKind({ name, representation }: ScalarType): ValueKind {
  if (representation) return representation;
  switch (name) {
    case "bool":
      return "boolean";
    case "string":
    case "uuid":
    case "decimal":
      return "string";
    case "bytes":
    case "timestamp":
    case "datetimeoffset":
    case "duration":
      return name;
    default:
      return is64Bit(name) ? "bigint" : "number";
  }
}
