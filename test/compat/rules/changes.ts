import { configured, jsonSchema, keyMap, proto, protoText } from "../support.js";

// The schemas behind the tables of docs/evolving.md: by heading and row, what was before and what is after.

const proto2 = (fields, rest) => proto(fields, rest, "proto2");
const retyped = (...types) => types.map((type) => proto(`${type} a = 1;`, "message A { string s = 1; }"));
const withEnum = (...bodies) => bodies.map((body) => proto("E e = 1;", `enum E { NONE = 0; ${body} }`));
const imported = (file, type) => proto(`${type} a = 1;`, `import "google/protobuf/${file}.proto";`);
const service = (...bodies) =>
  bodies.map((body) => proto("string a = 1;", `service S { rpc Get(M) returns (M); ${body} }`));

const protoChanges = {
  "Add a field": [proto("string a = 1;"), proto("string a = 1; int64 b = 2;")],
  "Remove a field": [proto("string a = 1; int64 b = 2;"), proto("string a = 1; reserved 2;")],
  "Rename a field": [proto("string a = 1;"), proto("string b = 1;")],
  "Rename a field and keep its `json_name`": [proto("string a = 1;"), proto('string b = 1 [json_name = "a"];')],
  "Rename a field and list the old name in `aliases`": [
    proto("string a = 1;"),
    configured(proto("string b = 1;"), { fields: { "t.M.b": { aliases: ["a"] } } }),
  ],
  "Change `json_name`": [proto('string a = 1 [json_name = "x"];'), proto('string a = 1 [json_name = "y"];')],
  "Change a field's number": [proto("string a = 1;"), proto("string a = 2;")],
  "Swap two numbers": [proto("int32 a = 1; int32 b = 2;"), proto("int32 a = 2; int32 b = 1;")],
  "`int32` to `int64`": retyped("int32", "int64"),
  "`int32` to `uint32`": retyped("int32", "uint32"),
  "`int32` to `sint32`": retyped("int32", "sint32"),
  "`bool` to `int32`": retyped("bool", "int32"),
  "`float` to `double`": retyped("float", "double"),
  "`string` to `bytes`": retyped("string", "bytes"),
  "`string` to `int32`": retyped("string", "int32"),
  "A message to `bytes`": retyped("A", "bytes"),
  "`string` to `StringValue`": [proto("string a = 1;"), imported("wrappers", "google.protobuf.StringValue")],
  "`int64` to `Timestamp`": [proto("int64 a = 1;"), imported("timestamp", "google.protobuf.Timestamp")],
  "`string` to `repeated string`": retyped("string", "repeated string"),
  "`int32` to `repeated int32`": retyped("int32", "repeated int32"),
  "A map to a list of its entries": [
    proto("map<string, int32> a = 1;"),
    proto("message Entry { string key = 1; int32 value = 2; } repeated Entry a = 1;"),
  ],
  "Turn `packed` off": [proto("repeated int32 a = 1;"), proto("repeated int32 a = 1 [packed = false];")],
  "Add `optional`": retyped("int32", "optional int32"),
  "Add a `required` field": [proto2("optional int32 a = 1;"), proto2("optional int32 a = 1; required int32 b = 2;")],
  "`required` to `optional`": [proto2("required int32 a = 1;"), proto2("optional int32 a = 1;")],
  "Change a default": [5, 7].map((value) => proto2(`optional int32 a = 1 [default = ${value}];`)),
  "A group to a message": [
    proto2("optional group A = 1 { optional int32 n = 1; }"),
    proto2("message A { optional int32 n = 1; } optional A a = 1;"),
  ],
  "Move one field into a new oneof": [proto("optional string a = 1;"), proto("oneof o { string a = 1; }")],
  "Add a member to a oneof": [proto("oneof o { string a = 1; }"), proto("oneof o { string a = 1; int32 b = 2; }")],
  "Move two fields into a oneof": [
    proto("optional string a = 1; optional string b = 2;"),
    proto("oneof o { string a = 1; string b = 2; }"),
  ],
  "Add an enum value": withEnum("", "PAID = 1;"),
  "Remove an enum value": withEnum("PAID = 1;", "reserved 1;"),
  "Add a value to a closed (proto2) enum": ["", "PAID = 1;"].map((body) =>
    proto2("optional E e = 1;", `enum E { NONE = 0; ${body} }`),
  ),
  "Rename an enum value": withEnum("PAID = 1;", "SETTLED = 1;"),
  "Renumber an enum value": withEnum("PAID = 1;", "PAID = 2;"),
  "An enum to `int32`": [withEnum("PAID = 1;")[0], proto("int32 e = 1;")],
  "Rename or move a message": [
    proto("message A { string s = 1; } A a = 1;"),
    { "u.proto": protoText("message B { string s = 1; } message N { B a = 1; }") },
  ],
  "Remove a root type": [proto("string a = 1;", "message Gone { int32 n = 1; }"), proto("string a = 1;")],
  "Swap two numbers in an enum that no message uses": ["A = 1; B = 2;", "A = 2; B = 1;"].map((body) =>
    proto("", `enum E { NONE = 0; ${body} }`),
  ),
  "Add a method": service("", "rpc Put(M) returns (M);"),
  "Remove a method": service("rpc Put(M) returns (M);", ""),
  "Make a method stream": service("rpc Put(M) returns (M);", "rpc Put(M) returns (stream M);"),
};

const field = (key, type, rest) => ({ key, type, ...rest });
const text = field(0, "string");
const rekeyed = (...types) => types.map((type) => keyMap({ a: field(0, type) }));
const withUnion = (...unions) =>
  unions.map((union) =>
    keyMap(
      { u: field(0, "U") },
      {
        messages: { Card: { fields: { n: text } }, Cash: { fields: { sum: field(0, "int32") } } },
        unions: { U: union },
      },
    ),
  );
const [card, cash] = [field(0, "Card"), field(1, "Cash")];

const keyMapChanges = {
  "Add a field": [keyMap({ a: text }), keyMap({ a: text, b: field(3, "int32") })],
  "Rename a field": [keyMap({ a: text }), keyMap({ b: text })],
  "Change a field's key": [keyMap({ a: text }), keyMap({ a: field(1, "string") })],
  "Make a field required": [keyMap({ a: field(0, "string?") }), keyMap({ a: { ...text, required: true } })],
  "Add `?`": rekeyed("int32", "int32?"),
  "Change a default": ["x", "y"].map((value) => keyMap({ a: { ...text, default: value } })),
  "`int16` to `int32`": rekeyed("int16", "int32"),
  "`int32` to `double`": rekeyed("int32", "double"),
  "`uuid` to `string`": rekeyed("uuid", "string"),
  "`timestamp` to `datetimeoffset`": rekeyed("timestamp", "datetimeoffset"),
  "`string[]` to `string?[]`": rekeyed("string[]", "string?[]"),
  "Integer map keys to strings": rekeyed("map<int32, bool>", "map<string, bool>"),
  "Change `layout`": [keyMap({ a: text }), keyMap({ a: text }, { layout: "names" })],
  "Change `layout` from `array`, with an `any?` field": ["array", "map"].map((layout) =>
    keyMap({ a: { key: 0, type: "any?" } }, { layout }),
  ),
  "Rename a field of a case, in a union with the layout `names`": ["a", "b"].map((name) =>
    keyMap(
      { u: { key: 0, type: "U" } },
      {
        messages: { A: { fields: { [name]: text } } },
        unions: { U: { layout: "names", cases: { one: { key: 0, type: "A" } } } },
      },
    ),
  ),
  "Add a union case": withUnion({ cases: { card } }, { cases: { card, cash } }),
  "Rename a union case": withUnion({ cases: { card, cash } }, { cases: { credit: card, cash } }),
  "Swap the keys of two cases": withUnion(
    { cases: { card, cash } },
    { cases: { card: field(1, "Card"), cash: field(0, "Cash") } },
  ),
  "Change the discriminator": withUnion({ cases: { card, cash } }, { discriminator: "kind", cases: { card, cash } }),
  "Move a type here from `.proto`, with each key one below its number": [proto("string a = 1;"), keyMap({ a: text })],
};

const string = { type: "string" };
const keyed = (schema, rest) => jsonSchema({ a: { ...schema, "x-key": 0 } }, rest);
const reshaped = (...schemas) => schemas.map((schema) => keyed(schema));
const unkeyed = (...schemas) => schemas.map((a) => jsonSchema({ a }));
const tagged = (...tags) => ({
  oneOf: tags.map((tag) => ({
    type: "object",
    properties: { type: { const: tag }, [`${tag}Id`]: string },
    required: ["type"],
  })),
});
const twoProperties = { a: { ...string, "x-key": 0 }, b: { ...string, "x-key": 1 } };

const jsonSchemaChanges = {
  "Add an optional property": [keyed(string), jsonSchema(twoProperties)],
  "Add a required property": [keyed(string), jsonSchema(twoProperties, { required: ["b"] })],
  "Remove a required property": [jsonSchema(twoProperties, { required: ["b"] }), keyed(string)],
  "Rename a property": [keyed(string), jsonSchema({ b: twoProperties.a })],
  "Set `additionalProperties: false`": [keyed(string), keyed(string, { additionalProperties: false })],
  "Tighten a constraint": reshaped({ ...string, maxLength: 9 }, { ...string, maxLength: 3 }),
  "`integer` to `number`": reshaped({ type: "integer" }, { type: "number" }),
  "Allow null": reshaped(string, { type: ["string", "null"] }),
  "Add an `enum` value": reshaped({ enum: ["a", "b"] }, { enum: ["a", "b", "c"] }),
  "Change a `const`": unkeyed({ const: 1 }, { const: 2 }),
  "A value to an array": unkeyed(string, { type: "array", items: string }),
  "Add an `anyOf` branch": unkeyed(string, { anyOf: [string, { type: "integer" }] }),
  "Add a case to a tagged `oneOf`": unkeyed(tagged("card", "cash"), tagged("card", "cash", "gift")),
  "Change the type of `additionalProperties`": unkeyed(
    { type: "object", additionalProperties: string },
    { type: "object", additionalProperties: { type: "integer" } },
  ),
  "Remove `x-key`": [keyed(string), jsonSchema({ a: string })],
};

export const changes = { "`.proto`": protoChanges, "Key maps": keyMapChanges, "JSON Schema": jsonSchemaChanges };
