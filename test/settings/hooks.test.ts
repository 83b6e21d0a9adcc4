import { beforeEach, describe, expect, test } from "vitest";
import { thrown } from "../support/build.js";
import { generate, sourcesAndFormats } from "./sources.js";

const config = { types: { Money: { hooks: "./user.js#money" }, Card: { hooks: "./user.js#card" } } };

describe.each(sourcesAndFormats)("hooks with $source in $format", (subject) => {
  const plain = generate(subject);
  const { encode, decode, loadUserCode } = generate(
    subject,
    config,
    "export const money = {}; export const card = {};",
  );
  const { money, card } = loadUserCode("user");
  const everywhere = (change = (cents) => cents) => {
    const [total, part, price, fee] = [1, 2, 3, 4].map((cents) => ({ cents: change(cents) }));
    return { total, parts: [part], prices: { a: price }, payment: subject.paidBy({ fee }) };
  };
  const doubled = ({ cents }) => ({ cents: cents * 2 });

  beforeEach(() => {
    for (const hooks of [money, card]) for (const name of Object.keys(hooks)) delete hooks[name];
  });

  test("beforeEncode replaces each nested value, and leaves the given one alone", () => {
    money.beforeEncode = doubled;
    const value = everywhere();
    expect(encode(value)).toEqual(plain.encode(everywhere((cents) => cents * 2)));
    expect(value).toEqual(everywhere());
  });

  test("afterEncode gets each nested value with its own bytes", () => {
    const calls = [];
    money.afterEncode = (value, bytes) => calls.push([value, bytes]);
    encode(everywhere());
    expect(calls).toEqual([1, 2, 3, 4].map((cents) => [{ cents }, plain.encodeMoney({ cents })]));
  });

  test("afterDecode replaces each nested value once", () => {
    money.afterDecode = doubled;
    expect(decode(encode(everywhere()))).toMatchObject(everywhere((cents) => cents * 2));
  });

  test("run for the message of a union's case", () => {
    card.beforeEncode = card.afterDecode = (value) => ({ ...value, fee: doubled(value.fee) });
    expect(decode(encode(everywhere())).payment).toEqual(subject.paidBy({ fee: { cents: 16 } }));
  });

  test("may encode and decode in the middle of a call", () => {
    money.beforeEncode = money.afterDecode = () => void plain.decode(plain.encode({ links: ["x".repeat(300)] }));
    expect(encode(everywhere())).toEqual(plain.encode(everywhere()));
    expect(decode(encode(everywhere()))).toMatchObject(everywhere());
  });

  test.each([
    ["beforeEncode", "EncodeError"],
    ["afterEncode", "EncodeError"],
    ["afterDecode", "DecodeError"],
  ])("a throw in %s becomes an error with the path and the cause", (hook, name) => {
    const cause = new Error("two");
    money[hook] = ({ cents }) => {
      if (cents === 2) throw cause;
    };
    expect(thrown(() => decode(encode(everywhere())))).toMatchObject({
      name,
      code: "hook_failed",
      path: "Doc.parts[0]",
      cause,
    });
  });
});
