import { describe, expect, test } from "vitest";
import { protoCodec } from "../../../support/json.js";

const m = protoCodec(`google.protobuf.Timestamp at = 1; google.protobuf.Duration span = 2;
  google.protobuf.FieldMask mask = 3; google.protobuf.Value value = 4; google.protobuf.Struct struct = 5;
  google.protobuf.Int64Value count = 6; google.protobuf.Any any = 7; optional google.protobuf.NullValue nothing = 8;
  int32 id = 9;`);
const { types } = m.built.load("registry");

test.each([
  ["at", '"1969-12-31T23:59:59.999Z"', { seconds: -1n, nanos: 999_000_000 }],
  ["at", '"0001-01-01T00:00:00Z"', { seconds: -62135596800n, nanos: 0 }],
  ["at", '"9999-12-31T23:59:59.999999999Z"', { seconds: 253402300799n, nanos: 999_999_999 }],
  ["at", '"2020-02-29T00:00:00.000010Z"', { seconds: 1582934400n, nanos: 10_000 }],
  ["span", '"-0.500s"', { seconds: 0n, nanos: -500_000_000 }],
  ["span", '"-315576000000s"', { seconds: -315576000000n, nanos: 0 }],
  ["mask", '"user.displayName,id"', { paths: ["user.display_name", "id"] }],
  ["mask", '""', { paths: [] }],
  ["value", "null", { kind: { case: "nullValue", value: 0 } }],
  ["value", '"NaN"', { kind: { case: "stringValue", value: "NaN" } }],
  [
    "struct",
    '{"a":[true]}',
    {
      fields: { a: { kind: { case: "listValue", value: { values: [{ kind: { case: "boolValue", value: true } }] } } } },
    },
  ],
  ["count", '"0"', { value: 0n }],
  ["nothing", "null", 0],
  ["any", "{}", { typeUrl: "", value: new Uint8Array() }],
])("%s is %s", (name, text, value) => {
  expect(m.read(`{"${name}":${text}}`)[name]).toStrictEqual(value);
  expect(m.write(m.create({ [name]: value }))).toBe(`{"${name}":${text}}`);
});

test("a time with an offset is read as its instant", () => {
  expect(m.rewrite('{"at":"1970-01-01T08:00:00.5+08:30"}')).toBe('{"at":"1969-12-31T23:30:00.500Z"}');
});

test.each([
  ["at", '"2021-02-29T00:00:00Z"', "wrong_type"],
  ["at", '"2021-01-01T24:00:00Z"', "wrong_type"],
  ["at", '"2021-01-01T00:00:60Z"', "wrong_type"],
  ["at", '"2021-01-01 00:00:00Z"', "wrong_type"],
  ["at", '"2021-01-01T00:00:00"', "wrong_type"],
  ["at", '"0001-01-01T00:00:00+00:01"', "out_of_range"],
  ["span", '"1"', "wrong_type"],
  ["span", '"1.0000000001s"', "wrong_type"],
  ["span", '"315576000001s"', "out_of_range"],
  ["mask", '"a_b"', "wrong_type"],
  ["struct", "[]", "wrong_type"],
])("%s refuses %s", (name, text, code) => expect(m.readFailure(`{"${name}":${text}}`)).toBe(`${code} M.${name}`));

test.each([
  ["at", { seconds: 253402300800n, nanos: 0 }, "out_of_range M.at"],
  ["at", new Date(), "wrong_type M.at"],
  ["span", { seconds: 1n, nanos: -1 }, "out_of_range M.span"],
  ["mask", { paths: ["a_1"] }, "out_of_range M.mask.paths"],
  ["mask", { paths: ["a,b"] }, "out_of_range M.mask.paths"],
  ["value", { kind: { case: "numberValue", value: NaN } }, "out_of_range M.value"],
  ["value", {}, "missing_field M.value.kind"],
])("%s does not write %o", (name, value, failure) => expect(m.writeFailure(m.create({ [name]: value }))).toBe(failure));

describe("Any", () => {
  const options = { types };
  const rewrite = (text, more) => m.write(m.read(`{"any":${text}}`, { types, ...more }), options).slice(7, -1);

  test("holds Protobuf bytes, wherever @type stands", () => {
    for (const text of ['{"@type":"x/M","id":1}', '{ "id": 1 , "@type": "x/M" }', '{"at":null,"@type":"x/M","id":1}']) {
      expect(m.read(`{"any":${text}}`, options).any).toStrictEqual({ typeUrl: "x/M", value: Uint8Array.of(0x48, 1) });
    }
  });

  test.each([
    '{"@type":"x/M"}',
    '{"@type":"x/M","value":1,"id":2}',
    '{"@type":"x/google.protobuf.Duration","value":"1.500s"}',
    '{"@type":"x/google.protobuf.Any","value":{"@type":"x/google.protobuf.Value","value":null}}',
  ])("comes back as %s", (text) => expect(rewrite(text)).toBe(text));

  test("keeps unknown JSON in its contents for as long as they stay the same", () => {
    const text = '{"@type":"x/M","new":1,"id":2}';
    expect(rewrite(text)).toBe(text);
    expect(rewrite(text, { unknown: "drop" })).toBe('{"@type":"x/M","id":2}');
    const value = m.read(`{"any":${text}}`, options);
    value.any.value = Uint8Array.of(0x48, 3);
    expect(m.write(value, options)).toBe('{"any":{"@type":"x/M","id":3}}');
  });

  test("needs its type in the registry", () => {
    expect(m.readFailure('{"any":{"@type":"x/M"}}')).toBe("unresolved_type M.any");
    expect(m.readFailure('{"any":{"@type":"x/constructor"}}', options)).toBe("unresolved_type M.any");
    expect(m.readFailure('{"any":{"id":1}}', options)).toBe('missing_field M.any["@type"]');
    expect(m.writeFailure(m.create({ any: { typeUrl: "x/N", value: new Uint8Array() } }), options)).toBe(
      "unresolved_type M.any",
    );
  });

  test("reports an error in its contents at the place in the whole text", () => {
    const text = '{"any":{"@type":"x/M","id":true}}';
    expect(m.readError(text, options).message).toBe(
      `M.any.id: expected an integer, got boolean (at byte ${text.indexOf("true")})`,
    );
  });

  test("counts towards the depth", () => {
    const nested = (depth) => `${'{"@type":"x/M","any":'.repeat(depth)}{}${"}".repeat(depth)}`;
    expect(rewrite(nested(20))).toBe(nested(20));
    expect(m.readError(`{"any":${nested(120)}}`, options).code).toBe("too_deep");
  });
});
