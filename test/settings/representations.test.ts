import { describe, expect, test } from "vitest";
import { thrown } from "../support/build.js";
import { generate, sourcesAndFormats } from "./sources.js";

describe.each(sourcesAndFormats)("representations with $source in $format", (subject) => {
  const plain = generate(subject);
  const asNumber = generate(subject, { int64: "number" });
  const asString = generate(subject, { int64: "number", fields: { "Doc.count*": { int64: "string" } } });

  test("int64 as a number or a string has the bytes of a bigint", () => {
    const bytes = plain.encode({ count: -5n, counts: [0n, 2n ** 53n - 1n] });
    for (const [{ encode, decode }, value] of [
      [asNumber, { count: -5, counts: [0, 2 ** 53 - 1] }],
      [asString, { count: "-5", counts: ["0", "9007199254740991"] }],
    ]) {
      expect(encode(value)).toEqual(bytes);
      expect(decode(bytes)).toMatchObject(value);
    }
  });

  test("a number is never rounded", () => {
    const bytes = plain.encode({ counts: [2n ** 53n + 1n] });
    const expected = { code: "out_of_range", path: "Doc.counts[0]" };
    expect(thrown(() => asNumber.decode(bytes))).toMatchObject(expected);
    expect(thrown(() => asNumber.encode({ counts: [2 ** 53] }))).toMatchObject(expected);
    expect(asString.decode(bytes).counts).toEqual(["9007199254740993"]);
  });

  test("a writer takes only its own representation", () => {
    const refused = [
      ...[1n, 1.5, "1"].map((count) => () => asNumber.encode({ count })),
      ...[1, "", "1.0", "0x10", "9223372036854775808"].map((count) => () => asString.encode({ count })),
    ];
    for (const encode of refused) expect(thrown(encode)).toMatchObject({ name: "EncodeError", path: "Doc.count" });
  });

  test("read-only types have the same bytes, and writers take frozen values", () => {
    const { encodeDoc, decode, createDoc } = generate(subject, { readonly: true });
    const value = Object.freeze(createDoc({ links: Object.freeze(["a"]), total: Object.freeze({ cents: 1 }) }));
    expect(encodeDoc(value)).toEqual(plain.encode(value));
    expect(decode(encodeDoc(value))).toEqual(value);
  });
});

describe.each(sourcesAndFormats.filter(({ source }) => source !== "JSON Schema"))(
  "dates with $source in $format",
  (subject) => {
    const plain = generate(subject);
    const { encode, decode } = generate(subject, { timestamp: "date" });

    test("have the bytes of a timestamp, before 1970 too", () => {
      const bytes = plain.encode({ sent: { seconds: -1n, nanos: 999_000_000 } });
      expect(encode({ sent: new Date(-1) })).toEqual(bytes);
      expect(decode(bytes).sent).toEqual(new Date(-1));
    });

    test("must be valid Dates", () => {
      for (const sent of [new Date(Number.NaN), { seconds: 0n, nanos: 0 }, "2020-01-01"]) {
        expect(thrown(() => encode({ sent }))).toMatchObject({ name: "EncodeError", path: "Doc.sent" });
      }
    });
  },
);
