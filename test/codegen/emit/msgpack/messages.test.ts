import { decode, encode } from "@msgpack/msgpack";
import { describe, expect, test } from "vitest";
import { build, fromHex } from "../../../support/build.js";
import { buildKeyMap, codecOf, errorsOf, message, messageCodec } from "../../../support/key-map.js";

const fields = { a: "int32", c: { key: 2, type: "string?" } };
const payloads = { array: "93 01 c0 a1 61", map: "82 00 01 02 a1 61", names: "82 a1 61 01 a1 63 a1 61" };
const layouts = Object.keys(payloads);
const proto = (body, config, syntax = "proto3") =>
  codecOf(build({ "a.proto": `syntax = "${syntax}"; ${body}` }, config));

describe.each(layouts)("the %s layout", (layout) => {
  const codec = messageCodec(fields, { layout });

  test("is written as declared, and all three are read", () => {
    expect(codec.write({ a: 1, c: "a", undeclared: 1 })).toBe(payloads[layout]);
    for (const hex of Object.values(payloads)) expect(codec.read(hex)).toStrictEqual({ a: 1, c: "a" });
  });

  test("has nil or nothing for an absent property", () => {
    const hex = { array: "93 00 c0 c0", map: "81 00 00", names: "81 a1 61 00" }[layout];
    expect([codec.write({ a: 0 }), codec.write({ a: 0, c: undefined })]).toEqual([hex, hex]);
  });

  test("reads nil, a short array and a missing key as absent", () => {
    for (const hex of ["90", "80", "95 c0 c0 c0 c0 c0", "82 00 c0 a1 63 c0"]) {
      expect(codec.read(hex, { unknown: "reject" })).toStrictEqual({ a: 0 });
    }
  });

  test("hands a newer writer's fields back to it", () => {
    const newer = messageCodec({ a: "int32", b: "string[]", c: "string?", z: { key: 40, type: "any" } }, { layout });
    const value = { a: 1, b: ["x"], z: { deep: [null] } };
    const passed = structuredClone({ ...codec.decode(newer.encode(value)), c: "new" });
    expect(newer.decode(codec.encode(passed))).toStrictEqual({ ...value, c: "new" });
    expect(newer.decode(codec.encode(passed, { unknown: "drop" }))).toStrictEqual({ a: 1, b: [], c: "new", z: null });
    expect(codec.decode(newer.encode(value), { unknown: "drop" })).toStrictEqual({ a: 1 });
    expect(codec.readError(newer.write(value), { unknown: "reject" }).code).toBe("unknown_data");
  });

  test("lets a field win over unknown data with its key or name", () => {
    const $unknown = {
      msgpack: [
        [0, fromHex("09")],
        ["c", fromHex("a0")],
      ],
    };
    expect(codec.write({ a: 1, c: "a", $unknown })).toBe(payloads[layout]);
  });
});

test("a new field in a slot that old writers padded with nil has its default", () => {
  const newer = (b) => messageCodec({ a: "int32", b, c: "string?" });
  expect(newer("int32").read(payloads.array).b).toBe(0);
  expect(newer("string[]").read(payloads.array).b).toEqual([]);
  expect(newer("any?").read(payloads.array)).toStrictEqual({ a: 1, c: "a" });
  expect(newer({ type: "int32", default: 5 }).read(payloads.array)).toStrictEqual({ a: 1, c: "a" });
  expect(newer({ type: "int32", default: 5 }).read(payloads.array, { defaults: true }).b).toBe(5);
  expect(newer({ type: "int32", required: true }).readError(payloads.array)).toMatchObject({
    code: "missing_field",
    path: "M.b",
  });
});

test("absent and null stay distinct, also through a reader that knows neither", () => {
  const codec = messageCodec({ x: { type: "bool?", nullable: true, default: true } }, { layout: "map" });
  const older = messageCodec({}, { layout: "map" });
  for (const value of [{}, { x: null }, { x: true }])
    expect(codec.read(older.rewrite(codec.write(value)))).toStrictEqual(value);
  expect(codec.read("81 00 c0", { defaults: true })).toEqual({ x: null });
});

test("unknown data that an array has no slot for turns it into a map", () => {
  const codec = messageCodec(fields);
  expect(codec.rewrite("82 00 01 a1 7a 07")).toBe("82 00 01 a1 7a 07");
  expect(codec.rewrite("82 00 01 ce 7f ff ff ff 07")).toBe("82 00 01 ce 7f ff ff ff 07");
  expect(codec.rewrite("83 00 01 ff 07 04 08")).toBe("83 00 01 ff 07 04 08");
  expect(codec.rewrite("82 00 01 04 07")).toBe("95 01 c0 c0 c0 07");
});

test("unknown data cannot break out of its message, and that of another format is left out", () => {
  const codec = messageCodec(fields);
  for (const hex of ["", "92 01", "01 02", "c1"]) {
    expect(codec.writeError({ a: 1, $unknown: { msgpack: [[5, fromHex(hex)]] } }).name).toBe("EncodeError");
  }
  const foreign = { a: 1, $unknown: { json: [["z", "1"]] } };
  expect(codec.write(foreign)).toBe("93 01 c0 c0");
  expect(codec.writeError(foreign, { unknown: "reject" }).code).toBe("unknown_data");
});

test("a map's header fits the optional fields that are there", () => {
  const names = Array.from({ length: 20 }, (_, index) => `f${index}`);
  const codec = messageCodec(Object.fromEntries(names.map((name) => [name, "int8?"])), { layout: "names" });
  for (const count of [0, 15, 16, 20]) {
    const value = Object.fromEntries(names.slice(0, count).map((name) => [name, 1]));
    expect(codec.encode(value)).toEqual(encode(value));
  }
});

test("errors have the path and offset of the value", () => {
  const keyMap = { messages: { M: message({ items: "Item[]" }), Item: message({ "by name": "map<string, uint8>" }) } };
  const codec = codecOf(buildKeyMap(keyMap));
  const path = 'M.items[1]["by name"].k';
  expect(codec.readError("91 92 90 91 81 a1 6b ff")).toMatchObject({ code: "out_of_range", path, offset: 7 });
  expect(codec.writeError({ items: [{ "by name": {} }, { "by name": { k: -1 } }] }).path).toBe(path);
  expect(codec.writeError({ items: [[]] })).toMatchObject({ code: "wrong_type", path: "M.items[0]" });
});

test("a .proto message is a map by field number, which JavaScript peers may spell in digits", () => {
  const codec = proto("message M { string first_name = 1; M next = 300; }");
  const value = { firstName: "a", next: { firstName: "" } };
  expect(codec.write(value)).toBe("82 01 a1 61 cd 01 2c 80");
  for (const peer of [decode(codec.encode(value)), value, { first_name: "a", next: {} }]) {
    expect(codec.decode(encode(peer))).toStrictEqual(value);
  }
});

test("a .proto message leaves out its zero values, and still refuses wrong ones", () => {
  const codec = proto("message M { double d = 1; repeated int32 l = 2; map<bool, bool> m = 3; bytes b = 4; }");
  const zero = { d: 0, l: [], m: {}, b: new Uint8Array() };
  expect([codec.write(zero), codec.read("80")]).toEqual(["80", zero]);
  expect(codec.write({ ...zero, d: -0 })).toBe("81 01 cb 80 00 00 00 00 00 00 00");
  for (const name of Object.keys(zero)) {
    for (const wrong of ["", undefined]) expect(codec.writeError({ ...zero, [name]: wrong }).path).toBe(`M.${name}`);
  }
});

test.each(layouts)("a oneof writes its one member, even if that is zero (%s)", (layout) => {
  const codec = proto("message M { oneof pick { int32 a = 1; string b_c = 2; } }", { types: { M: { layout } } });
  for (const value of [{}, { pick: { case: "a", value: 0 } }, { pick: { case: "bC", value: "" } }]) {
    expect(codec.decode(codec.encode(value))).toStrictEqual(value);
  }
  expect(codec.read("82 01 05 02 a0").pick).toEqual({ case: "bC", value: "" });
  for (const pick of [{ case: "z", value: 1 }, null]) expect(codec.writeError({ pick }).path).toBe("M.pick");
  expect(codec.writeError({ pick: { case: "bC", value: 1 } }).path).toBe("M.bC");
});

test("an open enum holds an undeclared value, unless unknown data is rejected", () => {
  const codec = codecOf(
    buildKeyMap({ messages: { M: message({ e: "E", s: "S" }) }, enums: { E: { A: 1, B: 2 }, S: { A: "a" } } }),
  );
  expect(codec.read("90")).toEqual({ e: 1, s: "a" });
  expect(codec.rewrite("92 09 a1 7a")).toBe("92 09 a1 7a");
  expect(codec.readError("92 09 a1 61", { unknown: "reject" })).toMatchObject({
    code: "unknown_data",
    path: "M.e",
    offset: 1,
  });
  expect(codec.readError("92 02 a1 7a", { unknown: "reject" }).path).toBe("M.s");
});

test("a closed enum moves undeclared values to the unknown data, and they are written back", () => {
  const codec = proto(
    "enum E { Z = 0; A = 1; } message M { optional E one = 1; repeated E list = 2; map<string, E> map = 3; }",
    {},
    "proto2",
  );
  const hex = "83 01 09 02 93 01 09 01 03 82 a1 61 01 a1 62 cc 99";
  expect(codec.read(hex, { unknown: "drop" })).toStrictEqual({ list: [1, 1], map: { a: 1 } });
  expect(decode(fromHex(codec.rewrite(hex)))).toEqual({ 1: 9, 2: [1, 1, 9], 3: { a: 1, b: 153 } });
  expect(decode(codec.encode({ ...codec.read(hex), one: 1 }))[1]).toBe(1);
  expect(codec.writeError({ list: [9], map: {} })).toMatchObject({ code: "out_of_range", path: "M.list[0]" });
  expect(codec.readError("81 02 92 01 a0").path).toBe("M.list[1]");
});

test("what an array cannot carry is an error with its place and remedy", () => {
  const errors = (x) => errorsOf({ "a.keymap.json": { messages: { M: message({ x }) } } }, { formats: ["msgpack"] });
  expect(errors({ type: "bool?", nullable: true })).toEqual([
    expect.stringMatching(/^a.keymap.json:5:9: M.x can be absent or null.*layout "map"/),
  ]);
  expect(errors({ type: "bool", key: 100_000 })).toEqual([expect.stringContaining("an array of 100001 slots")]);
});
