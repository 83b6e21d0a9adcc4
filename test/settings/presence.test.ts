import { describe, expect, test } from "vitest";
import { formats } from "../../codegen/model/index.js";
import { generate, object, sourcesAndFormats } from "./sources.js";

describe.each(sourcesAndFormats)("presence with $source in $format", (subject) => {
  const { encode, decode, createDoc } = generate(subject);

  test("a zero is not absent, and undefined is", () => {
    const zeros = { link: "", count: 0n, enabled: false, retryLimit: 0, total: {} };
    expect(decode(encode(zeros))).toStrictEqual(createDoc(zeros));
    expect(decode(encode({ total: { cents: undefined } }))).toStrictEqual(createDoc({ total: {} }));
  });
});

describe.each(formats)("in %s", (format) => {
  test("absent, null, empty and the default stay distinct", () => {
    const schema = object({
      size: { type: ["integer", "null"], default: 5 },
      tags: { type: ["array", "null"], items: { type: "string" } },
      data: {},
    });
    const { encode, decode } = generate({ files: { "doc.schema.json": schema }, format });
    const values = [
      {},
      { size: null },
      { size: 0 },
      { size: 5 },
      { tags: null },
      { tags: [] },
      { data: null },
      { data: {} },
    ];
    expect(values.map((value) => decode(encode(value)))).toStrictEqual(values);
    expect(values.slice(0, 3).map((value) => decode(encode(value), { defaults: true }).size)).toEqual([5, null, 0]);
  });

  test("a proto2 default is filled in only on request", () => {
    const files = { "doc.proto": 'syntax = "proto2"; message Doc { optional int64 size = 1 [default = 5]; }' };
    const { encode, decode } = generate({ files, format }, { int64: "string" });
    expect([{}, { size: "5" }].map((value) => decode(encode(value)))).toStrictEqual([{}, { size: "5" }]);
    expect(decode(encode({}), { defaults: true })).toStrictEqual({ size: "5" });
  });
});
