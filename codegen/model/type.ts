import type { Constraints } from "./json-schema.js";

export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

export type IntegerName =
  | "int8"
  | "int16"
  | "int32"
  | "int64"
  | "uint8"
  | "uint16"
  | "uint32"
  | "uint64"
  | "sint32"
  | "sint64"
  | "fixed32"
  | "fixed64"
  | "sfixed32"
  | "sfixed64"
  /** Any whole number that a double holds exactly. Protobuf carries it as an int64. */
  | "integer";

export type ScalarName =
  | IntegerName
  | "bool"
  | "float"
  | "double"
  /** A finite double. */
  | "number"
  | "string"
  | "bytes"
  | "uuid"
  | "decimal"
  | "timestamp"
  | "datetimeoffset"
  /** Held in MessagePack as 100 ns ticks. `google.protobuf.Duration` is finer, and so is a message. */
  | "duration";

export interface ScalarType {
  kind: "scalar";
  name: ScalarName;
  /** Replaces the usual value: `number` or `string` for a 64-bit integer, `date` for a timestamp. */
  representation?: "number" | "string" | "date";
  /** JSON holds it only as a number, never in quotes. `integer` and `number` always are. */
  bare?: true;
  constraints?: Constraints;
}

export interface ReferenceType {
  kind: "reference";
  /** The `id` of a declaration. */
  id: string;
}

export interface ListType {
  kind: "list";
  item: Type;
  constraints?: Constraints;
}

export interface TupleType {
  kind: "tuple";
  items: Type[];
  /** How many of the items must be there. */
  required: number;
  /** The type of any further items; without it there may be none. */
  rest?: Type;
  constraints?: Constraints;
}

export interface MapType {
  kind: "map";
  /** An integer, `bool`, `string` or `uuid`. In the value, every key is its string form. */
  key: ScalarType;
  value: Type;
  /** Globs, where `*` is any run of characters, for JSON keys that are metadata and not entries. */
  ignoreKeys?: string[];
  constraints?: Constraints;
}

export interface NullableType {
  kind: "nullable";
  type: Type;
}

/** An untagged union. With no branches, nothing fits. */
export interface AlternativesType {
  kind: "alternatives";
  branches: Type[];
}

export interface LiteralType {
  kind: "literal";
  value: string | number | boolean | null;
}

/** Free-form data, null included. */
export interface AnyType {
  kind: "any";
}

/** An export of one of the user's modules. A relative `module` starts from the folder of the config. */
export interface UserExport {
  module: string;
  name: string;
}

/** Travels as `wire`, and appears as whatever the converter makes of that. */
export interface ConvertedType {
  kind: "converted";
  wire: Type;
  converter: UserExport;
}

/** Travels as `wire`, and appears as its undecoded bytes. */
export interface RawType {
  kind: "raw";
  wire: Type;
}

export type Type =
  | ScalarType
  | ReferenceType
  | ListType
  | TupleType
  | MapType
  | NullableType
  | AlternativesType
  | LiteralType
  | AnyType
  | ConvertedType
  | RawType;

export function scalar(name: ScalarName): ScalarType {
  return { kind: "scalar", name };
}

export function reference(id: string): ReferenceType {
  return { kind: "reference", id };
}

/** A copy of `type` whose direct parts went through `change`. Map keys are left alone. */
export function mapParts(type: Type, change: (part: Type) => Type): Type {
  switch (type.kind) {
    case "list":
      return { ...type, item: change(type.item) };
    case "tuple":
      return { ...type, items: type.items.map((item) => change(item)), ...(type.rest && { rest: change(type.rest) }) };
    case "map":
      return { ...type, value: change(type.value) };
    case "nullable":
      return { ...type, type: change(type.type) };
    case "alternatives":
      return { ...type, branches: type.branches.map((branch) => change(branch)) };
    case "converted":
    case "raw":
      return { ...type, wire: change(type.wire) };
    default:
      return type;
  }
}

/** `type` and every type written inside it, but for map keys. References are not followed. */
export function typesWithin(type: Type, found: Type[] = []): Type[] {
  found.push(type);
  switch (type.kind) {
    case "list":
      return typesWithin(type.item, found);
    case "tuple":
      for (const item of type.items) typesWithin(item, found);
      return type.rest ? typesWithin(type.rest, found) : found;
    case "map":
      return typesWithin(type.value, found);
    case "nullable":
      return typesWithin(type.type, found);
    case "alternatives":
      for (const branch of type.branches) typesWithin(branch, found);
      return found;
    case "converted":
    case "raw":
      return typesWithin(type.wire, found);
    default:
      return found;
  }
}
