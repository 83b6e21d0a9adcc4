import { describe, expect, test } from "vitest";
import { thrown } from "../../../support/build.js";
import { buildKeyMap, codecOf, message } from "../../../support/key-map.js";

describe("a retired field", () => {
  const retired = (type) => ({ type, retired: true });
  const keyMap = (type) => ({
    enums: { Status: { None: 0 } },
    messages: { M: message({ a: "int32", b: retired(type), c: "int32" }), Point: message({ x: "int32" }) },
  });

  test.each([
    ["int64", "00"],
    ["double", "00"],
    ["bool", "c2"],
    ["Status", "00"],
    ["decimal", "a1 30"],
    ["timestamp", "d6 ff 00 00 00 00"],
    ["Point", "90"],
    ["string", "c0"],
  ])("of the type %s leaves %s in its slot, and nothing in the value", (type, filler) => {
    const { write, read } = codecOf(buildKeyMap(keyMap(type), { formats: ["msgpack"] }));
    expect(write({ a: 1, c: 3 })).toBe(`93 01 ${filler} 03`);
    expect(read(`93 01 ${filler} 03`, { unknown: "reject" })).toEqual({ a: 1, c: 3 });
  });

  test("passes on what an older writer put there", () => {
    expect(codecOf(buildKeyMap(keyMap("int32"))).rewrite("93 01 02 03")).toBe("93 01 02 03");
  });

  test("keeps its key out of use", () => {
    const fields = { a: { key: 0, ...retired("int32") }, b: { key: 0, type: "int32" } };
    expect(thrown(() => buildKeyMap({ messages: { M: { fields } } })).message).toContain('"a"');
  });
});
