import {
  type Catalog,
  type Field,
  isStringEnum,
  type Position,
  type ScalarName,
  scalars,
  type Type,
  zeroMember,
} from "../model/index.js";
import type { Form, WireFormat } from "./format.js";
import { carriedType, isNullable, peel } from "./layers.js";
import { type Encoding, encodings, literalScalar } from "./scalars.js";
import { distinct, fieldLookup, valuesTaken } from "./shared.js";

export const wireTypes = { varint: 0, fixed64: 1, delimited: 2, group: 3, fixed32: 5 } as const;

export function tagOf(number: number, wireType: number): number {
  return number * 8 + wireType;
}

/** The fields that name, by number, the fields that are null and those that are empty. */
export const markerNumbers = { null: 19000, empty: 19001 } as const;

const { varint, fixed32, fixed64, delimited } = wireTypes;

const shapes: Record<Encoding<"protobuf">, [form: Form, wireType: number]> = {
  Bool: ["varint", varint],
  Int32: ["varint", varint],
  Int64: ["varint", varint],
  Uint32: ["varint", varint],
  Uint64: ["varint", varint],
  Sint32: ["zigzag", varint],
  Sint64: ["zigzag", varint],
  Fixed32: ["fixed32", fixed32],
  Sfixed32: ["fixed32", fixed32],
  Fixed64: ["fixed64", fixed64],
  Sfixed64: ["fixed64", fixed64],
  Float: ["float32", fixed32],
  Double: ["float64", fixed64],
  String: ["string", delimited],
  Bytes: ["binary", delimited],
  Timestamp: ["message", delimited],
  DateTimeOffset: ["message", delimited],
  Duration: ["message", delimited],
};

type TimeField = [name: string, type: ScalarName];

const instant: TimeField[] = [
  ["seconds", "int64"],
  ["nanos", "int32"],
];

/** The fields of the message that holds each time, numbered from 1. */
export const timeFields: Partial<Record<ScalarName, TimeField[]>> = {
  timestamp: instant,
  duration: instant,
  datetimeoffset: [...instant, ["offsetMinutes", "sint32"]],
};

/** The wire type of one value. A box is a message. */
export function wireTypeOf(catalog: Catalog, type: Type): number {
  const carried = carriedType(catalog, type);
  const single = carried.kind === "literal" ? literalScalar(carried) : carried;
  if (single?.kind === "scalar") return shapes[encodings[single.name].protobuf][1];
  const declaration = catalog.declarationOf(carried);
  return declaration?.kind === "enum" && !isStringEnum(declaration) ? varint : delimited;
}

/** The one field of a box. */
export function boxField(type: Type, position: Position): Field {
  const name = "value";
  return { name, property: name, jsonName: name, type, presence: "implicit", number: 1, packed: true, position };
}

export const protobuf: WireFormat<"protobuf"> = {
  name: "protobuf",
  title: "Protobuf",
  numberNoun: "number",
  isText: false,
  describesItself: false,
  repeatsFields: true,
  hasWellKnownForms: false,

  encoding: ({ name }) => encodings[name].protobuf,
  form: ({ name }) => shapes[encodings[name].protobuf][0],

  label: (_, { number }) => number,
  labelsTaken: (_, { number }) => distinct([number]),
  fieldFor: fieldLookup(() => [({ number }) => [number]]),
  isPositional: () => false,
  framing: ({ messageSet }, field) => (messageSet ? "set-item" : field.delimited ? "group" : "plain"),

  omitsZero(catalog, _, field) {
    if (field.presence !== "implicit") return false;
    const type = carriedType(catalog, field.type);
    if (type.kind === "list" || type.kind === "map") return true;
    if (type.kind === "scalar") {
      // Other readers would take a missing UUID or decimal for "".
      const { family, zero } = scalars[type.name];
      return family !== "time" && !zero;
    }
    const declaration = catalog.declarationOf(type);
    return declaration?.kind === "enum" && zeroMember(declaration)?.value === 0;
  },
  nullForm(catalog, _, { type, presence, oneof }) {
    if (!catalog.holdsNull(type)) return "none";
    if (oneof !== undefined || carriedType(catalog, type).kind !== "nullable") return "value";
    return presence === "optional" ? "marker" : "absence";
  },
  readsNullAsAbsent: () => false,
  isBoxed(catalog, type) {
    const { layers, core } = peel(catalog, type);
    return layers.some(isNullable) || core.kind === "list" || core.kind === "map";
  },

  unionLayout: () => "oneof",
  caseLabel: (_, { key }) => (key === undefined ? undefined : key + 1),
  enumLabel: (_, { value }) => value,
  enumLabelsTaken: (_, member) => valuesTaken(member),
};
