import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { Diagnostics, describeDiagnostic } from "../../../../codegen/model/index.js";
import { parseDocument } from "../../../../codegen/sources/document/index.js";

function parse(path, text) {
  const diagnostics = new Diagnostics();
  const document = parseDocument({ path, location: path, text }, diagnostics);
  return { document, errors: diagnostics.all.map(describeDiagnostic) };
}

test("reads what JSON.parse reads, as JSON and as YAML", () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      const value = JSON.parse(text);
      expect(parse("a.json", text).document.value).toEqual(value);
      expect(parse("a.yaml", stringify(value)).document.value).toEqual(value);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("takes a byte-order mark, comments and trailing commas", () => {
  expect(parse("a.json", '\uFEFF{ // one\r\n"a": [1, /* two */ 2,],\r\n}').document.value).toEqual({ a: [1, 2] });
});

test("finds names, values and items, or else the nearest ancestor", () => {
  for (const [path, text] of [
    ["a.json", '{\r\n"a": [7,\r\n  {"b": 1}]}'],
    ["a.YML", '#\n"a": [7,\n  {"b": 1}]'],
  ]) {
    const { document } = parse(path, text);
    expect(document.positionOf(["a"])).toEqual({ file: path, line: 2, column: 1 });
    expect(document.valuePositionOf(["a"])).toMatchObject({ line: 2, column: 6 });
    expect(document.positionOf(["a", "1", "b"])).toMatchObject({ line: 3, column: 4 });
    expect(document.positionOf(["a", 1, "missing", 0])).toMatchObject({ line: 3, column: 3 });
  }
});

describe.each(["a.json", "a.yaml"])("%s", (path) => {
  test("reports every duplicate key", () => {
    const { document, errors } = parse(path, '{"a": 1, "b": {"c": 1, "c": 2},\n "a": 3}');
    expect(document).toBeUndefined();
    expect(errors).toEqual([
      `${path}:1:24: Duplicate key "c". Keep only one of them.`,
      `${path}:2:2: Duplicate key "a". Keep only one of them.`,
    ]);
  });

  test("holds __proto__ as data", () => {
    const { value } = parse(path, '{"__proto__": {"polluted": true}}').document;
    expect(Object.entries(value)).toEqual([["__proto__", { polluted: true }]]);
    expect(value.polluted).toBeUndefined();
  });

  test("keeps big integers exact", () => {
    const { document } = parse(path, '{"big": -9223372036854775807, "safe": 9007199254740991}');
    expect(document.bigIntegerAt(["big"])).toBe(-9223372036854775807n);
    expect(document.bigIntegerAt(["safe"])).toBeUndefined();
  });

  test.each([
    ["deep nesting", "[".repeat(20_000) + "]".repeat(20_000), /more than 256 levels/],
    ["nesting just past the limit", "[".repeat(257) + "]".repeat(257), /more than 256 levels/],
    ["an infinite number", "[1e999]", /:1:2: .*not finite/],
    ["an empty file", "\n", /is empty/],
    ["an open bracket", '{"a": [1', /:1:9: /],
  ])("refuses %s", (_, text, message) => {
    expect(parse(path, text)).toEqual({ document: undefined, errors: [expect.stringMatching(message)] });
  });
});

describe("YAML", () => {
  test("expands aliases and merge keys, and keeps keys and dates as written", () => {
    const text = "base: &b {x: 1, y: 2}\nmore: {y: 3, <<: *b}\n200: 2020-01-01\n1.0: no\nbare:";
    expect(parse("a.yaml", text).document.value).toEqual({
      base: { x: 1, y: 2 },
      more: { x: 1, y: 3 },
      200: "2020-01-01",
      "1.0": "no",
      bare: null,
    });
  });

  const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(10)}]`);
  test.each([
    ["an alias bomb", `a0: &a0 x\n${bomb.join("\n")}`, /Aliases expand to more than/],
    ["a cycle", "a: &a {b: *a}", /1:11: The alias \*a is inside its own anchor/],
    ["an unknown alias", "a: *b", /No anchor &b/],
    ["two documents", "a: 1\n---\nb: 2", /more than one document/],
    ["a custom tag", "a: !Ref b", /Unresolved tag/],
    ["a list as a key", "[a]: b", /key must be plain text/],
    ["an ordered map", "!!omap [a: 1]", /no such collection/],
  ])("refuses %s", (_, text, message) => {
    expect(parse("a.yaml", text).errors).toEqual([expect.stringMatching(message)]);
  });
});
