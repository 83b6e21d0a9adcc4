import protobuf from "protobufjs";
import { describe, expect, it } from "vitest";
import { fromHex, thrown, toHex } from "../../support/build.js";
import { delimited, proto2Of, protobufOf } from "./support.js";

const { MCodec: M, NodeCodec: Node } = protobufOf(`
  enum E { ZERO = 0; ONE = 1; }
  enum Sparse { NONE = 0; TEN = 10; }
  message Part { int32 a = 1; int32 b = 2; repeated int32 c = 3; }
  message M {
    repeated int32 numbers = 1;
    Part part = 2;
    oneof choice { int32 count = 3; string text = 4; Part piece = 9; }
    map<string, int32> totals = 5;
    map<int64, Part> parts = 6;
    repeated Part items = 7;
    E e = 8;
    map<bool, string> flags = 10;
    Sparse sparse = 11;
  }
  message Node { Node next = 1; bytes data = 2; repeated Node children = 3; map<int32, Node> named = 4; }`);
const blank = M.decode(fromHex(""));
const read = (hex, options) => M.decode(fromHex(hex), options);
const write = (value) => toHex(M.encode({ ...blank, ...value }));

it("packs numbers of every width as protobufjs does, also while the buffer grows", () => {
  const edges = [0, 7, 14, 21, 28, 30].flatMap((bits) => [2 ** bits - 1, 2 ** bits, -(2 ** bits)]);
  for (const numbers of [...edges.map((edge) => [edge]), Array(20_000).fill(edges).flat()]) {
    const peer = protobuf.Writer.create().uint32(10).fork();
    for (const number of numbers) peer.int32(number);
    expect(write({ numbers })).toBe(toHex(peer.ldelim().finish()));
  }
});

describe("fields that come again", () => {
  it("joins numbers that are packed, unpacked or in several runs", () => {
    expect(read("08 01 0a 03 02 81 01 08 04 0a 00 0a 0a ff ff ff ff ff ff ff ff ff 01").numbers).toStrictEqual([
      1, 2, 129, 4, -1,
    ]);
  });

  it("merges a message", () => {
    expect(read("12 04 08 01 18 07 12 04 10 02 18 08").part).toEqual({ a: 1, b: 2, c: [7, 8] });
    expect(read("4a 02 08 01 4a 02 10 02").choice.value).toEqual({ a: 1, b: 2, c: [] });
    expect(read("32 0a 08 01 12 02 08 01 12 02 10 02").parts).toEqual({ 1: { a: 1, b: 2, c: [] } });
  });

  it("takes the last member of a oneof, and starts it anew", () => {
    expect(read("18 01 22 01 61").choice).toEqual({ case: "text", value: "a" });
    expect(read("4a 02 08 01 18 05 4a 02 10 02").choice.value).toEqual({ a: 0, b: 2, c: [] });
  });
});

describe("oneofs", () => {
  it("writes a member that is zero", () => {
    expect(write({ choice: { case: "count", value: 0 } })).toBe("18 00");
    expect(write({ choice: { case: "text", value: "" } })).toBe("22 00");
  });

  it("writes each member at the place of its number", () => {
    expect(write({ e: 1, choice: { case: "piece", value: { a: 0, b: 0, c: [] } } })).toBe("40 01 4a 00");
  });

  it.each([{ case: "other", value: 1 }, {}, null, 5])("refuses %j", (choice) => {
    expect(thrown(() => write({ choice }))).toMatchObject({ code: "wrong_type", path: "M.choice" });
  });
});

describe("maps", () => {
  it("reads a missing key or value as the default", () => {
    expect(read("2a 00 2a 03 0a 01 61").totals).toEqual({ "": 0, a: 0 });
    expect(read("32 00").parts).toEqual({ 0: { a: 0, b: 0, c: [] } });
    expect(read("52 03 12 01 61").flags).toEqual({ false: "a" });
  });

  it("holds any key as data", () => {
    const totals = JSON.parse('{"__proto__":1,"constructor":2}');
    const decoded = read(write({ totals })).totals;
    expect(Object.entries(decoded)).toEqual(Object.entries(totals));
    expect(Object.getPrototypeOf(decoded)).toBe(Object.prototype);
  });

  it.each([
    [{ totals: new Map([["a", 1]]) }, "M.totals"],
    [{ parts: { "01": { a: 0, b: 0, c: [] } } }, 'M.parts["01"]'],
    [{ flags: { yes: "" } }, "M.flags.yes"],
  ])("refuses %j", (value, path) => {
    expect(thrown(() => write(value))).toMatchObject({ code: "wrong_type", path });
  });
});

describe("unknown data", () => {
  const unknown = "a0 06 01 a9 06 01 02 03 04 05 06 07 08 b2 06 01 61 bb 06 08 01 bc 06 c5 06 01 02 03 04";

  it("is written back after a spread and a structured clone", () => {
    expect(toHex(M.encode(structuredClone({ ...read(`40 01 ${unknown}`) })))).toBe(`40 01 ${unknown}`);
  });

  it("takes in a known number with another wire type", () => {
    expect(read("45 01 00 00 00")).toEqual({ ...blank, $unknown: { protobuf: fromHex("45 01 00 00 00") } });
  });

  it("can be dropped or refused", () => {
    expect(read(unknown, { unknown: "drop" })).toStrictEqual(blank);
    expect(toHex(M.encode(read(unknown), { unknown: "drop" }))).toBe("");
    expect(thrown(() => read("12 03 a0 06 01", { unknown: "reject" }))).toMatchObject({
      code: "unknown_data",
      path: "M.part",
    });
  });

  it("leaves an undeclared value in an open enum, unless it is refused", () => {
    expect(read("40 07 58 05")).toEqual({ ...blank, e: 7, sparse: 5 });
    expect(write({ e: 7, sparse: 5 })).toBe("40 07 58 05");
    expect(read("40 01 58 0a", { unknown: "reject" })).toMatchObject({ e: 1, sparse: 10 });
    expect(thrown(() => read("40 02", { unknown: "reject" }))).toMatchObject({ code: "unknown_data", path: "M.e" });
    expect(thrown(() => read("58 05", { unknown: "reject" }))).toMatchObject({
      code: "unknown_data",
      path: "M.sparse",
    });
  });
});

describe("damage", () => {
  it.each([
    ["a length past the end", "12 05 08 01", "truncated", "M.part"],
    ["a length past the enclosing message", "12 02 1a 02 01 02", "truncated", "M.part.c"],
    ["a varint past the enclosing message", "3a 00 3a 01 08 01", "truncated", "M.items[1].a"],
    ["a varint past its packed run", "0a 02 01 80 01", "truncated", "M.numbers[1]"],
    ["field 0", "00 00", "malformed", "M"],
    ["wire type 7", "0f", "malformed", "M"],
    ["an end tag with no group", "0c", "malformed", "M"],
    ["a group that another's tag ends", "7b 74", "malformed", "M"],
    ["a group with no end", "7b 08 01", "truncated", "M"],
    ["a tag of six bytes", "88 80 80 80 80 00 01", "malformed", "M"],
    ["bad UTF-8", "22 02 c3 28", "malformed", "M.text"],
  ])("refuses %s", (_, hex, code, path) => {
    expect(thrown(() => read(hex))).toMatchObject({ name: "DecodeError", code, path });
  });

  it("names the place of a bad value", () => {
    const items = [0, 1, 2].map((index) => ({ a: 0, b: 0, c: index < 2 ? [] : [1, 2 ** 31] }));
    expect(thrown(() => write({ items })).message).toBe("M.items[2].c[1]: expected an int32, got 2147483648");
  });
});

describe("nesting", () => {
  const leaf = Node.decode(fromHex(""));
  const chain = (depth, data) => (depth === 0 ? { ...leaf, data } : { ...leaf, next: chain(depth - 1, data) });

  it("puts in lengths of every size at every level", () => {
    for (const size of [1, 100, 125, 126, 2040, 2048, 16370, 16384, 2 ** 21]) {
      const data = new Uint8Array(size).fill(size % 251);
      let expected = delimited(18, data);
      for (let depth = 0; depth < 6; depth++) expected = delimited(10, expected);
      const twice = Buffer.concat([
        delimited(26, expected),
        delimited(26, expected),
        delimited(34, Buffer.concat([fromHex("08 01"), delimited(18, expected)])),
      ]);
      const value = chain(6, data);
      expect(twice.equals(Node.encode({ ...leaf, children: [value, value], named: { 1: value } }))).toBe(true);
    }
  });

  it("puts in the lengths of a list whose messages change in size", () => {
    const sizes = [200, 200, 200, 5, 200, 200, 20_000, 20_000, 16_380, 125, 300, 300, 2 ** 21, 200];
    const items = sizes.map((size) => delimited(10, delimited(18, new Uint8Array(size).fill(size % 251))));
    const expected = delimited(10, Buffer.concat(items.map((item) => delimited(26, item))));
    expect(expected.equals(Node.encode(Node.decode(expected)))).toBe(true);
  });

  it("puts in the same lengths when they do not wait", () => {
    const small = protobufOf("message Node { Node next = 1; bytes data = 2; }", { optimize: "size" }).NodeCodec;
    for (const size of [126, 2048, 16370, 2 ** 21]) {
      const value = chain(6, new Uint8Array(size).fill(7));
      expect(Buffer.compare(small.encode(value), Node.encode(value))).toBe(0);
    }
  });

  it("stops at maxDepth, in unknown groups too", () => {
    const bytes = Node.encode(chain(101, leaf.data), { maxDepth: 101 });
    expect(thrown(() => Node.decode(bytes)).code).toBe("too_deep");
    expect(Node.decode(bytes, { maxDepth: 101 })).toEqual(chain(101, leaf.data));
    expect(thrown(() => Node.decode(new Uint8Array(1e6).fill(0x7b))).code).toBe("too_deep");
  });

  it("refuses a cycle, and the next call is whole", () => {
    const cycle = { ...leaf, children: [chain(1, new Uint8Array(5000))] };
    cycle.children.push(cycle);
    expect(thrown(() => Node.encode(cycle))).toMatchObject({ name: "EncodeError", code: "too_deep" });
    expect(toHex(Node.encode(chain(1, Uint8Array.of(7))))).toBe("0a 03 12 01 07");
  });
});

describe("proto2", () => {
  const { PCodec: P, SetCodec } = proto2Of(`
    enum Level { NONE = 0; HIGH = 2; }
    message Pair { required int32 a = 1; required int32 b = 2; }
    message Holder { optional Pair pair = 1; }
    message P {
      optional Holder holder = 1;
      optional group G = 2 { optional int32 x = 1; map<int32, int32> m = 3; }
      optional Level level = 3 [default = HIGH];
      repeated Level levels = 4 [packed = true];
      map<int32, Level> named = 5;
      oneof choice { Pair pair = 6; Level rank = 7; }
      extensions 100 to 200;
    }
    extend P { repeated string notes = 100; }
    message Set { option message_set_wire_format = true; extensions 4 to max; }
    extend Set { optional Pair member = 9; }`);
  const readP = (hex, options) => P.decode(fromHex(hex), options);

  it("checks required fields once all pieces are merged", () => {
    expect(readP("0a 04 0a 02 08 01 0a 00 0a 04 0a 02 10 02").holder).toEqual({ pair: { a: 1, b: 2 } });
    expect(thrown(() => readP("0a 04 0a 02 08 01"))).toMatchObject({ code: "missing_field", path: "P.holder.pair.b" });
  });

  it("does not let one piece run into the next", () => {
    expect(thrown(() => readP("32 03 08 01 10 32 01 02")).code).toBe("truncated");
  });

  it("forgets the pieces of a member that another replaced, but not for an unknown value", () => {
    expect(readP("32 02 08 01 38 02").choice).toEqual({ case: "rank", value: 2 });
    expect(readP("32 02 08 01 38 09 32 02 10 02").choice).toEqual({ case: "pair", value: { a: 1, b: 2 } });
  });

  it("reads and writes groups", () => {
    expect(toHex(P.encode(readP("13 08 05 14")))).toBe("13 08 05 14");
    expect(thrown(() => readP("13 08 05 1c")).code).toBe("malformed");
    expect(thrown(() => readP("13 1a 01 14")).code).toBe("malformed");
    expect(thrown(() => readP("13 08 05")).code).toBe("truncated");
  });

  it("moves undeclared values of a closed enum to the unknown data", () => {
    expect(readP("18 07 22 03 02 07 00 2a 04 08 01 10 07")).toEqual({
      levels: [2, 0],
      named: {},
      $unknown: { protobuf: fromHex("18 07 20 07 2a 04 08 01 10 07") },
    });
    expect(thrown(() => P.encode({ levels: [7], named: {} }))).toMatchObject({
      code: "out_of_range",
      path: "P.levels[0]",
    });
  });

  it("fills in defaults on request", () => {
    expect(readP("")).not.toHaveProperty("level");
    expect(readP("", { defaults: true }).level).toBe(2);
  });

  it("holds an extension under its full name", () => {
    expect(readP("a2 06 01 61")["[notes]"]).toEqual(["a"]);
  });

  it("reads a MessageSet in either order, and keeps the items that it does not know", () => {
    const value = SetCodec.decode(fromHex("0b 1a 04 08 01 10 02 10 09 0c 0b 10 0a 1a 00 0c"));
    expect(value["[member]"]).toEqual({ a: 1, b: 2 });
    expect(toHex(SetCodec.encode(value))).toBe("0b 10 09 1a 04 08 01 10 02 0c 0b 10 0a 1a 00 0c");
  });
});
