import { describe, expect, test } from "vitest";
import { object, schemaCodec } from "../../../support/json.js";

const string = { type: "string" };
const integer = { type: "integer" };

describe("numbers", () => {
  const m = schemaCodec(object({ i: integer, l: { ...integer, format: "int64" }, n: { type: "number" }, any: {} }));

  test("NaN and the infinities are errors, never null", () => {
    for (const value of [NaN, Infinity, -Infinity]) {
      for (const name of ["i", "n", "any"]) expect(m.writeFailure({ [name]: value })).toBe(`out_of_range M.${name}`);
    }
    expect(m.readFailure('{"n":"NaN"}')).toBe("wrong_type M.n");
    expect(m.readFailure('{"any":1e999}')).toBe("out_of_range M.any");
  });

  test("a bare 19-digit integer is exact, or an error", () => {
    for (const name of ["l", "any"]) {
      const text = `{"${name}":1234567890123456789}`;
      expect(m.read(text)).toStrictEqual({ [name]: 1234567890123456789n });
      expect(m.rewrite(text)).toBe(text);
    }
    for (const name of ["i", "n"])
      expect(m.readFailure(`{"${name}":1234567890123456789}`)).toBe(`out_of_range M.${name}`);
  });

  test("a huge number stays a number", () => {
    for (const n of [2 ** 53, 2 ** 63, 2 ** 64, 1e20, -1e19, 1e300]) {
      expect(m.read(m.write({ n, any: n }))).toStrictEqual({ n, any: n });
    }
  });

  test("1.0 is an integer, and a number in quotes is not", () => {
    expect(m.read('{"i":1.0}')).toStrictEqual({ i: 1 });
    for (const name of ["i", "l", "n"]) expect(m.readFailure(`{"${name}":"1"}`)).toBe(`wrong_type M.${name}`);
  });
});

test("absent, null and the default stay distinct", () => {
  const m = schemaCodec(object({ a: { type: ["integer", "null"], default: 5 }, b: string }));
  for (const text of ["{}", '{"a":null}', '{"a":5}', '{"a":0,"b":""}']) expect(m.rewrite(text)).toBe(text);
  expect(m.read("{}", { defaults: true })).toStrictEqual({ a: 5 });
  expect(m.read('{"a":null}', { defaults: true })).toStrictEqual({ a: null });
  expect(m.readFailure('{"b":null}')).toBe("wrong_type M.b");
});

test("half a surrogate pair comes back", () => {
  expect(schemaCodec(string).rewrite('"a\\ud800"')).toBe('"a\\ud800"');
});

test("an undeclared enum value stays in its field", () => {
  const m = schemaCodec(object({ s: { enum: ["a", "b"] }, n: { enum: [1, 2] } }));
  expect(m.rewrite('{"s":"c","n":3}')).toBe('{"s":"c","n":3}');
  expect(m.readFailure('{"s":"c"}', { unknown: "reject" })).toBe("unknown_data M.s");
  expect(m.readFailure('{"s":1}')).toBe("wrong_type M.s");
});

test("a constant is checked both ways", () => {
  const m = schemaCodec(object({ v: { const: 2 } }, ["v"]));
  expect(m.read('{"v":2.0}')).toStrictEqual({ v: 2 });
  expect(m.readFailure('{"v":3}')).toBe("wrong_type M.v");
  expect(m.writeFailure({ v: "2" })).toBe("wrong_type M.v");
});

test("a tuple has a type for each place", () => {
  const m = schemaCodec({ type: "array", prefixItems: [string, integer], minItems: 1, items: false });
  for (const text of ['["a"]', '["a",1]']) expect(m.rewrite(text)).toBe(text);
  expect(["[]", '["a","b"]', '["a",1,2]'].map((text) => m.readFailure(text))).toEqual([
    "missing_field M[0]",
    "wrong_type M[1]",
    "wrong_type M[2]",
  ]);
  expect([[], ["a", 1, 2]].map((value) => m.writeFailure(value))).toEqual(["missing_field M[0]", "wrong_type M[2]"]);
});

test("extra properties have the type of their pattern, and the rest is unknown data", () => {
  const m = schemaCodec({ ...object({ id: integer }), patternProperties: { "^x-": string, unknown: integer } });
  const text = '{"id":1,"x-a":"b","other":true,"$unknown":1}';
  expect(m.read(text)).toStrictEqual({
    id: 1,
    "x-a": "b",
    $unknown: {
      json: [
        ["other", "true"],
        ["$unknown", "1"],
      ],
    },
  });
  expect(m.rewrite(text)).toBe(text);
  expect(m.readFailure('{"x-a":1}')).toBe('wrong_type M["x-a"]');
  expect(m.writeFailure({ "x-a": 1 })).toBe('wrong_type M["x-a"]');
});

test("names that every object inherits are ordinary data", () => {
  const m = schemaCodec(
    object({ constructor: string, ["__proto__"]: object({ a: integer }), toString: integer }, ["constructor"]),
  );
  const text = '{"constructor":"a","__proto__":{"a":1}}';
  expect(Object.keys(m.read(text))).toEqual(["constructor", "__proto__"]);
  expect(m.rewrite(text)).toBe(text);
  expect(m.readFailure("{}")).toBe("missing_field M.constructor");
  expect(m.writeFailure({})).toBe("missing_field M.constructor");
});

test("free-form data is refused where JSON.stringify would change it", () => {
  const m = schemaCodec({});
  for (const value of [new Date(), new Map(), Uint8Array.of(1), () => 1, Symbol("a")]) {
    expect(m.writeFailure({ a: [value] })).toBe("wrong_type M.a[0]");
  }
  expect(m.writeFailure([undefined])).toBe("missing_field M[0]");
  expect(m.write({ a: undefined })).toBe("{}");
});

describe("untagged unions", () => {
  test("the kind of a value picks the branch", () => {
    const m = schemaCodec({ anyOf: [string, { type: "array", items: integer }, { type: "boolean" }] });
    for (const text of ['"a"', "[1]", "false"]) expect(m.rewrite(text)).toBe(text);
    expect(m.readFailure('[1,"a"]')).toBe("wrong_type M[1]");
    expect(m.readError("1").message).toMatch(/expected string or array or boolean, got number/);
    expect(m.writeFailure({})).toBe("wrong_type M");
  });

  test("of objects, the one with the fewest unknown properties wins, and a failed branch leaves no trace", () => {
    const m = schemaCodec({
      anyOf: [object({ a: integer, b: string }), object({ a: integer }), object({ a: integer, b: integer })],
    });
    expect(m.read('{"a":1,"b":2}')).toStrictEqual({ a: 1, b: 2 });
    expect(m.write({ a: 1, b: 2 })).toBe('{"a":1,"b":2}');
    expect(m.rewrite('{"a":1,"b":2,"c":3}')).toBe('{"a":1,"b":2,"c":3}');
  });

  test("one branch's unknown data is not another's property", () => {
    const m = schemaCodec({
      anyOf: [
        object({ a: integer }),
        { ...object({ x: string }), additionalProperties: { type: ["object", "integer"] } },
      ],
    });
    expect(m.rewrite('{"a":1,"x":5}')).toBe('{"a":1,"x":5}');
  });

  test("nested ones do not try every combination", () => {
    const branch = (last) => object({ next: { $ref: "#" }, last }, ["last"]);
    const m = schemaCodec({ anyOf: [branch(string), branch(integer), branch({ type: "boolean" })] });
    const nested = (inner) => `${'{"next":'.repeat(90)}${inner}${',"last":true}'.repeat(90)}`;
    expect(m.rewrite(nested('{"last":1}'))).toBe(nested('{"last":1}'));
    expect(m.readError(nested('{"last":null}')).code).toBe("wrong_type");
  });
});
