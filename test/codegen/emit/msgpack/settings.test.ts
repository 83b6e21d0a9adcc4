import { encode } from "@msgpack/msgpack";
import { expect, test } from "vitest";
import { fromHex, typeErrors } from "../../../support/build.js";
import { urlConverter } from "../../../support/every-type.js";
import { buildKeyMap, codecOf, fieldCodec, message } from "../../../support/key-map.js";

const keyMap = {
  messages: {
    Links: message({ home: "string?", all: "string?[]", byName: "map<string, string>" }),
    Envelope: message({ payload: "Item", parts: "Item[]", note: "string" }),
    Item: message({ n: "int32", colour: "Colour?" }),
    Basket: message({ first: "Item", pick: "Pick", named: "Named" }),
    Packed: message({ before: "string", item: "Inner", after: "string" }),
    Inner: message({ text: "string" }),
  },
  enums: { Colour: { Red: "red" } },
  unions: {
    Pick: { cases: { item: { key: 0, type: "Item" } } },
    Named: { layout: "names", cases: { item: { type: "Item" } } },
  },
};

const userCode = `${urlConverter}
  import type { Hooks } from "everwire";
  import type { Inner, Item } from "./generated/a.js";
  import { decodeInner, encodeInner } from "./generated/a.msgpack.js";
  export const written: number[][] = [];
  export const itemHooks: Hooks<Item> = {
    beforeEncode(item) { if (item.n === 13) throw new Error("unlucky"); return { n: item.n + 1 }; },
    afterEncode(_item, bytes) { written.push([...bytes]); },
    afterDecode: (item) => ({ ...item, n: item.n * 10 }),
  };
  export const packed = { read: (wire: Inner): Uint8Array => encodeInner(wire), write: (app: Uint8Array): Inner => decodeInner(encodeInner(decodeInner(app))) };`;

const config = {
  formats: ["msgpack"],
  fields: {
    "Links.*": { convert: "./user.js#url" },
    "Envelope.*": { raw: true },
    "Packed.item": { convert: "./user.js#packed" },
    "Item.n": { aliases: ["count"] },
    "Colour.Red": { aliases: ["crimson"] },
  },
  types: { Item: { hooks: "./user.js#itemHooks" } },
};
const built = buildKeyMap(keyMap, config, { "user.ts": userCode });

test("a converter works alone, in lists and in maps, and its failures have a path and a cause", () => {
  const codec = codecOf(built, "Links");
  const url = new URL("a:b");
  const value = { home: url, all: [null, url], byName: { k: url } };
  expect(codec.encode(value)).toEqual(encode(["a:b", [null, "a:b"], { k: "a:b" }]));
  expect(codec.decode(codec.encode(value))).toEqual(value);
  expect(codec.readError("92 c0 91 a0")).toMatchObject({
    code: "converter_failed",
    path: "Links.all[0]",
    cause: { code: "ERR_INVALID_URL" },
  });
  expect(codec.writeError({ all: [], byName: { k: null } })).toMatchObject({
    code: "converter_failed",
    path: "Links.byName.k",
  });
});

test("a converter may encode in the middle of an encode", () => {
  const hex = "93 a1 61 91 a1 62 a1 63";
  expect(codecOf(built, "Packed").rewrite(hex)).toBe(hex);
});

test("a raw field passes its bytes through, and cannot break out of its envelope", () => {
  const codec = codecOf(built, "Envelope");
  const raw = (hex) => ({ format: "msgpack", bytes: fromHex(hex) });
  const value = { payload: raw("91 cd 00 01"), parts: [raw("80")], note: raw("d9 00") };
  expect(codec.write(value)).toBe("93 91 cd 00 01 91 80 d9 00");
  expect(codec.decode(codec.encode(value))).toEqual(value);
  expect(codec.read("90")).toEqual({ parts: [], note: raw("c0") });
  for (const payload of [raw("92 01"), raw("90 90"), raw(""), { format: "json", bytes: fromHex("31") }, {}]) {
    expect(codec.writeError({ ...value, payload })).toMatchObject({ name: "EncodeError", path: "Envelope.payload" });
  }
  expect(codec.write({ ...value, payload: raw("90 90") }, { trustRaw: true })).toBe("93 90 90 91 80 d9 00");
});

test("hooks run for nested values and for the cases of unions", () => {
  const codec = codecOf(built, "Basket");
  const { written } = built.loadUserCode("user");
  const bytes = codec.encode({ first: { n: 1 }, pick: { type: "item", n: 2 }, named: { type: "item", n: 3 } });
  expect(written).toEqual([[2, null], [3, null], { type: "item", n: 4 }].map((value) => [...encode(value)]));
  expect(codec.decode(bytes)).toEqual({
    first: { n: 20 },
    pick: { type: "item", n: 30 },
    named: { type: "item", n: 40 },
  });
  expect(codec.writeError({ first: { n: 13 } })).toMatchObject({ code: "hook_failed", path: "Basket.first" });
});

test("readers take the former names of fields and of string enum values", () => {
  expect(codecOf(built, "Item").decode(encode({ count: 1, colour: "crimson" }), { unknown: "reject" })).toEqual({
    n: 10,
    colour: "red",
  });
});

test.each([
  ["int64", { int64: "number" }, -(2 ** 53) + 1, "d3 ff e0 00 00 00 00 00 01", 2 ** 53, "cf 00 20 00 00 00 00 00 00"],
  ["uint64", { int64: "number" }, 2 ** 32, "cf 00 00 00 01 00 00 00 00", -1, "ff"],
  ["uint64", { int64: "string" }, "18446744073709551615", "cf ff ff ff ff ff ff ff ff", "-1", "ff"],
  [
    "timestamp",
    { timestamp: "date" },
    new Date(-1),
    "c7 0c ff 3b 8b 87 c0 ff ff ff ff ff ff ff ff",
    new Date(Number.NaN),
    "c7 0c ff 00 00 00 00 7f 00 00 00 00 00 00 00",
  ],
])("a %s under %j is exact or refused", (type, settings, x, hex, badValue, badHex) => {
  const codec = fieldCodec(type, settings);
  expect([codec.write({ x }), codec.read(`91 ${hex}`)]).toEqual([`91 ${hex}`, { x }]);
  expect(codec.writeError({ x: badValue }).path).toBe("M.x");
  expect(codec.readError(`91 ${badHex}`)).toMatchObject({ code: "out_of_range", path: "M.x" });
});

test("the code for all of these compiles, read-only too, and misuse does not", () => {
  const readonly = buildKeyMap(keyMap, { ...config, readonly: true }, { "user.ts": userCode });
  const misuse = `import { encodeLinks } from "./generated/a.msgpack.js";\nencodeLinks({ all: ["a:b"], byName: {} });`;
  const files = [...built.project, ...readonly.project.map(({ path, text }) => ({ path: `readonly/${path}`, text }))];
  expect(typeErrors([...files, { path: "misuse.ts", text: misuse }])).toEqual([
    expect.stringMatching(/^misuse.ts\(2,.*'URL'/),
  ]);
});
