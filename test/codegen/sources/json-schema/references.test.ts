import { describe, expect, test } from "vitest";
import { build } from "../../../support/build.js";
import { buildThing, definition, object, refusalOf } from "../../../support/json-schema.js";

const string = { type: "string" };

test("files may refer to each other, in JSON with comments and in YAML", () => {
  const { load } = build(
    {
      "a/order.jsonc": '// An order.\n{ "type": "object", "properties": { "by": { "$ref": "../b/customer.yaml" }, }, }',
      "b/customer.yaml":
        "type: object\nproperties:\n  last: { $ref: ../a/order.jsonc }\n  age: { type: integer, minimum: 0 }",
    },
    { emit: ["validate"] },
  );
  const value = { by: { last: { by: { age: -1 } } } };
  expect(load("a/order.json").decodeOrder(JSON.stringify(value))).toEqual(value);
  expect(load("b/customer.validate").validateCustomer(value.by).issues[0].path).toEqual(["last", "by", "age"]);
});

test("of a file that is only referred to, only what is used is generated", () => {
  const files = { "common.json": { $defs: { Id: string, Unused: string } } };
  expect(buildThing(object({ id: { $ref: "common.json#/$defs/Id" } }), { files }).names).toEqual(["Id", "Thing"]);
});

test("an $id finds another input, and the ref map finds a copy", () => {
  const schema = object({ a: { $ref: "https://example.com/a#top" }, b: { $ref: "https://example.org/v1/b.json" } });
  const files = { "other.json": { $id: "https://example.com/a", $anchor: "top", ...string }, "vendor/b.json": string };
  const config = { files, input: ["thing.json", "other.json"], refMap: { "https://example.org/v1/": "vendor" } };
  expect(buildThing(schema, config).typeText()).toBe("{ a: Other; b: B; }");
});

test.each([
  [{ exclusiveMinimum: true, minimum: 1, prefixItems: { a: 1 } }, '"prefixItems" must be an array'],
  [{ items: [{}], dependentRequired: { a: 1 } }, '"dependentRequired/a" must be an array'],
  [{ items: [{}], minContains: "2" }, '"minContains" must be an integer'],
])("a newer keyword is checked beside an older form: %j", (schema, complaint) => {
  expect(refusalOf(schema)).toContain(complaint);
});

test("draft 4 has id, and flags for exclusive bounds", () => {
  const thing = buildThing({
    $schema: "http://json-schema.org/draft-04/schema#",
    id: "https://example.com/thing",
    ...object({ a: { $ref: "#positive" }, b: { $ref: "inner" } }),
    definitions: {
      positive: { id: "#positive", type: "number", minimum: 0, exclusiveMinimum: true },
      text: { id: "inner", ...string },
    },
  });
  expect(thing.typeText()).toBe("{ a: Positive; b: Text; }");
  expect([0, 1].map((a) => thing.isValid({ a, b: "" }))).toEqual([false, true]);
});

test.each([
  ["http://json-schema.org/draft-06/schema#", true],
  ["https://json-schema.org/draft/2019-09/schema", false],
])("under %s, that keywords beside $ref are ignored is %s", ($schema, isIgnored) => {
  const schema = { $schema, properties: { a: { $ref: "#/definitions/a", maxLength: 1 } }, definitions: { a: string } };
  expect(buildThing(schema).isValid({ a: "long" })).toBe(isIgnored);
});

test("2019-09 extends a recursive schema through $recursiveRef", () => {
  const $schema = "https://json-schema.org/draft/2019-09/schema";
  const files = { "tree.json": { $schema, $recursiveAnchor: true, ...object({ next: { $recursiveRef: "#" } }, []) } };
  const thing = buildThing(
    { $schema, $recursiveAnchor: true, $ref: "tree.json", ...object({ id: string }) },
    { files },
  );
  expect(thing.typeText()).toBe("{ next?: Thing; id: string; }");
  expect([{}, { id: "b" }].map((next) => thing.isValid({ id: "a", next }))).toEqual([false, true]);
});

describe("faults", () => {
  test("come all at once, each with its place and remedy", () => {
    const text = `{
  "properties": {
    "a": { "type": "strnig" },
    "b": { "$ref": "#/$defs/Adress" },
    "c": { "pattern": 1 },
    "d": { "$ref": "https://example.com/d.json" }
  },
  "$defs": { "Address": {} }
}`;
    expect(refusalOf(text).split("\n").sort()).toEqual([
      expect.stringMatching(/^thing.json:3:12: "type" must be one of .* Did you mean "string"\?/),
      expect.stringMatching(/^thing.json:4:12: Cannot resolve .* Did you mean "Address"\?/),
      expect.stringMatching(/^thing.json:5:12: "pattern" must be a string/),
      expect.stringMatching(/^thing.json:6:12: .* nothing is fetched from the network.* --ref-map/),
    ]);
  });

  test.each([
    [{ $ref: "#/x", x: [] }, "This is not a schema"],
    [{ $schema: "https://example.com/dialect" }, "not a known dialect"],
    [{ swagger: "2.0" }, "Convert it to OpenAPI 3"],
    [{ $ref: "missing.json" }, "there is no such file"],
    [{ $ref: "#" }, "defined by itself"],
    [{ $defs: { A: { anyOf: [definition("B")] }, B: { not: definition("A") } } }, "defined by itself"],
    [object({ a: { "x-key": -1 } }), "This is not a key"],
    [object({ a: { "x-key": 19000 } }), "This is not a key"],
    [object({ a: { "x-key": 1 }, b: { "x-key": 1 } }), '"a" and "b" both have the key 1'],
    [{ allOf: [object({ a: { "x-key": 1 } }), object({ a: { "x-key": 2 } })] }, '"a" already has the key 1'],
    ['{ "enum": [1, 9007199254740993] }', "would be rounded"],
    [object({ $unknown: string }), "Rename the property"],
  ])("%j is refused", (schema, message) => {
    expect(refusalOf(schema)).toContain(message);
  });
});

describe("runaway references", () => {
  /** Definitions `D0`, `D1`, ..., each made from a reference to the next. */
  function chain(length, link, last = string, prefix = "D") {
    const links = Array.from({ length }, (_, index) => [prefix + index, link(definition(prefix + (index + 1)), index)]);
    return { ...Object.fromEntries(links), [prefix + length]: last };
  }
  const ring = (length, prefix) => chain(length, (next) => object({ next }, []), definition(`${prefix}0`), prefix);
  const rings = [7, 11, 13, 17, 19];

  test.each([
    ["a long chain", { $defs: chain(5000, (next) => next) }, "more than 128 schemas in a row"],
    ["a doubling allOf", { $defs: chain(50, (next) => ({ allOf: [next, next] })) }, "apply to one value"],
    [
      "a doubling anyOf",
      {
        $defs: chain(30, (next, index) => ({
          anyOf: ["a", "b"].map((name) => ({ ...next, required: [name + index] })),
        })),
      },
      "apply to one value",
    ],
    [
      "cycles whose lengths multiply",
      {
        allOf: rings.map((length) => definition(`R${length}_0`)),
        $defs: Object.assign({}, ...rings.map((length) => ring(length, `R${length}_`))),
      },
      "nests types more than 256 deep",
    ],
  ])("%s is refused", (_, schema, message) => {
    expect(refusalOf(schema)).toContain(message);
  });

  test("a long chain through properties is no runaway", () => {
    const { schema } = build({ "a.json": { $defs: chain(3000, (next) => object({ next }, [])) } }, { formats: [] });
    expect(schema.declarations).toHaveLength(3001);
  });

  test("choices that multiply are left to the validator", () => {
    const choice = (index) => ({
      anyOf: ["a", "b", "c", "d", "e", "f", "g"].map((name) => object({ [name + index]: string })),
    });
    const thing = buildThing({ allOf: [0, 1, 2, 3, 4, 5].map(choice) }, { formats: ["json"] });
    const value = { a0: "", b1: "", c2: "", d3: "", e4: "", f5: "" };
    expect(thing.names).toHaveLength(50);
    expect(thing.notices[0].message).toContain("only validators check it");
    expect(thing.roundTrip(value)).toEqual(value);
    expect([value, { ...value, f5: 1 }].map((one) => thing.isValid(one))).toEqual([true, false]);
  });
});
