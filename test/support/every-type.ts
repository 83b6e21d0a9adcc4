import { Catalog, hasCodec, reference } from "../../codegen/model/index.js";
import { RandomValues } from "../../compat/values/random.js";
import { throughBuiltInConverters } from "./built-in-converters.js";

// Schemas that use every kind of type between them, for the emitters that must handle them all.

const proto3 = `
syntax = "proto3";
package shop;
import "google/protobuf/duration.proto";
import "google/protobuf/field_mask.proto";
import "google/protobuf/struct.proto";
import "google/protobuf/timestamp.proto";
import "google/protobuf/wrappers.proto";

// What a customer bought.
message Order {
  message Item { string sku = 1; uint32 quantity = 2; Order gift = 3; }
  enum Status { STATUS_UNSPECIFIED = 0; STATUS_PAID = 1; }
  string id = 1;
  int64 total_cents = 2;
  optional double weight = 3;
  float ratio = 4;
  bytes digest = 5;
  Status status = 6;
  repeated Item items = 7;
  repeated sint32 codes = 8;
  map<string, Item> by_sku = 9;
  map<fixed64, bool> flags = 10;
  map<bool, bytes> blobs = 11;
  oneof payment { Card card = 12; string voucher = 13; google.protobuf.Timestamp due = 14; }
  google.protobuf.Timestamp placed = 15;
  google.protobuf.Duration wait = 16;
  google.protobuf.Struct details = 17;
  google.protobuf.Int64Value points = 18;
  google.protobuf.FieldMask changed = 19;
  repeated int32 spread = 20 [packed = false];
  google.protobuf.Value extra = 21;
  reserved 30 to 35;
  reserved "coupon";
}
message Card { string number = 1; string holder = 2 [json_name = "name"]; }
message Object { string constructor = 1; optional Card to_string = 2; oneof value_of { Card a = 3; int32 b = 4; } }
message Empty {}
service Orders { rpc Watch(Empty) returns (stream Order); }
`;

const proto2 = `
syntax = "proto2";
package legacy;
enum Level { LOW = 1; HIGH = 2; }
message Job {
  required string name = 1;
  optional int64 retries = 2 [default = -3];
  optional Level level = 3 [default = HIGH];
  optional group Step = 4 { optional bytes mark = 5 [default = "\\001\\"\\377"]; }
  repeated int32 ports = 6;
  optional string motto = 7 [default = "é\\n"];
  optional float limit = 8 [default = -inf];
  extensions 100 to 199;
}
extend Job { optional string owner = 100; }
`;

const keyed = (fields) => ({
  fields: Object.fromEntries(Object.entries(fields).map(([name, type], key) => [name, { key, type }])),
});

const keymap = {
  package: "fleet",
  imports: ["./order.proto"],
  messages: {
    Trip: keyed({
      id: "uuid",
      fare: "decimal",
      small: "int8",
      wide: "uint16?",
      count: "uint64",
      started: "timestamp",
      local: "datetimeoffset",
      length: "duration?",
      stops: "string[]?",
      grid: "int32[][]",
      notes: "map<int32, string[]>",
      data: "any",
      state: "State",
      vehicle: "Vehicle",
      spares: "Vehicle[]",
      card: "shop.Card",
    }),
    Van: keyed({ plate: "string", load: "double" }),
    Bike: { fields: { gears: { key: 0, type: "int32", required: true } } },
  },
  enums: { State: { Idle: 0, Moving: 1 }, Gear: { Low: 1, Idle: 2 } },
  unions: {
    Vehicle: { discriminator: "type", cases: { van: { key: 0, type: "Van" }, "e-bike": { key: 1, type: "Bike" } } },
  },
};

const withKeys = (properties) =>
  Object.fromEntries(Object.entries(properties).map(([name, schema], key) => [name, { ...schema, "x-key": key }]));

const keyedSchema = {
  title: "Profile",
  type: "object",
  required: ["name", "nickname"],
  properties: withKeys({
    name: { type: "string" },
    nickname: { type: ["string", "null"] },
    "display-age": { type: ["integer", "null"], default: 18 },
    serial: { type: "integer", format: "int64" },
    score: { type: "number" },
    role: { enum: ["admin", "guest"] },
    version: { const: 2 },
    tags: { type: "array", items: { type: ["string", "null"] } },
    limits: { type: "object", additionalProperties: { type: "array", items: { type: "integer" } } },
    anything: {},
    friend: { $ref: "#" },
    aliases: { $ref: "#/$defs/Names" },
  }),
  $defs: { Names: { type: "array", items: { type: "string" } } },
};

const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });

const freeSchema = {
  title: "Drawing",
  ...object(
    {
      point: { type: "array", prefixItems: [{ type: "number" }, { $ref: "#/$defs/Pen" }], minItems: 1, items: false },
      row: { type: "array", prefixItems: [{ type: "string" }], items: { type: "boolean" } },
      shape: { $ref: "#/$defs/Shape" },
      tool: { anyOf: [{ type: "string" }, { $ref: "#/$defs/Pen" }, { $ref: "#/$defs/Brush" }, { type: "null" }] },
      tree: { $ref: "#/$defs/Tree" },
      headers: { ...object({ host: { type: "string" } }), additionalProperties: { $ref: "#/$defs/Pen" } },
      vendor: { ...object({ id: { type: "integer" } }), patternProperties: { "^x-": { type: "string" } } },
      odd: object({ ["__proto__"]: { $ref: "#/$defs/Pen" }, toString: { type: ["string", "null"] } }, []),
    },
    ["shape"],
  ),
  $defs: {
    Pen: object({ ink: { type: "string" } }),
    Brush: object({ width: { type: "number" } }),
    Circle: object({ kind: { const: "circle" }, radius: { type: "number" } }),
    Square: object({ kind: { const: "square" }, side: { type: "number" } }),
    Shape: { oneOf: [{ $ref: "#/$defs/Circle" }, { $ref: "#/$defs/Square" }] },
    Tree: { anyOf: [{ type: "integer" }, { type: "array", items: { $ref: "#/$defs/Tree" } }] },
  },
};

/** What Protobuf can carry too. */
export const keyedTypes = {
  "order.proto": proto3,
  "job.proto": proto2,
  "trip.keymap.json": keymap,
  "profile.schema.json": keyedSchema,
};

export const everyType = { ...keyedTypes, "drawing.schema.json": freeSchema };

/** `count` seeded values of each type that has a codec, as `[declaration, value]`. */
export function sampleValues(schema, count) {
  const random = new RandomValues(schema, 1);
  const next = (type) => throughBuiltInConverters(Catalog.of(schema), type, random.next(type));
  return schema.declarations
    .filter(hasCodec)
    .flatMap((declaration) => Array.from({ length: count }, () => [declaration, next(reference(declaration.id))]));
}

export const urlConverter = `
  export const url = { read: (wire: string): URL => new URL(wire), write: (app: URL): string => app.href };`;
