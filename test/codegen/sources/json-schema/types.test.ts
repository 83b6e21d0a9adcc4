import { describe, expect, test } from "vitest";
import { typeErrors } from "../../../support/build.js";
import { buildThing, definition, object } from "../../../support/json-schema.js";

const [string, integer, number] = ["string", "integer", "number"].map((type) => ({ type }));
const draft4 = "http://json-schema.org/draft-04/schema#";
const draft7 = "http://json-schema.org/draft-07/schema#";

const cases = [
  ["anything", {}, "unknown", [1, { a: [null] }]],
  ["nothing", false, "never", []],
  ["a list of types", { type: ["string", "integer", "null"] }, "string | number | null", ["a", 1, null]],
  ["a 64-bit integer", { type: "integer", format: "int64" }, "bigint", [5]],
  ["a constant", { const: "a" }, '"a"', ["a"]],
  ["mixed values", { enum: [1.5, true, null] }, "1.5 | true | null", [1.5, true, null]],
  ["a list", { type: "array", items: string }, "string[]", [["a"]]],
  ["a list that must be empty", { type: "array", items: false }, "[]", [[]]],
  [
    "a tuple as prefixItems",
    { type: "array", prefixItems: [string, number], minItems: 1, items: false },
    "[string, number?]",
    [["a"], ["a", 1.5]],
  ],
  [
    "a tuple as array-form items",
    { $schema: draft7, type: "array", items: [string], additionalItems: integer, minItems: 1 },
    "[string, ...number[]]",
    [["a", 1, 2]],
  ],
  ["a tuple that maxItems closes", { type: "array", items: [string], maxItems: 1 }, "[string?]", [[], ["a"]]],
  ["a dictionary", { type: "object", additionalProperties: integer }, "{ [key: string]: number }", [{ toString: 1 }]],
  ["a free object", { type: "object" }, "{ [key: string]: unknown }", [{ $unknown: [1] }]],
  [
    "a dictionary with patterned keys",
    { type: "object", patternProperties: { "^x": string }, additionalProperties: false },
    "{ [key: string]: string }",
    [{ x1: "a" }],
  ],
  [
    "properties beside a dictionary",
    { ...object({ id: string }), additionalProperties: integer },
    "{ id: string; [key: string]: number | string; }",
    [{ id: "a", other: 1 }],
  ],
  [
    "a required property that is not declared",
    { type: "object", required: ["a"], additionalProperties: integer },
    "{ a: number; [key: string]: number; }",
    [{ a: 1 }],
  ],
  [
    "allOf",
    { allOf: [object({ a: { type: ["string", "null"] } }, []), object({ a: string, b: integer })] },
    "{ a: string; b: number; }",
    [{ a: "x", b: 1, unknown: true }],
  ],
  [
    "branches that only constrain",
    { ...object({ a: string, b: string }, []), oneOf: [{ required: ["a"] }, { required: ["b"] }] },
    "{ a?: string; b?: string; }",
    [{ a: "x" }],
  ],
  [
    "a property under a condition",
    { ...object({ a: string }), if: { properties: { a: { const: "x" } } }, else: { properties: { b: integer } } },
    "{ a: string; b?: unknown; }",
    [{ a: "x", b: "free" }],
  ],
  [
    "unevaluatedProperties",
    { allOf: [object({ a: string })], unevaluatedProperties: { type: "boolean" } },
    "{ a: string; [key: string]: boolean | string; }",
    [{ a: "x", b: true }],
  ],
  ["values that a string covers", { anyOf: [{ enum: ["a", "b"] }, string] }, "string", ["a", "c"]],
  ["an untagged union", { oneOf: [string, { type: "array", items: string }] }, "string | string[]", ["a", ["a"]]],
  ["not", { type: ["string", "null"], not: { type: "null" } }, "string", ["a"]],
  [
    "properties without a type",
    { properties: { a: string } },
    "Thing_Object | unknown[] | string | number | boolean | null",
    [{ a: "x" }, [1], 2],
  ],
  [
    "a tuple that holds lists of itself",
    {
      type: "array",
      prefixItems: [{ type: "array", items: { $ref: "#" } }],
      items: { type: "array", items: { $ref: "#" } },
    },
    "[item1?: Thing[], ...rest: Thing[][]]",
    [[[[]], [[]]]],
  ],
  ["a list of itself", { type: "array", items: { $ref: "#" } }, "Thing[]", [[[], [[]]]]],
  [
    "a list of itself that has no name",
    object({ a: { type: "array", items: { $ref: "#/properties/a" } } }),
    "{ a: Thing_A_Item[]; }",
    [{ a: [[[]]] }],
  ],
  [
    "nullable",
    { $schema: draft4, ...object({ a: { ...string, nullable: true } }) },
    "{ a: string | null; }",
    [{ a: null }],
  ],
];

test.each(cases)("%s", (_, schema, type, instances) => {
  const thing = buildThing(schema);
  expect(thing.typeText()).toBe(type);
  for (const instance of instances) {
    expect(thing.isValid(instance)).toBe(true);
    expect(thing.roundTrip(instance)).toEqual(instance);
  }
});

test("all of these compile", () => {
  const files = cases.flatMap(([, schema], index) =>
    buildThing(schema).files.map(({ path, text }) => ({ path: `${index}/${path}`, text })),
  );
  expect(typeErrors(files)).toEqual([]);
});

test("a schema for objects that forgets its type gets a notice", () => {
  const { notices } = buildThing({ properties: { a: string } }, { formats: ["json"] });
  expect(notices.map(({ remedy }) => remedy)).toEqual([
    'Add "type": "object" if it is meant for objects only, or set --implied-types.',
  ]);
});

describe("tagged unions", () => {
  const card = object({ type: { const: "card" }, last4: string });
  const cash = object({ type: { enum: ["cash"] } });
  const casesOf = (union) => union.cases.map(({ tag, message }) => `${tag} ${message.replace("thing#", "")}`);

  test("go by the property that tells the branches apart, and never by their names", () => {
    const thing = buildThing({ oneOf: [definition("A"), definition("B")], $defs: { A: card, B: cash } });
    expect(thing.declaration("Thing").discriminator).toBe("type");
    expect(casesOf(thing.declaration("Thing"))).toEqual(["card A", "cash B"]);
    expect(thing.typeText("B")).toBe('{ type: "cash"; }');
    expect(thing.codec().decode('{"type":"gift"}').type).toBe("$unknown");
  });

  test("take several tags for one branch, and tags that are not strings", () => {
    const thing = buildThing({ anyOf: [object({ v: { enum: [1, 2] }, a: string }), object({ v: { const: 3 } })] });
    expect(casesOf(thing.declaration("Thing"))).toEqual(["1 Thing.WithA", "2 Thing.WithA", "3 Thing.V3"]);
    expect(thing.roundTrip({ v: 2, a: "x" })).toEqual({ v: 2, a: "x" });
  });

  test("are flattened when they are nested, and may be nullable", () => {
    const $defs = { Inner: { oneOf: [card, cash] } };
    const payment = { oneOf: [definition("Inner"), object({ type: { const: "gift" } }), { type: "null" }] };
    const thing = buildThing({ ...object({ payment }), $defs });
    expect(thing.typeText()).toBe("{ payment: Thing_Payment | null; }");
    expect(casesOf(thing.declaration("Thing_Payment"))).toEqual([
      "card Inner.Card",
      "cash Inner.Cash",
      "gift Thing.Payment.Gift",
    ]);
  });

  test("keep a branch's own type when only the tag is declared beside them", () => {
    const thing = buildThing({ ...object({ type: string }), oneOf: [definition("A"), cash], $defs: { A: card } });
    expect(casesOf(thing.declaration("Thing"))).toEqual(["card A", "cash Thing.Cash"]);
  });

  test("are plain unions when two branches share a tag", () => {
    const thing = buildThing({ oneOf: [card, object({ type: { const: "card" }, token: string })] });
    expect(thing.typeText()).toBe("Thing_WithLast4 | Thing_WithToken");
  });
});

describe.each(["oneOf", "anyOf", "allOf"])("properties beside %s", (keyword) => {
  const inner = { ...object({ shared: integer }), [keyword]: [object({ a: string })] };
  const thing = buildThing({
    ...object({ id: string }),
    [keyword]: [object({ list: { type: "array", items: inner } })],
  });

  test("both apply, at any depth", () => {
    const whole = { id: "x", list: [{ shared: 1, a: "y" }] };
    expect(thing.codec().decode(JSON.stringify(whole), { unknown: "reject" })).toEqual(whole);
  });

  test.each([{ list: [] }, { id: "x" }, { id: "x", list: [{ a: "y" }] }, { id: "x", list: [{ shared: 1 }] }])(
    "%j is refused",
    (part) => {
      expect(() => thing.codec().decode(JSON.stringify(part))).toThrow(/missing/);
      expect(thing.isValid(part)).toBe(false);
    },
  );
});

test("trying one branch of a union leaves the input untouched for the next", () => {
  const first = { ...object({ a: { ...string, default: "filled" }, b: integer }, ["b"]), additionalProperties: false };
  const thing = buildThing({ oneOf: [first, object({ b: string, c: { type: "array", items: integer } })] });
  const input = Object.freeze({ c: Object.freeze([1]), b: "text" });
  expect(thing.codec().decode(JSON.stringify(input), { defaults: true })).toEqual(input);
  expect(thing.isValid(input)).toBe(true);
});

test("a dictionary in a union never writes another branch's unknown data as an entry", () => {
  const thing = buildThing({
    anyOf: [{ type: "object", additionalProperties: { type: "object" } }, object({ id: string }, [])],
  });
  const [json, msgpack] = [thing.codec(), thing.codec("Thing", "msgpack")];
  const bytes = Uint8Array.of(0x81, 0xa1, 0x61, 0xc3);
  expect(thing.roundTrip({ a: true })).toEqual({ a: true });
  expect(msgpack.encode(msgpack.decode(bytes))).toEqual(bytes);
  expect([...msgpack.encode(json.decode('{"a":true}'))]).toEqual([0x80]);
});

describe("enums", () => {
  const membersOf = (schema) => ({ ...buildThing(schema).load("thing").Thing });

  test("have members that are named after their values", () => {
    expect(membersOf({ enum: ["in_progress", "DONE_NOW", "+1", "-1", ""] })).toEqual({
      InProgress: "in_progress",
      DONE_NOW: "DONE_NOW",
      "+1": "+1",
      "-1": "-1",
      "": "",
    });
    expect(membersOf({ enum: [1, -2] })).toEqual({ Value1: 1, Minus2: -2 });
    expect(membersOf({ enum: [1, 2], "x-enum-varnames": ["Low", "High"] })).toEqual({ Low: 1, High: 2 });
    expect(
      membersOf({
        oneOf: [
          { const: 0, title: "off" },
          { const: 1, title: "on" },
        ],
      }),
    ).toEqual({ Off: 0, On: 1 });
  });

  test("read a value that a newer schema added, even when they have only one", () => {
    expect(buildThing(object({ state: { enum: ["open"] } })).roundTrip({ state: "shut" })).toEqual({ state: "shut" });
  });
});

describe("defaults", () => {
  test("are filled in on request, exactly, and through references", () => {
    const text = `{ "type": "object", "$defs": { "Size": { "type": "string", "default": "M" } }, "properties": {
      "big": { "type": "integer", "format": "int64", "default": 9007199254740993 },
      "size": { "$ref": "#/$defs/Size" },
      "tags": { "type": "array", "default": ["a"] } } }`;
    const { decode } = buildThing(text).codec();
    expect(decode("{}")).toEqual({});
    expect(decode("{}", { defaults: true })).toEqual({ big: 9007199254740993n, size: "M", tags: ["a"] });
  });

  test("of another type get a notice and are left out", () => {
    const thing = buildThing(object({ a: { ...integer, default: "none" } }, []), { formats: ["json"] });
    expect(thing.notices[0].message).toContain('The default of "a" is not of its type');
    expect(thing.codec().decode("{}", { defaults: true })).toEqual({});
  });
});

test("the strictest constraints of all the subschemas reach the model", () => {
  const { fields } = buildThing(
    object({ a: { ...integer, minimum: 1, allOf: [{ minimum: 3, maximum: 9 }] } }),
  ).declaration("Thing");
  expect(fields[0].type.constraints).toEqual({ minimum: 3, maximum: 9 });
});

test("x-key gives Protobuf numbers to fields and to cases", () => {
  const payment = {
    "x-key": 1,
    oneOf: [
      { ...object({ type: { const: "a" } }), "x-key": 0 },
      { ...definition("B"), "x-key": 4 },
    ],
  };
  const $defs = { B: object({ type: { const: "b" }, n: { ...integer, "x-key": 0 } }) };
  const { encode } = buildThing({ ...object({ id: { ...string, "x-key": 0 }, payment }), $defs }).codec(
    "Thing",
    "protobuf",
  );
  expect([...encode({ id: "x", payment: { type: "b", n: 7 } })]).toEqual([0x0a, 1, 0x78, 0x12, 4, 0x2a, 2, 0x08, 7]);
});
