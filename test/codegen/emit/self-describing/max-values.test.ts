import { describe, expect, test } from "vitest";
import { build, fromHex, thrown } from "../../../support/build.js";
import { object } from "../../../support/json.js";

const proto = `syntax = "proto3";
  message M { M child = 1; repeated M children = 2; repeated int32 codes = 3; repeated string names = 4; map<int32, int32> counts = 5; }`;
const schema = { title: "S", ...object({ any: {} }), patternProperties: { "^x": { type: "integer" } } };

describe.each(["speed", "size"])("for %s", (optimize) => {
  const { load } = build({ "m.proto": proto, "s.schema.json": schema }, { formats: ["msgpack", "json"], optimize });
  const m = (init) => load("m").createM(init);

  describe.each(["msgpack", "json"])("maxValues in %s", (format) => {
    const codecs = { ...load(`m.${format}`), ...load(`s.${format}`) };

    test.each([
      ["nested messages", "M", m({ child: m({ child: m() }) }), 2],
      ["messages in a list, once each", "M", m({ children: [m(), m(), m()] }), 3],
      ["integers and strings in lists", "M", m({ codes: [1, -2, 3], names: ["a", "b"] }), 5],
      ["entries of a map", "M", m({ counts: { 200: 1, 404: 2 } }), 2],
      ["the parts of free-form data", "S", { any: [[1], { a: 2 }] }, 4],
      ["extra properties", "S", { x1: 1, x2: 2 }, 2],
    ])("counts %s", (_, name, value, count) => {
      const { encode, decode } = codecs[`${name}Codec`];
      expect(decode(encode(value), { maxValues: count })).toEqual(value);
      expect(thrown(() => decode(encode(value), { maxValues: count - 1 }))).toMatchObject({
        code: "too_large",
        message: expect.stringContaining("maxValues"),
      });
    });

    test("counts unknown fields, if they are kept", () => {
      const bytes = codecs.SCodec.encode({ x1: 1, x2: 2 });
      expect(thrown(() => codecs.MCodec.decode(bytes, { maxValues: 1 })).code).toBe("too_large");
      expect(codecs.MCodec.decode(bytes, { maxValues: 0, unknown: "drop" })).toEqual(m());
    });
  });

  test("an LZ4 payload is held to a million values unless maxValues says otherwise", () => {
    // `children` with 1,020,025 empty messages: eight literal bytes, one long match, and five more literals.
    const count = 1 + (4 + 15 + 4000 * 255) + 5;
    const hex = (number) => number.toString(16).padStart(8, "0");
    const block = `8f 81 02 dd ${hex(count)} 80 01 00 ${"ff".repeat(4000)} 00 50 80 80 80 80 80`;
    const bytes = fromHex(`c9 ${hex(fromHex(block).length + 5)} 63 ce ${hex(count + 7)} ${block}`);
    const { decodeM } = load("m.msgpack");
    expect(thrown(() => decodeM(bytes)).message).toContain("maxValues");
    if (optimize === "speed") expect(decodeM(bytes, { maxValues: count }).children).toHaveLength(count);
  });
});
