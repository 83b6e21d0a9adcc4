import { create, fromJson, toBinary } from "@bufbuild/protobuf";
import { BytesValueSchema, StructSchema } from "@bufbuild/protobuf/wkt";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compare, configured } from "../../compat/support.js";
import { build, thrown, typeErrors } from "../../support/build.js";

const sources = {
  "a.proto": `syntax = "proto3";
    import "google/protobuf/duration.proto";
    import "google/protobuf/struct.proto";
    import "google/protobuf/wrappers.proto";
    message M {
      google.protobuf.Struct data = 1;
      google.protobuf.Value any = 2;
      google.protobuf.ListValue list = 3;
      google.protobuf.StringValue name = 4;
      google.protobuf.Int64Value count = 5;
      repeated google.protobuf.BoolValue flags = 6;
      map<string, google.protobuf.Value> tags = 7;
      oneof choice { google.protobuf.BytesValue blob = 8; google.protobuf.DoubleValue ratio = 9; }
      google.protobuf.Duration wait = 10;
    }`,
  "b.keymap.json": {
    messages: { K: { fields: { wait: { key: 0, type: "duration" }, waits: { key: 1, type: "duration[]" } } } },
  },
};
const formats = ["protobuf", "msgpack", "json"];
const emit = ["equality", "validate", "zod", "patch", "bind", "field-mask"];
const usual = build(sources);
const plain = build(sources, { wellKnown: "plain", int64: "string", emit });
const blank = { flags: [], tags: {} };
const text = (value) => ({ kind: { case: "stringValue", value } });
const nothing = { kind: { case: "nullValue", value: 0 } };

describe.each(formats)("plain well-known types in %s", (format) => {
  const { encodeM, decodeM } = plain.load(`a.${format}`);

  it.each([
    [{}, {}],
    [{ name: "" }, { name: { value: "" } }],
    [{ count: "0" }, { count: { value: 0n } }],
    [{ flags: [false, true] }, { flags: [{ value: false }, { value: true }] }],
    [{ any: null }, { any: nothing }],
    [{ tags: { a: null, b: "x" } }, { tags: { a: nothing, b: text("x") } }],
    [{ data: { a: "x" } }, { data: { fields: { a: text("x") } } }],
    [{ list: [null] }, { list: { values: [nothing] } }],
    [{ choice: { case: "ratio", value: 0 } }, { choice: { case: "ratio", value: { value: 0 } } }],
    [{ wait: { seconds: "-90", nanos: -5 } }, { wait: { seconds: -90n, nanos: -5 } }],
  ])("%j has the bytes of its message", (value, message) => {
    const bytes = usual.load(`a.${format}`).encodeM({ ...blank, ...message });
    expect(encodeM({ ...blank, ...value })).toEqual(bytes);
    expect(decodeM(bytes)).toStrictEqual({ ...blank, ...value });
  });

  it.each([
    [{ data: { a: [1, new Date()] } }, "M.data.a[1]"],
    [{ data: [] }, "M.data"],
    [{ list: [undefined] }, "M.list[0]"],
    [{ any: 1n }, "M.any"],
    [{ any: new Map([["a", 1]]) }, "M.any"],
    [{ name: { value: "a" } }, expect.stringMatching(/^M\.name/)],
    [{ wait: { seconds: 1n, nanos: 0 } }, "M.wait.seconds"],
  ])("refuses %o", (value, path) => {
    expect(thrown(() => encodeM({ ...blank, ...value }))).toMatchObject({ name: "EncodeError", path });
  });

  it("refuses a value that holds itself", () => {
    const data = {};
    data.self = data;
    expect(thrown(() => encodeM({ ...blank, data }))).toMatchObject({ name: "EncodeError", code: "too_deep" });
  });

  it("lets a key map's duration follow int64", () => {
    const bytes = usual
      .load(`b.${format}`)
      .encodeK({ wait: { seconds: 0n, nanos: 0 }, waits: [{ seconds: 2n, nanos: 100 }] });
    const value = { wait: { seconds: "0", nanos: 0 }, waits: [{ seconds: "2", nanos: 100 }] };
    expect(plain.load(`b.${format}`).decodeK(bytes)).toEqual(value);
    expect(plain.load(`b.${format}`).encodeK(value)).toEqual(bytes);
  });
});

it("reads any Struct that protobuf-es writes as the JSON that it was made of", () => {
  const { decodeM, encodeM } = plain.load("a.protobuf");
  const objects = fc.dictionary(
    fc.string().filter((key) => key !== "__proto__"),
    fc.jsonValue({ maxDepth: 3 }),
  );
  fc.assert(
    fc.property(objects, (given) => {
      const data = JSON.parse(JSON.stringify(given));
      const struct = toBinary(StructSchema, fromJson(StructSchema, data));
      const field = toBinary(BytesValueSchema, create(BytesValueSchema, { value: struct }));
      fc.pre(struct.length > 0);
      expect(decodeM(field).data).toEqual(data);
      expect(encodeM({ ...blank, data })).toEqual(field);
    }),
    { seed: 1, numRuns: 100 },
  );
});

it("gives the narrowest int64 to a duration", () => {
  const { load } = build(sources, {
    int64: "string",
    types: { "google.protobuf.Duration": { int64: "number" } },
    fields: { "K.wait": { int64: "bigint" }, "K.waits": { int64: "number" } },
  });
  expect(load("a.json").decodeM('{"wait":"1.5s"}').wait).toEqual({ seconds: 1, nanos: 5e8 });
  expect(load("b.json").decodeK('{"wait":"1s","waits":["2s"]}')).toEqual({
    wait: { seconds: 1n, nanos: 0 },
    waits: [{ seconds: 2, nanos: 0 }],
  });
});

it("leaves the message to a user's converter", () => {
  const converter = "export const upper = { read: (wire) => wire.value.toUpperCase(), write: (value) => ({ value }) };";
  const { load } = build(
    { ...sources, "upper.ts": converter },
    { wellKnown: "plain", fields: { "M.name": { convert: "./upper.js#upper" } } },
  );
  expect(load("a.json").decodeM('{"name":"a"}').name).toBe("A");
});

it("works with the outputs on request", () => {
  const value = {
    flags: [],
    tags: { a: null },
    name: "a",
    any: null,
    data: { a: [1], b: 2 },
    wait: { seconds: "1", nanos: 0 },
  };
  const wrong = { ...value, name: 1 };
  const { equalsM, cloneM } = plain.load("a.equality");
  expect(cloneM(value)).toEqual(value);
  expect(cloneM(value).data.a).not.toBe(value.data.a);
  expect([equalsM(value, cloneM(value)), equalsM(value, { ...value, data: { a: [2], b: 2 } })]).toEqual([true, false]);
  expect(plain.load("a.validate").validateM(value)).toEqual({ ok: true, issues: [] });
  expect(plain.load("a.validate").validateM(wrong).ok).toBe(false);
  expect([value, wrong].map((data) => plain.load("a.zod").MSchema.safeParse(data).success)).toEqual([true, false]);
});

it("patches and views a plain value as it does the message", () => {
  const views = { log: { allow: ["M.data", "M.count"], mask: ["M.name"] } };
  const before = '{"data":{"a":{"b":1,"c":2}},"name":"secret","count":"1","any":1}';
  const [asMessages, asPlain] = [{}, { wellKnown: "plain" }].map((config) => {
    const { load } = build(sources, { ...config, formats: ["json"], emit: ["patch"], views });
    const { decodeM, stringifyM } = load("a.json");
    const { applyMPatch, decodeMPatch } = load("a.patch");
    const patched = applyMPatch(decodeM(before), decodeMPatch('{"data":{"a":{"b":null}},"count":"0","any":null}'));
    return { patched: stringifyM(patched), viewed: load("views").toMLogView(decodeM(before)) };
  });
  expect(asPlain.patched).toBe(asMessages.patched);
  expect(asPlain.viewed).toEqual({
    data: { a: { b: 1, c: 2 } },
    count: 1n,
    name: expect.not.stringContaining("secret"),
  });
});

it("masks a field of a wrapper in a view", () => {
  const views = { log: { allow: ["M.name"], mask: ["google.protobuf.StringValue.value"] } };
  const { toMLogView } = build(sources, { wellKnown: "plain", formats: [], views }).load("views");
  expect(toMLogView({ ...blank, name: "secret" })).toEqual({ name: { value: "[redacted]" } });
});

it("has plain types, read-only or not", () => {
  const use = `import type { JsonObject } from "everwire";
    import { createM } from "./generated/a.js";
    import { createK } from "./generated/b.js";
    const { data, name, count, wait } = createM({ any: [{ a: null }], flags: [true], wait: {} });
    export const all: [JsonObject | undefined, ...(string | undefined)[]] = [data, name, count, wait?.seconds, createK().wait.seconds];`;
  const fixed = build(sources, {
    wellKnown: "plain",
    int64: "number",
    readonly: true,
    emit,
    views: { log: { allow: ["M.*", "K.*"] } },
  }).project;
  const project = [...plain.project, ...fixed.map(({ path, text }) => ({ path: `fixed/${path}`, text }))];
  expect(typeErrors([...project, { path: "use.ts", text: use }])).toEqual([]);
});

it("is no change to the check", () => {
  const durations = { "google.protobuf.Duration": { int64: "number" }, K: { int64: "number" } };
  const report = compare([sources, configured(sources, { wellKnown: "plain", types: durations })]);
  expect(report).toMatchObject({ ok: true });
});
