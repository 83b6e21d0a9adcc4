import { expect, test } from "vitest";
import { object, schemaCodec } from "../../../support/json.js";

const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMN";
/** Each but the last is the start of the next. */
const nested = Array.from(alphabet, (_, index) => alphabet.slice(0, index + 1));
const names = [...nested, "é", "größe語🙂", 'a"b', "a\\", "a*/b", "\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f\x7f"];

const codecOf = (all) => schemaCodec(object(Object.fromEntries(all.map((name) => [name, { type: "integer" }]))));
const codec = codecOf(names);
const numbered = (all) => Object.fromEntries(all.map((name, index) => [name, index]));

test("keys of every length are found in any order, with or without spaces", () => {
  const value = numbered(names);
  const text = JSON.stringify(value);
  const backwards = Object.fromEntries(Object.entries(value).reverse());
  for (const spelled of [JSON.stringify(backwards), JSON.stringify(value, null, 1), text.replaceAll('":', '" :')]) {
    const read = codec.read(spelled, { unknown: "reject" });
    expect(codec.write(read)).toBe(text);
  }
});

test("a key that differs from a field's in one character is not that field", () => {
  for (const name of nested) {
    for (let at = 0; at < name.length; at++) {
      const text = `{"${name.slice(0, at)}Z${name.slice(at + 1)}":1}`;
      expect(codec.rewrite(text)).toBe(text);
    }
  }
});

test("a text that ends inside a key is refused, although the call before left the rest behind it", () => {
  const text = `{"a":1,"${alphabet}":2}`;
  for (let length = 0; length < text.length; length++) {
    codec.read(text);
    expect(codec.readError(text.slice(0, length))).toMatchObject({ code: "truncated", offset: length });
  }
});

test("a message with hundreds of fields has its keys found too", () => {
  const many = Array.from({ length: 210 }, (_, index) => `f${index}`);
  expect(codecOf(many).read(JSON.stringify(numbered(many)))).toStrictEqual(numbered(many));
});
