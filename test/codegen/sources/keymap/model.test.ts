import { expect, test } from "vitest";
import { reference, scalar } from "../../../../codegen/model/index.js";
import { build, toHex } from "../../../support/build.js";
import { buildKeyMap, message } from "../../../support/key-map.js";

const find = ({ schema }, fullName) => schema.declarations.find((declaration) => declaration.fullName === fullName);

function fieldOf(entry) {
  const keyMap = {
    messages: { M: message({ x: entry }, { layout: "map" }), Item: {} },
    enums: { E: { A: 0, B: 7 }, S: { Red: "red" } },
    unions: { U: { cases: { item: { key: 0, type: "Item" } } } },
  };
  return find(buildKeyMap(keyMap), "M").fields[0];
}

const list = (item) => ({ kind: "list", item });
const nullable = (type) => ({ kind: "nullable", type });

test.each([
  ["int32", scalar("int32"), "implicit"],
  ["timestamp", scalar("timestamp"), "implicit"],
  ["string?", scalar("string"), "optional"],
  ["any", { kind: "any" }, "implicit"],
  ["E", reference("E"), "implicit"],
  ["Item", reference("Item"), "optional"],
  ["U", reference("U"), "optional"],
  ["Item[]", list(reference("Item")), "implicit"],
  ["bool?[][]?", list(list(nullable(scalar("bool")))), "optional"],
  [" map < uuid,Item? > ", { kind: "map", key: scalar("uuid"), value: nullable(reference("Item")) }, "implicit"],
  [{ type: "Item", required: true }, reference("Item"), "required"],
  [{ type: "Item", nullable: true }, nullable(reference("Item")), "implicit"],
  [{ type: "bytes?", nullable: true }, nullable(scalar("bytes")), "optional"],
  [{ type: "int8", default: 1 }, scalar("int8"), "optional"],
])("the field %j has its type and presence", (entry, type, presence) => {
  const field = fieldOf(entry);
  expect([field.type, field.presence, field.key, field.number]).toEqual([type, presence, 0, 1]);
});

test("lists of numbers are packed", () => {
  const types = ["int8[]", "double[]?", "E[]", "S[]", "string[]", "int32?[]"];
  expect(types.filter((type) => fieldOf(type).packed)).toEqual(["int8[]", "double[]?", "E[]"]);
});

test.each([
  ["int64", -5, "-5"],
  ["uint64", "18446744073709551615", "18446744073709551615"],
  ["double", "-Infinity", "-Infinity"],
  ["E", "B", 7],
  ["S", "red", "red"],
  ["bytes", "AAE=", "AAE="],
  ["uuid", "ABCDEF00-0000-0000-0000-000000000000", "abcdef00-0000-0000-0000-000000000000"],
  ["map<bool, E[]>", { true: ["B"] }, { true: [7] }],
])("a %s takes the default %j", (type, written, held) => {
  expect(fieldOf({ type, default: written }).default).toEqual(held);
});

test("a default past 2^53 keeps every digit", () => {
  const text = '{"messages":{"M":{"fields":{"x":{"key":0,"type":"int64","default":9007199254740993}}}}}';
  expect(find(buildKeyMap(text), "M").fields[0].default).toBe("9007199254740993");
});

test("reserved keys are reserved as field numbers too", () => {
  const built = buildKeyMap({ messages: { M: { reserved: [4, "old", 2] } } });
  expect(JSON.stringify(find(built, "M").reserved)).toBe(
    '{"numbers":[[3,3],[5,5]],"keys":[[2,2],[4,4]],"names":["old"]}',
  );
});

test("descriptions reach the generated code, and a member may be called values", () => {
  const built = buildKeyMap({
    messages: { "M.Inner": message({ x: { type: "E", description: "Of x.", deprecated: true } }) },
    enums: { E: { description: "Of E.", values: { A: { value: 1, description: "Of A." } } }, F: { values: 0 } },
  });
  for (const text of ["Of x.", "@deprecated", "Of E.", "Of A.", "interface M_Inner"])
    expect(built.text("a")).toContain(text);
  expect(built.load("a").F).toEqual({ values: 0 });
});

test("YAML says the same as JSON", () => {
  const built = build({ "a.keymap.yaml": "messages:\n  M:\n    fields:\n      x: { key: 1, type: bool }\n" });
  expect(toHex(built.load("a.msgpack").encodeM({ x: true }))).toBe("92 c0 c3");
});

const neighbours = {
  "lib/money.proto": `syntax = "proto3"; package common;
    message Money { int64 cents = 1; } message Unused {} service Bank { rpc Get(Unused) returns (Unused); }`,
  "shop/customer.schema.json": { title: "Customer", type: "object", properties: { id: { type: "string" } } },
  "shop/b.keymap.json": { package: "shop", imports: ["./a.keymap.json"], messages: { B: message({ a: "A" }), C: {} } },
};

test("imports reach all three languages, and bring only what is used", () => {
  const keyMap = {
    package: "shop",
    imports: ["lib/money.proto", "./customer.schema.json", ".\\b.keymap.json", "google/protobuf/timestamp.proto"],
    messages: {
      A: message({ total: "common.Money", tip: "Money", by: "Customer", b: "B", at: "google.protobuf.Timestamp" }),
    },
  };
  const built = build({ ...neighbours, "shop/a.keymap.json": keyMap }, { input: ["shop/a.keymap.json"] });
  expect(built.schema.declarations.map(({ fullName }) => fullName).sort()).toEqual([
    "Customer",
    "common.Money",
    "google.protobuf.Timestamp",
    "shop.A",
    "shop.B",
  ]);
  const value = { total: { cents: 5n }, by: { id: "c" }, b: { a: {} }, at: { seconds: 1n, nanos: 0 } };
  const { encodeA, decodeA } = built.load("shop/a.msgpack");
  expect(toHex(encodeA(value))).toBe("95 81 01 05 c0 81 a2 69 64 a1 63 91 95 c0 c0 c0 c0 c0 d6 ff 00 00 00 01");
  expect(decodeA(encodeA(value))).toEqual(value);
});

test("keys give a JSON Schema its Protobuf codec, and leave its layout alone", () => {
  const built = buildKeyMap(
    { keys: { Customer: { gone: 0, id: 1 }, Vanished: { a: 0 } } },
    {},
    {
      "customer.schema.json": neighbours["shop/customer.schema.json"],
    },
  );
  expect(toHex(built.load("customer.protobuf").encodeCustomer({ id: "c" }))).toBe("12 01 63");
  expect(toHex(built.load("customer.msgpack").encodeCustomer({ id: "c" }))).toBe("81 a2 69 64 a1 63");
  expect(find(built, "Customer").reserved).toEqual({ numbers: [[1, 1]], keys: [[0, 0]], names: [] });
  expect(built.notices.map(({ message }) => message)).toEqual([expect.stringContaining('"Vanished"')]);
});

test("keys for a .proto change MessagePack only", () => {
  const built = buildKeyMap(
    { keys: { "common.Money": { cents: 0 } } },
    { types: { "common.Money": { layout: "array" } } },
    {
      "money.proto": neighbours["lib/money.proto"],
    },
  );
  expect(toHex(built.load("money.msgpack").encodeMoney({ cents: 5n }))).toBe("91 05");
  expect(toHex(built.load("money.protobuf").encodeMoney({ cents: 5n }))).toBe("08 05");
});
