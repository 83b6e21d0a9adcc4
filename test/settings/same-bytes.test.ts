import { describe, expect, test } from "vitest";
import { formats } from "../../codegen/model/index.js";
import { build, thrown, toHex } from "../support/build.js";
import { everyType, sampleValues } from "../support/every-type.js";
import { fuzzRuns } from "../support/fuzz.js";

// The settings that shape only values leave the bytes alone, and shape them alike in every format.

const userCode = `
  export const same = { read: (wire) => wire, write: (app) => app };
  export const boxed = { read: (wire) => ({ wire }), write: (app) => app.wire };
  export const idle = { beforeEncode() {}, afterEncode() {}, afterDecode() {} };`;

const plain = build(everyType);
const own = plain.schema.declarations.filter(({ imported }) => !imported);
const messages = own.filter(({ kind }) => kind === "message");

/** A tag picks the case of its union, and so cannot be converted. */
const everyField = (setting) =>
  Object.fromEntries(
    messages.flatMap(({ fullName, fields }) =>
      fields
        .filter(({ type, extension }) => type.kind !== "literal" && !extension)
        .map(({ name }) => [`${fullName}.${name}`, setting]),
    ),
  );

const settings = {
  "64-bit integers as numbers": { int64: "number" },
  "64-bit integers as strings": { int64: "string" },
  "times as dates": { timestamp: "date" },
  "read-only types": { readonly: true },
  "small code": { optimize: "size" },
  "plain well-known types": { wellKnown: "plain" },
  "a converter that changes nothing": { fields: everyField({ convert: "./user.js#same" }) },
  "a converter that wraps": { fields: everyField({ convert: "./user.js#boxed" }) },
  hooks: { types: Object.fromEntries(messages.map(({ fullName }) => [fullName, { hooks: "./user.js#idle" }])) },
};

const codecOf = ({ load, text }, { module, name }, format) =>
  text(`${module}.${format}`) && load(`${module}.${format}`)[`${name}Codec`];

// These fit a number and a Date, so that every setting can hold them.
const narrow = build(everyType, { int64: "number", timestamp: "date" });
const samples = sampleValues(narrow.schema, fuzzRuns(8, 1000)).filter(([{ imported }]) => !imported);

test.each(Object.keys(settings))("%s", (title) => {
  const shaped = build({ ...everyType, "user.ts": userCode }, settings[title]);
  let compared = 0;
  for (const [declaration, sample] of samples) {
    const values = formats.flatMap((format) => {
      const [before, after] = [plain, shaped].map((project) => codecOf(project, declaration, format));
      if (!before) return [];
      const bytes = before.encode(before.decode(codecOf(narrow, declaration, format).encode(sample)));
      const value = after.decode(bytes);
      expect(toHex(after.encode(value)), `${declaration.fullName} in ${format}`).toBe(toHex(bytes));
      compared++;
      return [value];
    });
    for (const value of values) expect(value, declaration.fullName).toEqual(values[0]);
  }
  expect(compared).toBeGreaterThan(samples.length * 2);
});

describe.each(formats)("in %s", (format) => {
  const files = { "a.proto": 'syntax = "proto3"; message A { string text = 1; A next = 2; }', "user.ts": userCode };
  const { ACodec } = build(files, { fields: { "A.text": { convert: "./user.js#same" } } }).load(`a.${format}`);

  test("a converter's zero is left out like any other", () => {
    expect(toHex(ACodec.encode({ text: "" }))).toBe({ protobuf: "", msgpack: "80", json: "7b 7d" }[format]);
  });

  test.each([undefined, 0, 3])("maxDepth %s counts the levels below the outermost message", (maxDepth) => {
    const chain = (below) => ({ text: "", ...(below > 0 && { next: chain(below - 1) }) });
    const [deepest, beyond] = [chain(maxDepth ?? 100), chain((maxDepth ?? 100) + 1)];
    expect(ACodec.decode(ACodec.encode(deepest, { maxDepth }), { maxDepth })).toEqual(deepest);
    expect(thrown(() => ACodec.encode(beyond, { maxDepth })).code).toBe("too_deep");
    expect(thrown(() => ACodec.decode(ACodec.encode(beyond, { maxDepth: 200 }), { maxDepth })).code).toBe("too_deep");
  });
});
