import { expect, test } from "vitest";
import { build, fromHex } from "../../support/build.js";
import { buildKeyMap, codecOf, fieldCodec, message, messageCodec } from "../../support/key-map.js";

const keyMap = { messages: { M: message({ next: "M", list: "M[]", data: "any", raw: "any?" }) } };
const codec = codecOf(buildKeyMap(keyMap, { fields: { "M.raw": { raw: true } } }));
const nested = (depth) => `${"91 ".repeat(depth - 1)}90`;

test.each([
  ["messages", (depth) => nested(depth)],
  ["messages in lists", (depth) => `${"92 c0 91 ".repeat(depth - 1)}90`],
  ["free-form data", (depth) => `93 c0 c0 ${nested(depth - 1)}`],
  ["raw data", (depth) => `94 c0 c0 c0 ${nested(depth - 1)}`],
  ["unknown data", (depth) => `95 c0 c0 c0 c0 ${nested(depth - 1)}`],
])("%s nest to maxDepth inside the outermost value, and no further", (_, payload) => {
  expect(codec.decode(codec.encode(codec.read(payload(101))))).toEqual(codec.read(payload(101)));
  expect(codec.readError(payload(102))).toMatchObject({
    code: "too_deep",
    message: expect.stringContaining("maxDepth"),
  });
  expect(codec.readError(payload(102), { unknown: "drop" }).code).toBe("too_deep");
  expect(codec.writeError(codec.read(payload(102), { maxDepth: 101 })).code).toBe("too_deep");
});

test("an alias that holds itself counts as a level", () => {
  const tree = codecOf(build({ "a.json": { title: "M", type: "array", items: { $ref: "#" } } }));
  expect(tree.rewrite(nested(101))).toBe(nested(101));
  expect(tree.readError(nested(102)).code).toBe("too_deep");
});

test("a cyclic value is refused, and the next call is unharmed", () => {
  const loop = { list: [], data: null };
  loop.next = loop;
  expect(codec.writeError(loop)).toMatchObject({ name: "EncodeError", code: "too_deep" });
  expect(codec.writeError({ list: [], data: loop }).code).toBe("too_deep");
  expect(codec.write({ list: [], data: 1 })).toBe("94 c0 90 01 c0");
});

test.each([
  ["int32[]", "dd"],
  ["map<string, bool>", "df"],
  ["string", "db"],
  ["bytes", "c6"],
  ["timestamp", "c9"],
  ["any", "dd"],
])("a %s that declares 4 GB is refused at its header", (type, marker) => {
  expect(fieldCodec(type).readError(`91 ${marker} ff ff ff ff 00 00`)).toMatchObject({ code: "truncated", offset: 1 });
});

test("an empty payload, bytes after the value, and input that is not bytes are refused", () => {
  expect(codec.readError("")).toMatchObject({ code: "truncated", path: "M", offset: 0 });
  expect(codec.readError("90 90")).toMatchObject({ code: "malformed", offset: 1 });
  expect(codec.readError("c0").code).toBe("wrong_type");
  expect(() => codec.decode("90")).toThrow("expected a Uint8Array");
});

test("__proto__ is ordinary data as a key of a map, of free-form data, and as a field", () => {
  const proto = "a9 5f 5f 70 72 6f 74 6f 5f 5f 81 a1 61 01";
  for (const type of ["any", "map<string, any>"]) {
    const { x } = fieldCodec(type).read(`91 81 ${proto}`);
    expect([Object.getPrototypeOf(x), Object.entries(x)]).toEqual([Object.prototype, [["__proto__", { a: 1 }]]]);
    expect(fieldCodec(type).write({ x })).toBe(`91 81 ${proto}`);
  }
  const odd = messageCodec(
    { ["__proto__"]: "any?", toString: "bool?", constructor: { type: "int8", required: true } },
    { layout: "map" },
  );
  expect(Object.entries(odd.read(`82 02 01 ${proto}`))).toEqual([
    ["constructor", 1],
    ["__proto__", { a: 1 }],
  ]);
  expect(odd.write({ constructor: 1 })).toBe("81 02 01");
  expect(odd.readError("80")).toMatchObject({ code: "missing_field", path: "M.constructor" });
  expect(odd.writeError({})).toMatchObject({ code: "missing_field", path: "M.constructor" });
});

test("a value shares nothing with its input, and a result nothing with later ones", () => {
  const plain = messageCodec({ text: "string", bytes: "bytes" });
  const input = Buffer.from(fromHex("ff 93 a1 61 c4 01 07 08")).subarray(1);
  const value = plain.decode(input);
  input.fill(0);
  const first = plain.encode(value);
  plain.encode({ text: "x".repeat(100_000), bytes: new Uint8Array(9) });
  expect(first).toEqual(fromHex("93 a1 61 c4 01 07 08"));
});

test("long lists and large maps get their wider headers", () => {
  for (const [size, listHeader, mapHeader] of [
    [15, 0x9f, 0x8f],
    [16, 0xdc, 0xde],
    [65_536, 0xdd, 0xdf],
  ]) {
    const both = messageCodec({ list: "int32[]", map: "map<int32, bool>" });
    const list = Array.from({ length: size }, (_, index) => index);
    const map = Object.fromEntries(list.map((key) => [key, true]));
    expect([both.encode({ list, map: {} })[1], both.encode({ list: [], map })[2]]).toEqual([listHeader, mapHeader]);
    expect(JSON.stringify(both.decode(both.encode({ list, map })))).toBe(JSON.stringify({ list, map }));
  }
});
