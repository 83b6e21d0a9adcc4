import { describe, expect, test } from "vitest";
import { fromHex, thrown } from "../support/build.js";
import { generate, sourcesAndFormats } from "./sources.js";

const utf8 = (text) => new TextEncoder().encode(text);

/** Cut short, and reaching out of its place. */
const broken = {
  protobuf: [fromHex("08"), fromHex("08 01 0c")],
  msgpack: [fromHex("91"), fromHex("90 01")],
  json: [utf8('{"cents":'), utf8('{},"enabled":true')],
};

describe.each(sourcesAndFormats)("raw fields with $source in $format", (subject) => {
  const { format } = subject;
  const plain = generate(subject);
  const { encode, decode, decodeMoney } = generate(subject, {
    fields: { "Doc.{total,parts,prices,link,counts}": { raw: true } },
  });
  const value = {
    link: "a",
    counts: [1n, 2n],
    total: { cents: 1 },
    parts: [{ cents: 2 }],
    prices: { a: { cents: 3 } },
    enabled: true,
  };

  const blank = decode(plain.encode({}));

  test("pass through unchanged, and can be decoded later", () => {
    const bytes = plain.encode(value);
    const envelope = decode(bytes);
    expect(encode(envelope)).toEqual(bytes);
    const raws = [envelope.total, envelope.parts[0], envelope.prices.a];
    expect(raws.map((raw) => [raw.format, decodeMoney(raw.bytes).cents])).toEqual(
      [1, 2, 3].map((cents) => [format, cents]),
    );
  });

  test("stay absent", () => {
    expect(plain.decode(encode(blank))).toStrictEqual(plain.createDoc());
  });

  test("do not change when the input is overwritten", () => {
    const bytes = plain.encode(value);
    const { total } = decode(bytes);
    bytes.fill(0);
    expect(decodeMoney(total.bytes)).toEqual({ cents: 1 });
  });

  test("must hold one well-formed value, unless they are trusted", () => {
    for (const bytes of broken[format]) {
      const doc = { ...blank, total: { format, bytes } };
      expect(thrown(() => encode(doc))).toMatchObject({ name: "EncodeError", path: "Doc.total" });
      expect(Buffer.from(encode(doc, { trustRaw: true })).includes(bytes)).toBe(true);
    }
  });

  test("refuse the bytes of another format, and a decoded value", () => {
    const foreign = { format: format === "json" ? "msgpack" : "json", bytes: utf8("1") };
    for (const total of [foreign, { cents: 1 }]) {
      expect(thrown(() => encode({ ...blank, total }, { trustRaw: true }))).toMatchObject({
        code: "wrong_type",
        path: "Doc.total",
      });
    }
  });
});
