import suite from "msgpack-test-suite";
import { describe, expect, test } from "vitest";
import { fromHex } from "../../support/build.js";
import { fieldCodec } from "../../support/key-map.js";

const codecs = new Map();
function codec(type) {
  if (!codecs.has(type)) codecs.set(type, fieldCodec(type));
  return codecs.get(type);
}

const ranges = [8, 16, 32, 64].flatMap((bits) => [
  [`int${bits}`, -(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n],
  [`uint${bits}`, 0n, 2n ** BigInt(bits) - 1n],
]);
const inType = (type, integer) => (type.endsWith("64") ? integer : Number(integer));
const slot = (hex) => `91 ${hex.replaceAll("-", " ")}`;

/** The typed fields that an entry of the suite fits, each with the value that it must give. */
function readingsOf(entry) {
  if ("nil" in entry)
    return [
      ["any", null],
      ["string?", undefined],
    ];
  if ("bool" in entry) return [["bool", entry.bool]];
  if ("string" in entry) return [["string", entry.string]];
  if ("binary" in entry) return [["bytes", fromHex(entry.binary.replaceAll("-", ""))]];
  if ("array" in entry) return [["any[]", entry.array]];
  if ("map" in entry) return [["map<string, any>", entry.map]];
  if ("timestamp" in entry) return [["timestamp", { seconds: BigInt(entry.timestamp[0]), nanos: entry.timestamp[1] }]];
  if ("ext" in entry) return [["any", { $extension: entry.ext[0], bytes: fromHex(entry.ext[1].replaceAll("-", "")) }]];
  if (!("bignum" in entry) && !Number.isInteger(entry.number))
    return [
      ["float", entry.number],
      ["double", entry.number],
    ];
  const integer = BigInt(entry.bignum ?? entry.number);
  return ranges
    .filter(([, least, most]) => integer >= least && integer <= most)
    .map(([type]) => [type, inType(type, integer)]);
}

describe("msgpack-test-suite", () => {
  test.each(Object.entries(suite))("%s reads through typed fields, and is written in a listed form", (_, entries) => {
    for (const entry of entries) {
      const forms = entry.msgpack.map(slot);
      expect(readingsOf(entry)).not.toEqual([]);
      for (const [type, x] of readingsOf(entry)) {
        for (const form of forms) expect(codec(type).read(form).x).toStrictEqual(x);
        expect(forms).toContain(codec(type).write({ x }));
      }
      for (const form of forms) expect(forms).toContain(codec("any").rewrite(form));
    }
  });

  test("every encoding that is cut short is refused, whether it is read or skipped", () => {
    for (const entry of Object.values(suite).flat()) {
      for (const form of entry.msgpack.map(slot)) {
        for (let end = 3; end < form.length; end += 3) {
          expect(codec(readingsOf(entry)[0][0]).readError(form.slice(0, end)).code).toBe("truncated");
          expect(codec("bool").readError(`92 c2 ${form.slice(3, end)}`).code).toBe("truncated");
        }
      }
    }
  });
});

const newYear = 1_577_836_800n;

test.each([
  ["int32", 127, "7f"],
  ["int32", 128, "cc 80"],
  ["int32", -32, "e0"],
  ["int32", -33, "d0 df"],
  ["int16", -129, "d1 ff 7f"],
  ["int32", 65_536, "ce 00 01 00 00"],
  ["int64", 1n, "01"],
  ["int64", 2n ** 32n, "cf 00 00 00 01 00 00 00 00"],
  ["int64", -(2n ** 31n), "d2 80 00 00 00"],
  ["int64", -(2n ** 31n) - 1n, "d3 ff ff ff ff 7f ff ff ff"],
  ["float", 1, "ca 3f 80 00 00"],
  ["double", 1, "cb 3f f0 00 00 00 00 00 00"],
  ["double", -0, "cb 80 00 00 00 00 00 00 00"],
  ["double", Number.NEGATIVE_INFINITY, "cb ff f0 00 00 00 00 00 00"],
  ["timestamp", { seconds: newYear, nanos: 0 }, "d6 ff 5e 0b e1 00"],
  ["datetimeoffset", { seconds: newYear - 9n * 3600n, nanos: 0, offsetMinutes: 540 }, "92 d6 ff 5e 0b e1 00 cd 02 1c"],
  ["datetimeoffset", { seconds: newYear + 3600n, nanos: 0, offsetMinutes: -60 }, "92 d6 ff 5e 0b e1 00 d0 c4"],
  ["duration", { seconds: 1n, nanos: 0 }, "ce 00 98 96 80"],
  ["duration", { seconds: 0n, nanos: -100 }, "ff"],
  ["decimal", "1.50", "a4 31 2e 35 30"],
  [
    "uuid",
    "aaaaaaaa-aaaa-aaaa-aaaa-aaaaaaaaaaaa",
    `d9 24 ${[8, 4, 4, 4, 12]
      .map((size) => "61 ".repeat(size))
      .join("2d ")
      .trim()}`,
  ],
  ["map<int32, bool>", { "-1": true }, "81 ff c3"],
  ["map<uint64, bool>", { "18446744073709551615": true }, "81 cf ff ff ff ff ff ff ff ff c3"],
  ["map<bool, int8>", { false: 1 }, "81 c2 01"],
  ["int8?[]", [null, 1], "92 c0 01"],
  ["any", new Date(Number(newYear) * 1000), "d6 ff 5e 0b e1 00"],
  ["any", 2n ** 60n, "cf 10 00 00 00 00 00 00 00"],
])("a %s has the layout of .NET, both ways (%#)", (type, x, hex) => {
  expect(codec(type).write({ x })).toBe(slot(hex));
  expect(codec(type).read(slot(hex))).toStrictEqual({ x });
});

test.each(ranges)("%s holds its range and nothing beyond", (type, least, most) => {
  for (const integer of [least, most]) {
    const value = { x: inType(type, integer) };
    expect(codec(type).decode(codec(type).encode(value))).toEqual(value);
  }
  for (const integer of [least - 1n, most + 1n]) {
    expect(codec(type).writeError({ x: inType(type, integer) })).toMatchObject({ code: "out_of_range", path: "M.x" });
    const form = codec("any").write({
      x: integer < -(2n ** 63n) || integer >= 2n ** 64n ? Number(integer) * 2 : integer,
    });
    expect(codec(type).readError(form)).toMatchObject({ code: "out_of_range", path: "M.x", offset: 1 });
  }
});

test("an integer has one type, however it arrives", () => {
  for (const form of ["cc 07", "cf 00 00 00 00 00 00 00 07", "ca 40 e0 00 00", "cb 40 1c 00 00 00 00 00 00"]) {
    expect(["int32", "int64", "double"].map((type) => codec(type).read(slot(form)).x)).toEqual([7, 7n, 7]);
  }
  expect(codec("int32").read("91 ca 80 00 00 00").x).toBe(0);
});

test.each([
  ["int32", "ca 3f 00 00 00", "out_of_range"],
  ["int64", "cb 7f f8 00 00 00 00 00 00", "out_of_range"],
  ["int32", "a1 31", "wrong_type"],
  ["int32", "c1", "malformed"],
  ["float", "cb 7f e0 00 00 00 00 00 00", "out_of_range"],
  ["bool", "01", "wrong_type"],
  ["string", "c4 00", "wrong_type"],
  ["string", "a2 c3 28", "malformed"],
  ["string", "a3 ed a0 80", "malformed"],
  ["string", "a2 c0 80", "malformed"],
  ["uuid", "a1 61", "wrong_type"],
  ["decimal", "a3 31 65 35", "wrong_type"],
  ["timestamp", "d6 01 00 00 00 00", "wrong_type"],
  ["timestamp", "d5 ff 00 00", "malformed"],
  ["timestamp", "d7 ff ff ff ff ff 00 00 00 00", "malformed"],
])("a %s refuses %s where it starts", (type, hex, code) => {
  expect(codec(type).readError(slot(hex))).toMatchObject({ name: "DecodeError", code, path: "M.x", offset: 1 });
});

test.each([
  ["int32", 1.5, "out_of_range"],
  ["int32", Number.NaN, "out_of_range"],
  ["int32", "1", "wrong_type"],
  ["int32", 1n, "wrong_type"],
  ["int64", 1, "wrong_type"],
  ["float", 1e39, "out_of_range"],
  ["double", "1", "wrong_type"],
  ["bool", 0, "wrong_type"],
  ["string", undefined, "missing_field"],
  ["string?", null, "wrong_type"],
  ["bytes", [1], "wrong_type"],
  ["uuid", "x", "wrong_type"],
  ["duration", { seconds: 0n, nanos: 50 }, "out_of_range"],
  ["duration", { seconds: 2n ** 62n, nanos: 0 }, "out_of_range"],
  ["timestamp", { seconds: 0n, nanos: -1 }, "out_of_range"],
  ["string[]", "ab", "wrong_type"],
  ["map<string, bool>", new Map([["a", true]]), "wrong_type"],
  ["any", new Set(), "wrong_type"],
  ["any", () => 1, "wrong_type"],
  ["any?", null, "wrong_type"],
])("a %s is not written from bad value %#", (type, x, code) => {
  expect(codec(type).writeError({ x })).toMatchObject({ name: "EncodeError", code, path: "M.x" });
});

test("map keys are checked, and may arrive as strings", () => {
  expect(codec("map<int8, bool>").read("91 81 a2 2d 31 c3").x).toEqual({ "-1": true });
  expect(codec("map<int8, bool>").readError("91 81 cc 80 c3").code).toBe("out_of_range");
  for (const key of ["01", "1.0", "", "128"]) {
    expect(codec("map<int8, bool>").writeError({ x: { [key]: true } }).path).toBe(`M.x[${JSON.stringify(key)}]`);
  }
  expect(codec("map<bool, bool>").writeError({ x: { yes: true } }).code).toBe("wrong_type");
});
