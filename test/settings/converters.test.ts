import { describe, expect, test } from "vitest";
import { thrown } from "../support/build.js";
import { urlConverter } from "../support/every-type.js";
import { generate, sourcesAndFormats } from "./sources.js";

const userCode = (format) => `${urlConverter}
  import { encodeMoney, decodeMoney } from "./generated/doc.${format}.js";
  export const money = {
    read(wire) { if (wire.cents < 0) throw new RangeError("a debt"); return BigInt(wire.cents); },
    // It calls the wire type's codec in the middle of an encode.
    write(app) { if (app < 0n) throw new RangeError("a debt"); return decodeMoney(encodeMoney({ cents: Number(app) })); },
  };
  export const level = { read: (wire) => ({ wire }), write: (app) => app.wire };`;

const config = {
  fields: { "Doc.link*": { convert: "./user.js#url" } },
  types: { Money: { convert: "./user.js#money" }, Level: { convert: "./user.js#level" } },
};

describe.each(sourcesAndFormats)("converters with $source in $format", (subject) => {
  const { paidBy, high, format } = subject;
  const plain = generate(subject);
  const { encode, decode, createDoc } = generate(subject, config, userCode(format));
  const valueWith = (link, money, level) => ({
    link,
    links: [link],
    linksByName: { a: link },
    total: money(1),
    parts: [money(0), money(2)],
    prices: { a: money(3) },
    payment: paidBy({ fee: money(4) }),
    level,
  });
  const app = valueWith(new URL("app://a/"), BigInt, { wire: high });
  const wire = valueWith("app://a/", (cents) => ({ cents }), high);

  test("change the value in fields, lists, maps and unions, and not the bytes", () => {
    expect(encode(app)).toEqual(plain.encode(wire));
    expect(decode(plain.encode(wire))).toEqual(createDoc(app));
  });

  test("are not asked about an absent field", () => {
    expect(decode(encode({}))).toStrictEqual(createDoc());
  });

  test.each([
    [(money) => ({ total: money }), /^Doc\.total$/],
    [(money, fine) => ({ parts: [fine, money] }), /^Doc\.parts\[1\]$/],
    [(money) => ({ prices: { a: money } }), /^Doc\.prices\.a$/],
    [(money) => ({ payment: paidBy({ fee: money }) }), /^Doc\.(card|payment)\.fee$/],
  ])("turn a throw into an error with the path and the cause (%#)", (place, path) => {
    const expected = { code: "converter_failed", path: expect.stringMatching(path), cause: new RangeError("a debt") };
    expect(thrown(() => encode(place(-1n, 1n)))).toMatchObject({ ...expected, name: "EncodeError" });
    const bytes = plain.encode(place({ cents: -1 }, { cents: 1 }));
    expect(thrown(() => decode(bytes))).toMatchObject({ ...expected, name: "DecodeError" });
  });

  test("have their result checked like any value", () => {
    expect(thrown(() => encode({ link: { href: 1 } }))).toMatchObject({ code: "wrong_type", path: "Doc.link" });
  });
});
