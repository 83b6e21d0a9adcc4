import { describe, expect, test } from "vitest";
import { DecodeError, EncodeError, validated } from "../../../../src/index.js";
import { build, thrown, typeErrors } from "../../../support/build.js";
import { buildThing, definition, object } from "../../../support/json-schema.js";

const string = { type: "string" };
const listed = ({ issues }) => issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
const issuesOf = (schema, value, config) => listed(buildThing(schema, config).validator()(value));

const line = object({ quantity: { type: "integer", minimum: 1 } });
const order = {
  ...object({ id: { ...string, pattern: "^o" }, lines: { type: "array", items: line } }),
  additionalProperties: false,
};

describe("issues", () => {
  test("come all at once, with paths that tell an index from a name", () => {
    const schema = object({ lines: { type: "array", items: line }, by: { additionalProperties: line } });
    expect(buildThing(schema).validator()({ lines: [{ quantity: 0 }], by: { 0: {} } })).toEqual({
      ok: false,
      issues: [
        { path: ["lines", 0, "quantity"], keyword: "minimum", message: "must be at least 1" },
        { path: ["by", "0", "quantity"], keyword: "required", message: "is required" },
      ],
    });
  });

  const payment = { oneOf: [object({ type: { const: "card" }, last4: string }), object({ type: { const: "cash" } })] };
  test.each([
    [payment, { type: "card", last4: 4 }, "last4: must be of type string"],
    [payment, { type: "gift" }, 'type: must be one of "card", "cash"'],
    [{ anyOf: [string, line] }, 1, ": must be of type string or object"],
    [{ anyOf: [string, line] }, {}, "quantity: is required"],
    [{ oneOf: [string, { minLength: 1 }] }, "a", ": must match only one branch of the union"],
    [{ propertyNames: { maxLength: 1 } }, { long: 1 }, "long: is not a valid property name"],
    [{ dependentRequired: { a: ["b"] } }, { a: 1 }, 'b: is required along with "a"'],
    [{ if: string, else: { maximum: 1 } }, 2, ": must be at most 1"],
    [{ prefixItems: [{}], items: false }, [1, 2], ": must have at most 1 item"],
    [{ prefixItems: [{}], unevaluatedItems: string }, [1, 2], "1: must be of type string"],
    [{ allOf: [line], unevaluatedProperties: false }, { quantity: 1, a: 1 }, "a: is not allowed"],
    [{ contains: string, maxContains: 1 }, ["a", "b"], ': must have 1 to 1 of the items that "contains" describes'],
    [{ not: string }, "a", ': must not be what "not" describes'],
  ])("%j of %j is explained in one line", (schema, value, issue) => {
    expect(issuesOf(schema, value)).toEqual([issue]);
  });

  test("end after the first hundred", () => {
    expect(issuesOf({ items: string }, Array(5000).fill(1))).toHaveLength(100);
  });
});

describe("values", () => {
  test("may have undefined properties, and inherit none", () => {
    expect(issuesOf(order, { id: "o", lines: [], other: undefined })).toEqual([]);
    expect(issuesOf(line, Object.create({ quantity: 1 }))).toEqual(["quantity: is required"]);
  });

  test("are never a Promise, though it breaks no rule of an object", () => {
    const lax = { type: "object", properties: { line: { type: "object" } } };
    const refusal = "must be a value, and not a Promise";
    expect(issuesOf(lax, Promise.resolve({}))).toEqual([`: ${refusal}`]);
    expect(issuesOf(lax, { line: Promise.resolve({}) })).toEqual([`line: ${refusal}`]);
  });

  test("may hold bigints, which are compared exactly", () => {
    const schema = { type: "array", uniqueItems: true, items: { type: "integer", format: "int64", multipleOf: 2 } };
    expect(issuesOf(schema, [2n ** 60n, 2n ** 60n + 2n])).toEqual([]);
    expect(issuesOf(schema, [2n ** 60n + 1n])).toEqual(["0: must be a multiple of 2"]);
    expect(issuesOf({ enum: [1, 2] }, 2n)).toEqual([]);
  });

  test("are divided as they are written, and must be finite", () => {
    expect([0.07, 19.99, 0.075].map((value) => issuesOf({ multipleOf: 0.01 }, value).length)).toEqual([0, 0, 1]);
    expect(issuesOf({ type: "number" }, Number.NaN)).toEqual([": must be of type number"]);
  });

  test("are checked with their unknown data, which cannot stand in for a required property", () => {
    const thing = buildThing(order);
    expect(listed(thing.validator()(thing.codec().decode('{"id":"o","lines":[],"more":1}')))).toEqual([
      "more: is not allowed",
    ]);
    expect(listed(thing.validator()({ lines: [], $unknown: { json: [["id", '"o"']] } }))).toEqual(["id: is required"]);
  });

  test("that are cyclic get an issue", () => {
    const value = {};
    value.next = value;
    expect(buildThing(object({ next: { $ref: "#" } })).validator()(value).issues[0].keyword).toBe("maxDepth");
  });

  test("in nested unions are not checked once for every combination", () => {
    const branch = (name) => object({ next: definition("Node"), [name]: string });
    const thing = buildThing({ $defs: { Node: { anyOf: [branch("a"), branch("b"), { type: "null" }] } } });
    const nested = (last) => Array.from({ length: 80 }).reduce((next) => ({ next, b: "" }), last);
    expect([null, 1].map((last) => thing.isValid(nested(last), "Node"))).toEqual([true, false]);
  });
});

test.each([
  ["http://json-schema.org/draft-07/schema#", undefined, false],
  ["http://json-schema.org/draft-07/schema#", false, true],
  ["https://json-schema.org/draft/2020-12/schema", undefined, true],
  ["https://json-schema.org/draft/2020-12/schema", true, false],
])("under %s with assertFormats %s, that a bad email passes is %s", ($schema, assertFormats, passes) => {
  const thing = buildThing({ $schema, format: "email" }, { assertFormats });
  expect(["a@example.com", "a"].map((value) => thing.isValid(value))).toEqual([true, passes]);
});

test("a validator is a Standard Schema, whose output type is the generated one", () => {
  const thing = buildThing(order);
  const { version, validate } = thing.validator()["~standard"];
  const value = { id: "o", lines: [] };
  expect([version, validate(value), validate({ lines: [] }).issues[0].path]).toEqual([1, { value }, ["id"]]);
  const text = `import type { StandardSchemaV1 } from "@standard-schema/spec";
    import { validated } from "everwire";
    import { ThingCodec } from "./generated/thing.json.js";
    import { validateThing } from "./generated/thing.validate.js";
    export const schema: StandardSchemaV1 = validateThing;
    export const idOf = (value: StandardSchemaV1.InferOutput<typeof validateThing>): string => value.id;
    export const id: string = validated(ThingCodec, validateThing).decode(new Uint8Array()).id;`;
  expect(typeErrors([...thing.project, { path: "use.ts", text }])).toEqual([]);
  expect(typeErrors(thing.project, "typescript-5")).toEqual([]);
});

test("the code needs nothing but the runtime, and evaluates no text", () => {
  const text = buildThing({ ...order, minLength: 1, format: "uri", uniqueItems: true }, { assertFormats: true }).text(
    "thing.validate",
  );
  expect(text).not.toMatch(/require\(|eval\(|Function\(|@ts-/);
  expect(text.match(/(?<=from ").*(?=")/g)).toEqual(["everwire", "everwire/runtime/validate", "./thing.js"]);
});

test("very wide schemas compile, and are checked in full", () => {
  const names = Array.from({ length: 900 }, (_, index) => `n${index}`);
  const wide = object(Object.fromEntries(names.map((name) => [name, { ...string, maxLength: 4 }])));
  const oneOf = [...names.map((name) => ({ const: name })), { const: "n0" }];
  const schema = object({ wide: { ...wide, additionalProperties: false }, one: { oneOf }, listed: { enum: names } });
  const thing = buildThing(schema, { formats: [] });
  const value = { wide: Object.fromEntries(names.map((name) => [name, name])), one: "n899", listed: "n899" };
  const changed = { wide: { ...value.wide, n1: undefined, n899: "longer", more: "" }, one: "n0", listed: "" };
  expect(typeErrors(thing.project)).toEqual([]);
  expect(listed(thing.validator()(value))).toEqual([]);
  expect(listed(thing.validator()({ ...value, one: "" }))).toEqual(["one: must be one of 900 listed values"]);
  expect(listed(thing.validator()(changed)).sort()).toEqual([
    "listed: must be one of 900 listed values",
    "one: must match only one branch of the union",
    "wide.more: is not allowed",
    "wide.n1: is required",
    "wide.n899: must have at most 4 characters",
  ]);
});

describe("validated", () => {
  const thing = buildThing(order);
  const codec = validated(thing.codec(), thing.validator());
  const bad = { id: "o", lines: [{ quantity: 1 }, { quantity: 0 }] };

  test("passes a valid value, and the options", () => {
    const value = { id: "o", lines: [] };
    expect(codec.encode(value, { indent: 2 })).toEqual(thing.codec().encode(value, { indent: 2 }));
    expect(codec.decode(Buffer.from('{"id":"o","lines":[],"a":1}'), { unknown: "drop" })).toEqual(value);
  });

  test("refuses on a write and on a read what the plain codec takes", () => {
    const errors = [thrown(() => codec.encode(bad)), thrown(() => codec.decode(thing.codec().encode(bad)))];
    expect(errors.map(({ constructor: type }) => type)).toEqual([EncodeError, DecodeError]);
    for (const error of errors) {
      expect(error).toMatchObject({
        code: "constraint",
        path: "Thing.lines[1].quantity",
        cause: [{ keyword: "minimum" }],
      });
    }
  });
});

describe("settings", () => {
  const money = `export const money = {
    read: (cents: number) => ({ euros: cents / 100 }),
    write: (amount: { euros: number }) => { if (!amount.euros) throw new Error("no euros"); return amount.euros * 100; },
  };`;
  const price = object({
    cents: { type: "integer", minimum: 100 },
    id: { type: "integer", format: "int64", maximum: 9 },
  });
  const fields = { "Price.cents": { convert: "./money.js#money" }, "Price.id": { int64: "string" } };
  const config = { files: { "money.ts": money }, fields, formats: ["json"] };

  test("are undone before the rules apply", () => {
    const thing = buildThing(
      { ...object({ prices: { type: "array", items: definition("Price") } }), $defs: { Price: price } },
      config,
    );
    const check = (euros, id) => listed(thing.validator()({ prices: [{ cents: { euros }, id }] }));
    expect(check(1, "9")).toEqual([]);
    expect(check(0.5, "10")).toEqual(["prices.0.cents: must be at least 100", "prices.0.id: must be at most 9"]);
    expect(check(0, "9")).toEqual(["prices.0.cents: the converter threw: no euros"]);
    expect(typeErrors(thing.project)).toEqual([]);
  });

  test("that cannot be undone leave a type without a validator, and say so", () => {
    const thing = buildThing({ anyOf: [definition("Price"), line], $defs: { Price: price } }, config);
    expect(thing.notices[0].message).toContain("Thing and the types that hold it get no validator");
    expect([thing.validator(), typeof thing.validator("Price")]).toEqual([undefined, "function"]);
  });
});

describe("types from other sources", () => {
  const built = build(
    {
      "a.proto": `syntax = "proto3"; import "google/protobuf/timestamp.proto"; import "google/protobuf/struct.proto";
        enum Kind { KIND_NONE = 0; KIND_SOME = 1; }
        message A { uint32 count = 1; int64 big = 2; bytes data = 3; map<int32, double> rates = 4; Kind kind = 5;
          oneof pick { string text = 6; A inner = 7; } google.protobuf.Timestamp at = 8; google.protobuf.Struct free = 9; }`,
      "b.keymap.json": {
        imports: ["./line.json"],
        messages: { B: { fields: { id: { key: 0, type: "uuid" }, line: { key: 1, type: "Line" } } } },
        unions: { U: { cases: { b: { key: 0, type: "B" } } } },
      },
      "line.json": line,
    },
    { emit: ["validate"], formats: ["json"] },
  );
  const { validateA } = built.load("a.validate");
  const blank = built.load("a").createA();

  test("take the values of their generated types", () => {
    const inner = { ...blank, rates: { "-1": Number.NaN }, at: { seconds: 1n, nanos: 0 } };
    expect(listed(validateA({ ...blank, pick: { case: "inner", value: inner } }))).toEqual([]);
    expect(typeErrors(built.project)).toEqual([]);
  });

  test.each([
    [{ count: -1 }, "count: must be at least 0"],
    [{ count: 1n }, "count: must be of type integer"],
    [{ big: 1 }, "big: must be of type int64 (as a bigint)"],
    [{ big: 2n ** 63n }, "big: must be of type int64 (as a bigint)"],
    [{ data: [1] }, "data: must be of type bytes"],
    [{ rates: { a: 1 } }, "rates.a: is not a valid property name"],
    [{ kind: 2 }, "kind: must be one of 0, 1"],
    [{ pick: { case: "text", value: 1 } }, "pick.value: must be of type string"],
    [{ at: new Date() }, "at: must be of type timestamp"],
    [{ count: undefined }, "count: is required"],
  ])("refuse %o", (change, issue) => {
    expect(listed(validateA({ ...blank, ...change }))).toEqual([issue]);
  });

  test("apply the rules of the JSON Schema types that they hold", () => {
    expect(listed(built.load("b.validate").validateU({ type: "b", id: "x", line: { quantity: 0 } }))).toEqual([
      "id: must be of type uuid",
      "line.quantity: must be at least 1",
    ]);
  });
});
