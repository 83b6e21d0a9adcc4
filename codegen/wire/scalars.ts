import { type Format, type LiteralType, type ScalarName, type ScalarType, scalar } from "../model/index.js";

/** How each scalar travels. The runtime of a format has a `read` and a `write` function for each of its encodings. */
export const encodings = {
  bool: { protobuf: "Bool", msgpack: "Bool", json: "Bool" },
  int8: { protobuf: "Int32", msgpack: "Integer", json: "Integer" },
  int16: { protobuf: "Int32", msgpack: "Integer", json: "Integer" },
  int32: { protobuf: "Int32", msgpack: "Int32", json: "Int32" },
  int64: { protobuf: "Int64", msgpack: "Int64", json: "Int64" },
  uint8: { protobuf: "Uint32", msgpack: "Integer", json: "Integer" },
  uint16: { protobuf: "Uint32", msgpack: "Integer", json: "Integer" },
  uint32: { protobuf: "Uint32", msgpack: "Uint32", json: "Uint32" },
  uint64: { protobuf: "Uint64", msgpack: "Uint64", json: "Uint64" },
  sint32: { protobuf: "Sint32", msgpack: "Int32", json: "Int32" },
  sint64: { protobuf: "Sint64", msgpack: "Int64", json: "Int64" },
  fixed32: { protobuf: "Fixed32", msgpack: "Uint32", json: "Uint32" },
  fixed64: { protobuf: "Fixed64", msgpack: "Uint64", json: "Uint64" },
  sfixed32: { protobuf: "Sfixed32", msgpack: "Int32", json: "Int32" },
  sfixed64: { protobuf: "Sfixed64", msgpack: "Int64", json: "Int64" },
  integer: { protobuf: "Int64", msgpack: "SafeInteger", json: "Integer" },
  float: { protobuf: "Float", msgpack: "Float", json: "Float" },
  double: { protobuf: "Double", msgpack: "Double", json: "Double" },
  number: { protobuf: "Double", msgpack: "Number", json: "Number" },
  string: { protobuf: "String", msgpack: "String", json: "String" },
  uuid: { protobuf: "String", msgpack: "Uuid", json: "String" },
  decimal: { protobuf: "String", msgpack: "Decimal", json: "String" },
  bytes: { protobuf: "Bytes", msgpack: "Bytes", json: "Bytes" },
  timestamp: { protobuf: "Timestamp", msgpack: "Timestamp", json: "Timestamp" },
  datetimeoffset: { protobuf: "DateTimeOffset", msgpack: "DateTimeOffset", json: "DateTimeOffset" },
  duration: { protobuf: "Duration", msgpack: "Duration", json: "Duration" },
} as const satisfies Record<ScalarName, Record<Format, string>>;

export type Encoding<Name extends Format = Format> = (typeof encodings)[ScalarName][Name];

/** Whether a format of text holds the scalar only as a number, and never in quotes. */
export function isBare({ name, bare }: ScalarType): boolean {
  return bare === true || name === "integer" || name === "number";
}

/** The scalar that a literal travels as. Null has none. */
export function literalScalar({ value }: LiteralType): ScalarType | undefined {
  if (value === null) return undefined;
  return scalar(typeof value === "string" ? "string" : typeof value === "boolean" ? "bool" : "double");
}
