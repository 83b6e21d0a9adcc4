import { describe, expect, it } from "vitest";
import { build, fromHex, thrown, toHex, typeErrors } from "../../support/build.js";

// What .proto files cannot say, as docs/protobuf.md lays it out.

const keymapOf = (type) => ({
  messages: { M: { fields: { v: { key: 0, type } } }, Card: { fields: { last: { key: 0, type: "int32" } } } },
  unions: { Payment: { discriminator: "type", cases: { card: { key: 2, type: "Card" } } } },
});
const schemaOf = (v, required = []) => ({
  title: "M",
  type: "object",
  required,
  properties: { v: { ...v, "x-key": 0 } },
});
const built = [];

function codecOf(type, config = {}) {
  const sources = typeof type === "string" ? { "a.keymap.json": keymapOf(type) } : { "a.schema.json": type };
  const result = build(sources, { formats: ["protobuf"], ...config });
  const folder = `case${built.length}`;
  built.push(...result.project.map(({ path, text }) => ({ path: `${folder}/${path}`, text })));
  return result.load("a.protobuf").MCodec;
}

const nullableText = { type: ["string", "null"] };
const texts = { type: "array", items: { type: "string" } };

describe("Protobuf for key maps and JSON Schema", () => {
  it.each([
    ["int8", { v: -1 }, "08 ff ff ff ff ff ff ff ff ff 01"],
    ["decimal", { v: "1.50" }, "0a 04 31 2e 35 30"],
    ["duration", { v: { seconds: 1n, nanos: 100 } }, "0a 04 08 01 10 64"],
    ["datetimeoffset", { v: { seconds: 1n, nanos: 0, offsetMinutes: -60 } }, "0a 04 08 01 18 77"],
    ["int32[][]", { v: [[1, 2], []] }, "0a 04 0a 02 01 02 0a 00"],
    ["map<string, string[]>", { v: { a: ["b"] } }, "0a 08 0a 01 61 12 03 0a 01 62"],
    ["any", { v: [null, { a: true }] }, "0a 13 32 11 0a 02 08 00 0a 0b 2a 09 0a 07 0a 01 61 12 02 20 01"],
    ["Payment", { v: { type: "card", last: 5 } }, "0a 04 1a 02 08 05"],
    [schemaOf({ type: "integer" }, ["v"]), { v: 0 }, "08 00"],
    [schemaOf({ enum: ["a", "b"] }), { v: "b" }, "0a 01 62"],
    [schemaOf(nullableText), {}, ""],
    [schemaOf(nullableText), { v: null }, "c0 a3 09 01"],
    [schemaOf(nullableText), { v: "" }, "0a 00"],
    [schemaOf(nullableText, ["v"]), { v: null }, ""],
    [schemaOf(texts), { v: [] }, "c8 a3 09 01"],
    [schemaOf(texts, ["v"]), { v: [] }, ""],
    [schemaOf({ type: "array", items: nullableText }), { v: [null, ""] }, "0a 00 0a 02 0a 00"],
  ])("%j holds %o", (type, value, hex) => {
    const codec = codecOf(type);
    expect(toHex(codec.encode(value))).toBe(hex);
    expect(codec.decode(fromHex(hex))).toStrictEqual(value);
  });

  it("keeps the marker of a field that it does not know, and lets a value win over a marker", () => {
    const codec = codecOf(schemaOf(nullableText));
    expect(toHex(codec.encode(codec.decode(fromHex("c0 a3 09 07"))))).toBe("c0 a3 09 07");
    expect(codec.decode(fromHex("0a 01 61 c0 a3 09 01"))).toEqual({ v: "a" });
  });

  it("reads an unknown union case as $unknown, and writes it back", () => {
    const codec = codecOf("Payment");
    const value = codec.decode(fromHex("0a 04 4a 02 08 05"));
    expect(value.v.type).toBe("$unknown");
    expect(toHex(codec.encode(value))).toBe("0a 04 4a 02 08 05");
    expect(thrown(() => codec.encode({ v: { type: "cash" } }))).toMatchObject({ code: "wrong_type", path: "M.v.type" });
    expect(thrown(() => codec.decode(fromHex("0a 00")))).toMatchObject({ code: "missing_field", path: "M.v.type" });
  });

  it.each([
    ["uint8", "08 80 02"],
    [schemaOf({ type: "integer" }), "08 80 80 80 80 80 80 80 10"],
    [schemaOf({ type: "number" }), "09 00 00 00 00 00 00 f0 7f"],
  ])("%j refuses a number outside its range", (type, hex) => {
    expect(thrown(() => codecOf(type).decode(fromHex(hex)))).toMatchObject({ code: "out_of_range", path: "M.v" });
  });

  it("passes a raw list through, and refuses one that holds another field", () => {
    const codec = codecOf("int32[]", { fields: { "M.v": { raw: true } } });
    expect(toHex(codec.encode(codec.decode(fromHex("08 01 0a 01 02"))))).toBe("08 01 0a 01 02");
    expect(thrown(() => codec.encode({ v: { format: "protobuf", bytes: fromHex("10 01") } })).code).toBe("malformed");
  });

  it.each([
    [{ type: "array", prefixItems: [{ type: "string" }], items: false }, "a tuple"],
    [{ anyOf: [{ type: "string" }, { type: "number" }] }, "an untagged union"],
  ])("says that it cannot carry %j", (v, what) => {
    expect(() => build({ "a.schema.json": schemaOf(v) })).toThrow(what);
  });

  it.each([{ type: "object", properties: { a: { type: "string" } } }, texts])(
    "gives no module to %j, which has no keys",
    (schema) => {
      const { text, notices } = build({ "a.schema.json": schema });
      expect(text("a.protobuf")).toBeUndefined();
      expect(notices.map(({ remedy }) => remedy).join()).toContain("everwire keys");
      expect(() => build({ "a.schema.json": schema }, { formats: ["protobuf"] })).toThrow("no Protobuf codec");
    },
  );

  it("compiles all of the above", () => {
    expect(built.length).toBeGreaterThan(0);
    expect(typeErrors(built)).toEqual([]);
  });
});
