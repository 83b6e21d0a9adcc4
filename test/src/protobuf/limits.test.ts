import { describe, expect, it } from "vitest";
import { fromHex, thrown } from "../../support/build.js";
import { delimited, proto2Of } from "./support.js";

describe.each(["speed", "size"])("maxValues, for %s", (optimize) => {
  const { MCodec: M } = proto2Of(
    `message M {
      optional M next = 1; repeated M all = 2; repeated int32 packed = 3 [packed = true]; repeated string texts = 4;
      repeated double reals = 5 [packed = true]; map<int32, int32> counts = 6; map<string, M> named = 7;
      repeated sint64 wide = 8 [packed = true]; repeated group Step = 9 {} optional string text = 10;
    }`,
    { optimize },
  );
  const blank = M.decode(fromHex(""));

  it.each([
    [{ text: "a" }, 0],
    [{ next: { ...blank, next: blank } }, 2],
    [{ all: [blank, { ...blank, texts: ["a", "b"] }] }, 4],
    [{ packed: [1, 300, -1], reals: [0.5, 1], wide: [1n] }, 6],
    [{ counts: { 1: 1, 2: 2 }, named: { a: blank } }, 3],
    [{ step: [{}, {}] }, 2],
  ])("counts each item, entry and nested message of %o once", (fields, count) => {
    const value = { ...blank, ...fields };
    const bytes = M.encode(value);
    expect(M.decode(bytes, { maxValues: count })).toEqual(value);
    if (count > 0) expect(thrown(() => M.decode(bytes, { maxValues: count - 1 })).code).toBe("too_large");
  });

  it("refuses at the first value too many, and names the option", () => {
    const empties = Buffer.alloc(2_000_000, fromHex("12 00"));
    expect(thrown(() => M.decode(empties, { maxValues: 10 })).message).toBe(
      "M.all[10]: more values than maxValues (at byte 22)",
    );
    expect(thrown(() => M.decode(delimited(26, new Uint8Array(1e6)), { maxValues: 10 })).path).toBe("M.packed[10]");
  });

  it("is off by default", () => {
    expect(M.decode(delimited(26, new Uint8Array(3e6))).packed).toHaveLength(3e6);
  });
});
