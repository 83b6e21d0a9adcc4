import { decode, encode } from "@msgpack/msgpack";
import { describe, expect, test } from "vitest";
import { build } from "../../../support/build.js";
import { definition, object } from "../../../support/json-schema.js";
import { buildKeyMap, codecOf, errorsOf, message } from "../../../support/key-map.js";

const keyMapWith = (layout, cases) => ({
  messages: { Card: message({ n: "int32" }), M: message({ u: "U" }) },
  unions: { U: { layout, cases: { card: { key: 0, type: "Card" }, ...cases } } },
});
const payloads = { array: "92 00 91 01", names: "82 a4 74 79 70 65 a4 63 61 72 64 a1 6e 01" };

describe.each(["array", "names"])("a union in the %s layout", (layout) => {
  const built = buildKeyMap(keyMapWith(layout));
  const codec = codecOf(built, "U");
  const card = { type: "card", n: 1 };

  test("is written as declared, and both layouts are read", () => {
    expect(codec.write(card)).toBe(payloads[layout]);
    for (const hex of Object.values(payloads)) expect(codec.read(hex)).toStrictEqual(card);
    expect(codec.decode(encode({ n: 1, type: "card" }))).toStrictEqual(card);
  });

  test("keeps an unknown case for its own format", () => {
    const hex = codecOf(buildKeyMap(keyMapWith(layout, { gift: { key: 7, type: "Card" } })), "U").write({
      type: "gift",
      n: 2,
    });
    expect(codec.read(hex).type).toBe("$unknown");
    expect(codec.rewrite(hex)).toBe(hex);
    expect(codec.read(hex, { unknown: "drop" })).toStrictEqual({ type: "$unknown" });
    expect(codec.readError(hex, { unknown: "reject" })).toMatchObject({ code: "unknown_data", offset: 0 });
    expect(codec.writeError({ type: "$unknown" }).code).toBe("unknown_data");
    expect(codecOf(built).write({ u: { type: "$unknown", $unknown: { json: [] } } })).toBe("91 c0");
  });

  test("refuses what is no union", () => {
    for (const hex of ["91 00", "93 00 90 00", "92 a0 90", "01"]) expect(codec.readError(hex).code).toBe("wrong_type");
    expect(codec.readError("81 a1 6e 01")).toMatchObject({ code: "missing_field", path: "U.type" });
    expect(codec.readError("82 a4 74 79 70 65 00 a4 74 79 70 65 01").code).toBe("duplicate_field");
    expect(codec.writeError({ type: "Card" })).toMatchObject({ code: "wrong_type", path: "U.type" });
    expect(codec.writeError(null).code).toBe("wrong_type");
    expect(codec.writeError({ type: "card", n: "1" }).path).toBe("U.n");
  });
});

const [string, integer, number] = ["string", "integer", "number"].map((type) => ({ type }));
const list = (items) => ({ type: "array", items });
const keyedObject = object({ a: { ...integer, "x-key": 0 } }, []);
const schemaCodec = (schema, config) => codecOf(build({ "a.json": { title: "M", ...schema } }, config));

test.each([
  ["scalars", { anyOf: [string, integer, number, { type: "null" }] }, ["1", 1, 1.5, null]],
  [
    "objects, by their properties",
    { anyOf: [object({ a: number }), object({ a: number, b: integer })] },
    [{ a: 1 }, { a: 1, b: 2 }],
  ],
  [
    "an object with keys and a list",
    { anyOf: [list(keyedObject), list(list(integer))] },
    [[{ a: 1 }], [[1]], [[]], [{}]],
  ],
  [
    "a null that only one branch holds",
    { anyOf: [object({ a: string }, []), object({ a: { type: "null" } })] },
    [{}, { a: null }],
  ],
  [
    "tags that are numbers",
    { oneOf: [1, 2].map((v) => object({ v: { const: v }, [`f${v}`]: string })) },
    [{ v: 2, f2: "" }],
  ],
  [
    "tuples",
    { type: "array", prefixItems: [string, integer], minItems: 1, items: { type: "boolean" } },
    [["a"], ["a", 1, true, false]],
  ],
  [
    "extra properties",
    { ...object({ a: string }), additionalProperties: integer },
    [{ a: "", ["__proto__"]: 1, $unknown: 2 }],
  ],
  ["patterns", { ...object({}), patternProperties: { "^x": integer, "^y": list(string) } }, [{ x1: 1, y: ["a"] }]],
])("JSON Schema values are the maps and arrays that peers write: %s", (_, schema, values) => {
  const codec = schemaCodec(schema);
  for (const value of values) {
    expect(codec.encode(value)).toEqual(encode(value));
    expect(codec.decode(encode(value))).toEqual(value);
  }
});

test("a property that no pattern takes is unknown data", () => {
  const codec = schemaCodec({ ...object({}), patternProperties: { "^[x$]": integer } });
  const bytes = encode({ x: 1, y: null, $unknown: 2 });
  expect(codec.decode(bytes, { unknown: "drop" })).toStrictEqual({ x: 1 });
  expect(codec.encode(codec.decode(bytes))).toEqual(bytes);
});

test("tuples, constants and extra properties are checked both ways", () => {
  const pair = { type: "array", prefixItems: [string, { const: 2 }], minItems: 2, items: false };
  const codec = schemaCodec({ ...object({ pair }), additionalProperties: integer });
  for (const [value, path] of [
    [{ pair: ["a"] }, "M.pair"],
    [{ pair: ["a", 2, 3] }, "M.pair"],
    [{ pair: ["a", 3] }, "M.pair[1]"],
    [{ pair: ["a", 2], more: "x" }, "M.more"],
  ]) {
    expect([codec.writeError(value).path, codec.readError(Buffer.from(encode(value)).toString("hex")).path]).toEqual([
      path,
      path,
    ]);
  }
});

test("nested untagged unions do not try every combination", () => {
  const branch = (last) => object({ next: { $ref: "#" }, [last]: integer }, [last]);
  const codec = schemaCodec({ anyOf: [branch("a"), branch("b"), branch("c")] });
  let value = { c: 0 };
  for (let depth = 0; depth < 45; depth++) value = { next: value, c: depth };
  expect(codec.decode(codec.encode(value))).toEqual(value);
});

const shapes = {
  title: "M",
  oneOf: [definition("A"), definition("B")],
  $defs: {
    A: object({ kind: { const: "a" }, x: { ...integer, "x-key": 0 } }),
    B: object({ kind: { const: "b" } }),
  },
};

test("keys and a layout give a JSON Schema's union the form of .NET", () => {
  const files = { "a.json": shapes, "k.keymap.json": { keys: { M: { a: 3, b: 4 } } } };
  const codec = codecOf(build(files, { types: { M: { layout: "array" }, A: { layout: "array" } } }));
  expect(codec.write({ kind: "a", x: 1 })).toBe("92 03 91 01");
  expect(decode(codec.encode({ kind: "b" }))).toEqual([4, { kind: "b" }]);
  expect(codec.read("92 03 91 01")).toEqual({ kind: "a", x: 1 });
});

test("a branch without names is an error where it could be taken for another", () => {
  const schema = { title: "M", anyOf: [definition("A"), list(integer)], $defs: { A: keyedObject } };
  expect(errorsOf({ "a.json": schema }, { types: { A: { layout: "array" } } })).toEqual([
    expect.stringContaining('Give A the layout "names"'),
  ]);
});
