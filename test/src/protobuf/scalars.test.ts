import { describe, expect, it } from "vitest";
import { DecodeError, EncodeError } from "../../../src/index.js";
import { fromHex, thrown, toHex } from "../../support/build.js";
import { protobufOf } from "./support.js";

const names =
  "int32 uint32 sint32 fixed32 sfixed32 int64 uint64 sint64 fixed64 sfixed64 float double bool string bytes".split(" ");
const module = protobufOf(names.map((name) => `message T${name} { ${name} v = 1; }`).join("\n"));
const codec = (name) => module[`T${name}Codec`];

describe("scalars", () => {
  it.each([
    ["int32", -1, "08 ff ff ff ff ff ff ff ff ff 01"],
    ["int32", 2 ** 31 - 1, "08 ff ff ff ff 07"],
    ["uint32", 2 ** 32 - 1, "08 ff ff ff ff 0f"],
    ["sint32", -(2 ** 31), "08 ff ff ff ff 0f"],
    ["fixed32", 2 ** 32 - 2, "0d fe ff ff ff"],
    ["sfixed32", -2, "0d fe ff ff ff"],
    ["int64", -(2n ** 63n), "08 80 80 80 80 80 80 80 80 80 01"],
    ["uint64", 2n ** 64n - 1n, "08 ff ff ff ff ff ff ff ff ff 01"],
    ["uint64", 2n ** 32n, "08 80 80 80 80 10"],
    ["sint64", -(2n ** 31n) - 1n, "08 81 80 80 80 10"],
    ["fixed64", 2n ** 63n, "09 00 00 00 00 00 00 00 80"],
    ["sfixed64", -2n, "09 fe ff ff ff ff ff ff ff"],
    ["float", 1.5, "0d 00 00 c0 3f"],
    ["float", -0, "0d 00 00 00 80"],
    ["double", -0, "09 00 00 00 00 00 00 00 80"],
    ["double", Infinity, "09 00 00 00 00 00 00 f0 7f"],
    ["bool", true, "08 01"],
    ["string", "\ufeffé", "0a 05 ef bb bf c3 a9"],
    ["bytes", Uint8Array.of(0, 255), "0a 02 00 ff"],
    ["int64", 0n, ""],
    ["bytes", new Uint8Array(0), ""],
  ])("%s %s is %s", (name, v, hex) => {
    expect(toHex(codec(name).encode({ v }))).toBe(hex);
    expect(codec(name).decode(fromHex(hex))).toStrictEqual({ v });
  });

  it.each([
    ["int32", [1.5, Number.NaN, 2 ** 31, -(2 ** 31) - 1, Infinity], "out_of_range"],
    ["uint32", [-1, 2 ** 32, 0.5], "out_of_range"],
    ["sint32", [2 ** 31], "out_of_range"],
    ["fixed32", [-1], "out_of_range"],
    ["sfixed32", [2 ** 31], "out_of_range"],
    ["int64", [2n ** 63n], "out_of_range"],
    ["sint64", [-(2n ** 63n) - 1n], "out_of_range"],
    ["uint64", [-1n, 2n ** 64n], "out_of_range"],
    ["fixed64", [-1n], "out_of_range"],
    ["float", [1e39], "out_of_range"],
    ["int32", ["1", 1n, null, false, {}], "wrong_type"],
    ["int64", [1, 0, "1", null], "wrong_type"],
    ["double", ["1", 1n, null], "wrong_type"],
    ["bool", [0, 1, "true"], "wrong_type"],
    ["string", [0, null, ["a"]], "wrong_type"],
    ["bytes", ["", [], new Uint16Array(0)], "wrong_type"],
    ["string", [undefined], "missing_field"],
  ])("%s refuses %s", (name, values, code) => {
    for (const v of values) {
      const error = thrown(() => codec(name).encode({ v }));
      expect(error).toBeInstanceOf(EncodeError);
      expect(error).toMatchObject({ code, path: `T${name}.v` });
    }
  });

  it("cuts a wide varint down to 32 bits, but sees all of it in a bool", () => {
    expect(codec("int32").decode(fromHex("08 81 80 80 80 10")).v).toBe(1);
    expect(codec("bool").decode(fromHex("08 80 80 80 80 10")).v).toBe(true);
  });

  it.each([
    ["int32", "08", "truncated"],
    ["int32", "08 80", "truncated"],
    ["int64", "08 ff ff ff ff ff ff ff ff ff ff 01", "malformed"],
    ["double", "09 00 00 00", "truncated"],
    ["string", "0a 05 61", "truncated"],
    ["string", "0a 81 80 80 80 10 61", "truncated"],
    ["bytes", "0a ff ff ff ff 0f", "truncated"],
  ])("%s refuses the bytes %s", (name, hex, code) => {
    const error = thrown(() => codec(name).decode(fromHex(hex)));
    expect(error).toBeInstanceOf(DecodeError);
    expect(error).toMatchObject({ code, path: `T${name}.v` });
    expect(error.offset).toBeLessThanOrEqual(fromHex(hex).length);
  });
});

describe("text", () => {
  const { encode, decode } = codec("string");
  const lengths = [...Array(300).keys(), 5460, 5461, 5462, 16380, 16383, 16384, 70000];

  it("writes half a surrogate pair as U+FFFD at every length", () => {
    for (const length of lengths) {
      const padding = "a".repeat(length);
      expect(decode(encode({ v: `${padding}\ud83d` })).v).toBe(`${padding}\ufffd`);
      expect(decode(encode({ v: `\ude00${padding}` })).v).toBe(`\ufffd${padding}`);
    }
  });

  it("gets the length right where UTF-8 outgrows the room for it", () => {
    for (const unit of ["a", "é", "語", "🙂"]) {
      for (const length of lengths.slice(1)) {
        const v = unit.repeat(length);
        const bytes = encode({ v });
        expect(Buffer.from(v).equals(bytes.subarray(-Buffer.byteLength(v)))).toBe(true);
        expect(decode(bytes).v).toBe(v);
      }
    }
  });
});
