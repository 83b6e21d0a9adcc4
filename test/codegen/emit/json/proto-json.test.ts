import { describe, expect, test } from "vitest";
import { build } from "../../../support/build.js";
import { jsonCodec, protoCodec } from "../../../support/json.js";

const status = "enum Status { NONE = 0; PAID = 1; }";

describe("scalars", () => {
  const m = protoCodec(`int32 i = 1; uint32 u = 2; int64 l = 3; fixed64 ul = 4; float f = 5; double d = 6;
    bool b = 7; string s = 8; bytes y = 9;`);

  test.each([
    ["i", "-2147483648", -2147483648],
    ["i", '"2147483647"', 2147483647],
    ["i", "1e5", 100000],
    ["i", '"1.50e1"', 15],
    ["i", "100000.000", 100000],
    ["i", "-0", 0],
    ["i", '"\\u0031"', 1],
    ["u", "4294967295", 4294967295],
    ["l", "9223372036854775807", 2n ** 63n - 1n],
    ["l", '"-9223372036854775808"', -(2n ** 63n)],
    ["l", "1234567890123456789", 1234567890123456789n],
    ["l", "1.234567890123456789e18", 1234567890123456789n],
    ["l", "-4294967297", -4294967297n],
    ["ul", '"18446744073709551615"', 2n ** 64n - 1n],
    ["f", "0.1", Math.fround(0.1)],
    ["f", '"-Infinity"', -Infinity],
    ["d", '"NaN"', NaN],
    ["d", '"1.5"', 1.5],
    ["d", "-0", -0],
    ["y", '"-_8"', Uint8Array.of(0xfb, 0xff)],
    ["y", '"\\u002b\\/8="', Uint8Array.of(0xfb, 0xff)],
    ["s", "null", ""],
  ])("%s reads %s", (name, text, value) => expect(m.read(`{"${name}":${text}}`)[name]).toEqual(value));

  test.each([
    ["i", "2147483648", "out_of_range"],
    ["i", "0.5", "out_of_range"],
    ["i", "1e999999999", "out_of_range"],
    ["i", '" 1"', "wrong_type"],
    ["i", '""', "wrong_type"],
    ["i", "+1", "malformed"],
    ["i", "true", "wrong_type"],
    ["u", "-1", "out_of_range"],
    ["l", "9223372036854775808", "out_of_range"],
    ["ul", '"-1"', "out_of_range"],
    ["f", "3.5e38", "out_of_range"],
    ["d", "1e999", "out_of_range"],
    ["d", "NaN", "malformed"],
    ["b", '"true"', "wrong_type"],
    ["s", "1", "wrong_type"],
    ["s", '"\\ud800"', "malformed"],
    ["y", '"A"', "wrong_type"],
    ["y", '"AA=A"', "wrong_type"],
  ])("%s refuses %s", (name, text, code) => {
    expect(m.readError(`{"${name}":${text}}`)).toMatchObject({ code, path: `M.${name}`, offset: name.length + 4 });
  });

  test.each([
    ["l", -(2n ** 63n), '"-9223372036854775808"'],
    ["ul", 2n ** 64n - 1n, '"18446744073709551615"'],
    ["f", Math.fround(0.1), "0.1"],
    ["f", 3.4028234663852886e38, "3.402823466e+38"],
    ["d", NaN, '"NaN"'],
    ["d", Infinity, '"Infinity"'],
    ["d", -0, "-0"],
    ["s", "\ud800", '"\ufffd"'],
    ["s", "\n\ud800", '"\\n\ufffd"'],
  ])("%s writes %s", (name, value, text) => expect(m.write(m.create({ [name]: value }))).toBe(`{"${name}":${text}}`));

  test.each([
    ["i", 0.5, "out_of_range"],
    ["i", NaN, "out_of_range"],
    ["i", "1", "wrong_type"],
    ["u", -1, "out_of_range"],
    ["l", 0, "wrong_type"],
    ["l", 2n ** 63n, "out_of_range"],
    ["ul", -1n, "out_of_range"],
    ["f", 1e39, "out_of_range"],
    ["b", 0, "wrong_type"],
    ["s", null, "wrong_type"],
    ["s", undefined, "missing_field"],
    ["y", [], "wrong_type"],
  ])("%s does not write %s", (name, value, code) => {
    expect(m.writeFailure({ ...m.create(), [name]: value })).toBe(`${code} M.${name}`);
  });
});

describe("fields", () => {
  const m = protoCodec(
    `string user_name = 1; Status status = 2 [json_name = "state"]; repeated M children = 3; map<sint64, bool> flags = 4;
    optional int32 age = 5; oneof pay { int32 cash = 6; M card = 7; }`,
    status,
  );
  const value = m.create({ userName: "a", status: 1, children: [m.create()] });

  test("zero values are left out, unless the field has presence", () => {
    expect(m.write(m.create({ age: 0, pay: { case: "cash", value: 0 } }))).toBe('{"age":0,"cash":0}');
  });

  test("options change how they are written, and a reader takes each form", () => {
    const forms = [
      [{}, '{"userName":"a","state":"PAID","children":[{}]}'],
      [{ protoNames: true }, '{"user_name":"a","status":"PAID","children":[{}]}'],
      [{ enumNumbers: true }, '{"userName":"a","state":1,"children":[{}]}'],
      [
        { defaults: true },
        '{"userName":"a","state":"PAID","children":[{"userName":"","state":"NONE","children":[],"flags":{}}],"flags":{}}',
      ],
    ];
    for (const [options, text] of forms) {
      expect(m.write(value, options)).toBe(text);
      expect(m.read(text)).toStrictEqual(value);
    }
  });

  test("undeclared properties are not written", () => expect(m.write({ ...m.create(), secret: 1 })).toBe("{}"));

  test("null stands for an absent field, but not for an item", () => {
    expect(m.read('{"age":null,"children":null,"cash":null,"card":{}}')).toStrictEqual(
      m.create({ pay: { case: "card", value: m.create() } }),
    );
    expect(m.readFailure('{"children":[{},null]}')).toBe("wrong_type M.children[1]");
  });

  test("a field may come once, under any of its names, and so may a oneof", () => {
    expect(m.readFailure('{"userName":"a","age":1,"user_name":"b"}')).toBe("duplicate_field M.userName");
    expect(m.readFailure('{"cash":1,"card":{}}')).toBe("duplicate_field M.card");
  });

  test("duplicates are found in a wide message", () => {
    const wide = protoCodec(Array.from({ length: 70 }, (_, index) => `int32 f${index} = ${index + 1};`).join(""));
    expect(wide.rewrite('{"f69":1,"f5":2,"f37":3,"f21":4}')).toBe('{"f5":2,"f21":4,"f37":3,"f69":1}');
    expect(wide.readFailure('{"f69":1,"f5":2,"f69":3}')).toBe("duplicate_field M.f69");
  });

  test("map keys are checked both ways", () => {
    const text = '{"flags":{"7":false,"-9223372036854775808":true}}';
    expect(m.rewrite(text)).toBe(text);
    expect(m.readFailure('{"flags":{"07":true}}')).toBe('wrong_type M.flags["07"]');
    expect(m.writeFailure(m.create({ flags: { "9223372036854775808": true } }))).toMatch(/^out_of_range M.flags/);
    expect(m.writeFailure(m.create({ flags: new Map([["1", true]]) }))).toBe("wrong_type M.flags");
  });

  test("a write error has the path to the value", () => {
    const bad = m.create({ pay: { case: "card", value: m.create({ age: "1" }) } });
    expect(m.writeFailure(m.create({ children: [value, bad] }))).toBe("wrong_type M.children[1].card.age");
    expect(m.writeFailure(m.create({ age: 1, pay: { case: "cheque", value: 1 } }))).toBe("wrong_type M.pay");
    expect(m.writeFailure(m.create({ pay: null }))).toBe("wrong_type M.pay");
  });
});

describe("proto2", () => {
  const text = `syntax = "proto2"; enum Level { LOW = 1; HIGH = 2; }
    message M { required int32 id = 1; optional Level level = 2 [default = HIGH]; extensions 10 to 20; }
    extend M { optional string owner = 10; repeated int32 marks = 11; }`;
  const m = jsonCodec(build({ "a.proto": text }));

  test("a required field must be there, and is written when zero", () => {
    expect(m.readFailure('{"id":null}')).toBe("missing_field M.id");
    expect(m.write({ id: 0 })).toBe('{"id":0}');
  });

  test("defaults are filled in on request", () => {
    expect(m.read('{"id":1}')).toStrictEqual({ id: 1 });
    expect(m.read('{"id":1}', { defaults: true })).toStrictEqual({ id: 1, level: 2 });
    expect(m.rewrite('{"id":1,"level":"NEW"}', { defaults: true })).toBe('{"id":1,"level":"NEW"}');
  });

  test("extensions go by their full name in brackets", () => {
    expect(m.read('{"id":1,"[owner]":"a","[marks]":[]}')).toStrictEqual({ id: 1, "[owner]": "a" });
    expect(m.write({ id: 1, "[owner]": "a", "[marks]": [] })).toBe('{"id":1,"[owner]":"a"}');
  });

  test("a closed enum keeps an undeclared number out of its field", () => {
    expect(m.read('{"id":1,"level":9}').level).toBeUndefined();
    expect(m.rewrite('{"id":1,"level":9}')).toBe('{"id":1,"level":9}');
    expect(m.writeFailure({ id: 1, level: 9 })).toBe("out_of_range M.level");
  });
});
