import { describe, expect, test } from "vitest";
import { build, thrown } from "../../support/build.js";

const object = (properties) => ({ type: "object", properties });
const either = { anyOf: [{ $ref: "#/$defs/Leaf" }, { $ref: "#/$defs/Node" }] };

const treeWith = (leaf) =>
  build({
    "a.json": { title: "Tree", ...either, $defs: { Leaf: object(leaf), Node: object({ child: either }) } },
  });

describe.each(["json", "msgpack"])("an untagged union in %s", (format) => {
  const size = { type: "integer" };
  const [older, newer] = [{ size }, { size, width: size, height: size }].map(
    (leaf) => treeWith(leaf).load(`a.${format}`).TreeCodec,
  );

  test("reads a subtree that has new fields, and does not pass over it as one unknown property", () => {
    const value = { child: { child: { size: 1, width: 2, height: 3 } } };
    const bytes = newer.encode(value);
    expect(older.decode(bytes, { unknown: "drop" })).toEqual({ child: { child: { size: 1 } } });
    expect(newer.decode(older.encode(older.decode(bytes)))).toEqual(value);
  });
});

const [text, whole] = [{ type: "string" }, { type: "integer" }];
const required = (properties, ...names) => ({ ...object(properties), required: names });

const userCode = `
  export const calls = [];
  const logged = (name) => ({
    beforeEncode(value) { calls.push("before " + name); if (value.id === "bad") throw new Error("no"); },
    afterEncode() { calls.push("after " + name); },
    afterDecode(value) { calls.push("decoded " + name); if (value.id === "unreadable") throw new Error("no"); },
  });
  export const [cash, gift, holder] = ["cash", "gift", "holder"].map(logged);
  export const filling = { beforeEncode: (value) => ({ id: "new", ...value }) };
  const positive = (cents) => { if (!(cents > 0)) throw new RangeError("a debt"); return cents; };
  export const money = { read: (wire) => BigInt(positive(wire)), write: (app) => Number(positive(app)) };`;

describe.each(["json", "msgpack"])("a union of lax branches in %s", (format) => {
  function unionOf(branches, config = {}) {
    const anyOf = Object.keys(branches).map((name) => ({ $ref: `#/$defs/${name}` }));
    const files = { "a.json": { title: "Pay", anyOf, $defs: branches }, "user.ts": userCode };
    const { load, loadUserCode } = build(files, { formats: [format], ...config });
    const { encodePay: encode, decodePay: decode } = load(`a.${format}`);
    return { encode, decode, back: (value) => decode(encode(value)), calls: loadUserCode("user").calls };
  }
  const Cash = required({ id: text, cents: whole }, "id");
  const Gift = required({ id: text, voucher: text }, "id");
  const types = { Cash: { hooks: "./user.js#cash" }, Gift: { hooks: "./user.js#gift" } };

  test.each([
    ["a wrong value", { Cash, Gift }, { id: "a", cents: 12.5 }, "Pay.cents"],
    ["a wrong value in the later branch", { Cash, Gift }, { id: "a", voucher: 5 }, "Pay.voucher"],
    ["parts of two branches", { Cash, Gift }, { id: "a", cents: 1, voucher: "longer" }, "Pay.cents"],
    [
      "a missing companion",
      { Cash: required({ id: text, unit: text, cents: whole }, "unit"), Gift },
      { id: "a", cents: 1 },
      "Pay.unit",
    ],
    [
      "a wrong value further in",
      { A: object({ in: Cash }), B: object({ in: Gift }) },
      { in: { id: "a", cents: "1" } },
      "Pay.in.cents",
    ],
    [
      "a wrong item",
      { A: { type: "array", items: Cash }, B: { type: "array", items: Gift } },
      [{ id: "a" }, { id: "b", cents: 0.5 }],
      "Pay[1].cents",
    ],
    [
      "a wrong item before those that the branches differ in",
      { A: { type: "array", items: Cash }, B: { type: "array", items: object({ id: text }) } },
      [{}, { id: "b", cents: 1 }],
      "Pay[0].id",
    ],
    [
      "a wrong entry",
      { A: { type: "object", additionalProperties: whole }, B: object({ note: text }) },
      { a: 1, b: "x" },
      "Pay.b",
    ],
    ["a wrong value in an inner union", { A: { anyOf: [Cash, text] }, Gift }, { id: "a", cents: 0.5 }, "Pay.cents"],
    [
      "a wrong value behind a getter",
      { Cash, Gift },
      new (class {
        id = "a";
        get cents() {
          return 0.5;
        }
      })(),
      "Pay.cents",
    ],
  ])("refuses %s, which another branch would leave out", (_, branches, value, path) => {
    expect(thrown(() => unionOf(branches).encode(value))).toMatchObject({ name: "EncodeError", path });
  });

  test("passes over what no branch declares, as any message does, and what is undefined", () => {
    const { back } = unionOf({ Cash, Gift });
    expect(back({ id: "a", voucher: "v", cents: undefined, local: 1 })).toEqual({ id: "a", voucher: "v" });
  });

  test("rules out a branch with another constant, and still passes over what is undeclared further in", () => {
    const [A, B] = ["a", "b"].map((kind) => object({ kind: { const: kind }, in: object({ id: text }) }));
    expect(unionOf({ A, B, C: text }).back({ kind: "b", in: { id: "a", local: 1 } })).toEqual({
      kind: "b",
      in: { id: "a" },
    });
  });

  test("passes over what is undeclared further in, where another branch has no place for the whole", () => {
    const { back } = unionOf({ A: object({ other: text }), B: object({ in: Cash }) });
    expect(back({ in: { id: "a", local: 1 } })).toEqual({ in: { id: "a" } });
  });

  test("counts only the branch that is taken against maxValues", () => {
    const list = { type: "array", items: whole };
    const { encode, decode } = unionOf({ A: object({ list, a: text }), B: object({ list, b: text }) });
    const value = { list: Array(100).fill(1), b: "b" };
    expect(decode(encode(value), { maxValues: 110 })).toEqual(value);
    expect(thrown(() => decode(encode(value), { maxValues: 90 })).code).toBe("too_large");
  });

  test("takes a later branch that holds all of the value", () => {
    const { back } = unionOf({ Cash, Rough: object({ id: text, cents: { type: "number" } }) });
    expect(back({ id: "a", cents: 12.5 })).toEqual({ id: "a", cents: 12.5 });
  });

  test("fails the call when a converter throws", () => {
    const { encode, decode, back } = unionOf(
      { Cash, Gift },
      { fields: { "Cash.cents": { convert: "./user.js#money" } } },
    );
    expect(back({ id: "a", cents: 5n })).toEqual({ id: "a", cents: 5n });
    const failure = { code: "converter_failed", path: "Pay.cents" };
    expect(thrown(() => encode({ id: "a", cents: -1n }))).toMatchObject(failure);
    expect(thrown(() => decode(unionOf({ Cash, Gift }).encode({ id: "a", cents: -1 })))).toMatchObject(failure);
  });

  test("runs the hooks of the branch that is taken, once, and fails the call when one throws", () => {
    const { encode, decode, back, calls } = unionOf({ Cash, Gift }, { types });
    back({ id: "a", voucher: "v" });
    expect(calls).toEqual(["before gift", "after gift", "decoded gift"]);
    const branches = unionOf({ Cash, Gift }, { types: { Cash: types.Cash } });
    expect(thrown(() => branches.encode({ id: "bad", cents: 1 }))).toMatchObject({ code: "hook_failed" });
    expect(thrown(() => decode(encode({ id: "unreadable", cents: 1 })))).toMatchObject({ code: "hook_failed" });
  });

  test("runs each hook once in unions inside unions", () => {
    const { back, calls } = unionOf(
      { Cash, Gift, Box: required({ pay: { $ref: "#" } }, "pay") },
      { types: { ...types, Box: { hooks: "./user.js#holder" } } },
    );
    const value = { pay: { pay: { id: "a", cents: 1 } } };
    expect(back(value)).toEqual(value);
    expect(calls.join()).toBe(
      "before holder,before holder,before cash,after cash,after holder,after holder,decoded cash,decoded holder,decoded holder",
    );
  });

  test("lets a hook supply what its branch requires", () => {
    const { back } = unionOf({ Gift, Cash }, { types: { Cash: { hooks: "./user.js#filling" } } });
    expect(back({ cents: 1 })).toEqual({ id: "new", cents: 1 });
  });
});
