import { Readable } from "node:stream";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { cloneData, equalsData } from "../../../src/support/index.js";
import { generate, sourcesAndFormats } from "../../settings/sources.js";
import { thrown } from "../../support/build.js";

const userCode = `
  export const lateWrite = { async beforeEncode(value) { return value; } };
  export const lateRead = { async afterDecode(value) { return value; } };`;

describe.each(sourcesAndFormats)("a message from $source in $format", (subject) => {
  const { encodeDoc, decode, createDoc } = generate(subject);
  const withTotal = (total) => encodeDoc({ ...createDoc(), total });

  test("is not something that keeps its contents elsewhere than in fields", () => {
    const others = [
      Promise.resolve({ cents: 1 }),
      runInNewContext("Promise.resolve({ cents: 1 })"),
      new (class {
        // biome-ignore lint/suspicious/noThenProperty: query builders are made this way
        then() {}
      })(),
      new Map([["cents", 1]]),
      new Set([1]),
      new Date(),
      new Error("no"),
      new Response("{}"),
      new Uint8Array(2),
      new ArrayBuffer(2),
      new URLSearchParams("cents=1"),
      Readable.from([]),
      Object(1),
      Object("ab"),
      /a/,
      [].values(),
    ];
    const errors = others.map((other) => thrown(() => withTotal(other)));
    expect(errors).toMatchObject(others.map(() => ({ name: "EncodeError", code: "wrong_type", path: "Doc.total" })));
    expect(errors[0].message).toContain("Promise");
  });

  test("may be any instance with fields", () => {
    class Private {
      #cents = 1;
      get cents() {
        return this.#cents;
      }
    }
    class Tagged {
      cents = 1;
      [Symbol.toStringTag] = "Money";
    }
    const bare = Object.assign(Object.create(null), { cents: 1 });
    const error = Object.assign(new Error("no"), { cents: 1 });
    for (const total of [new Private(), new Tagged(), bare, error, runInNewContext("({ cents: 1 })")]) {
      expect(decode(withTotal(total)).total).toEqual({ cents: 1 });
    }
  });

  test("does not come from an async hook", () => {
    const hooked = (name) => generate(subject, { types: { Money: { hooks: `./user.js#${name}` } } }, userCode);
    const total = { cents: 1 };
    expect(thrown(() => hooked("lateWrite").encode({ total }))).toMatchObject({
      name: "EncodeError",
      path: "Doc.total",
    });
    expect(thrown(() => hooked("lateRead").decode(withTotal(total)))).toMatchObject({ code: "hook_failed" });
  });
});

describe.each(sourcesAndFormats.filter(({ source }) => source === ".proto"))("in $format", (subject) => {
  const { encodeDoc, encode, decode, createDoc } = generate(subject, { timestamp: "date" });

  test("a Date may come from another realm", () => {
    expect(decode(encodeDoc({ ...createDoc(), sent: runInNewContext("new Date(5)") })).sent).toEqual(new Date(5));
  });

  test("an error is short, however long the key that it names", () => {
    const key = `start${"k".repeat(1e6)}end`;
    const { message, path } = thrown(() => encodeDoc({ ...createDoc(), linksByName: { [key]: 1 } }));
    expect(path).toMatch(/^Doc\.linksByName\["startk+…k+end"\]$/);
    expect(message.length).toBeLessThan(200);
  });

  test.each([
    ["unknown", "strict"],
    ["maxDepth", Number.NaN],
    ["maxDepth", "10"],
    ["maxDepth", -1],
  ])("the option %s cannot be %j", (name, value) => {
    const refusal = expect.objectContaining({ name: "TypeError", message: expect.stringContaining(name) });
    expect(() => encode({}, { [name]: value })).toThrow(refusal);
    expect(() => decode(encode({}), { [name]: value })).toThrow(refusal);
  });

  test("the limit on values must be a number, and any option may be left undefined", () => {
    expect(() => decode(encode({}), { maxValues: "1k" })).toThrow(/maxValues/);
    expect(decode(encode({}), { maxValues: undefined, unknown: undefined, maxDepth: Infinity })).toEqual(createDoc());
  });
});

test("free-form data with a Date from another realm is compared and copied", () => {
  const foreign = runInNewContext("new Date(5)");
  expect(equalsData({ at: foreign }, { at: new Date(5) })).toBe(true);
  expect(cloneData(foreign)).toStrictEqual(new Date(5));
  expect(cloneData(foreign)).not.toBe(foreign);
});
