import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { compare, jsonSchema, object, onTag, problemsIn, schemaFile } from "../support.js";

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const inJson = { formats: ["json"] };
const list = (rest) => ({ type: "array", items: integer, ...rest });
const containing = (rest) => list({ contains: { minimum: 5 }, ...rest });
const open = (rest, properties = { x: string, y: string }) => ({ type: "object", properties, ...rest });
const tightened = (report) => report.constraints.filter(({ rule }) => rule === "constraint-tightened");

const tightenings = {
  "a string becomes an enum": [string, { enum: ["a", "b"] }],
  "an enum loses a value": [{ enum: ["a", "b", "c"] }, { enum: ["a", "b"] }],
  "additionalProperties: false arrives as a property goes": [
    open(),
    open({ additionalProperties: false }, { x: string }),
  ],
  "maxLength falls where there is no type": [{ maxLength: 9 }, { maxLength: 3 }],
  "maxLength falls in one branch": [9, 3].map((maxLength) => ({ anyOf: [{ ...string, maxLength }, { type: "null" }] })),
  "maxLength falls below a pattern": [40, 30].map((maxLength) => ({ ...string, pattern: "^ord_[0-9]+$", maxLength })),
  "a pattern loses one character": ["^[a-z]{3}-\\d+$", "^[a-y]{3}-\\d+$"].map((pattern) => ({ ...string, pattern })),
  "a bound becomes exclusive": [
    { type: "number", minimum: 0.5 },
    { type: "number", exclusiveMinimum: 0.5 },
  ],
  "multipleOf doubles": [5, 10].map((multipleOf) => ({ ...integer, multipleOf })),
  "items must differ": [list(), list({ uniqueItems: true })],
  "items get a limit": [list(), list({ items: { ...integer, maximum: 7 } })],
  "maxContains falls": [3, 2].map((maxContains) => containing({ maxContains })),
  "minContains rises": [1, 2].map((minContains) => containing({ minContains })),
  "a property comes to need another": [open(), open({ dependentRequired: { x: ["y"] } })],
  "one of two properties becomes required": [open(), open({ anyOf: [{ required: ["x"] }, { required: ["y"] }] })],
  "two properties exclude each other": [open(), open({ not: { required: ["x", "y"] } })],
  "a dictionary's keys get a pattern": [{}, { propertyNames: { pattern: "^[A-Z]+$" } }].map((rest) => ({
    type: "object",
    additionalProperties: string,
    ...rest,
  })),
  "maxProperties falls": [3, 2].map((maxProperties) => ({
    type: "object",
    additionalProperties: string,
    maxProperties,
  })),
  "unevaluatedProperties: false arrives": [open(), open({ unevaluatedProperties: false })],
  "a limit under a condition falls": [9, 3].map((maxLength) =>
    open(onTag("x", "paid", { properties: { y: { maxLength } } })),
  ),
};

describe.each(Object.entries(tightenings))("%s", (_, schemas) => {
  const history = schemas.map((a) => jsonSchema({ a }, { $schema: "https://json-schema.org/draft/2020-12/schema" }));

  test("is listed, with a value that Ajv takes before and refuses after", () => {
    const report = compare(history, inJson);
    expect([report.ok, tightened(report).length > 0]).toEqual([true, true]);
    for (const { witness } of tightened(report)) {
      const value = witness.type === "M" ? witness.value : { a: witness.value };
      expect(history.map((files) => new Ajv2020({ strict: false }).validate(files["t.schema.json"], value))).toEqual([
        true,
        false,
      ]);
    }
  });

  test("is not listed as tightened the other way round", () => {
    expect(tightened(compare(history.toReversed(), { ...inJson, mode: "backward" }))).toEqual([]);
  });
});

test("`rules` makes a tightening fail, and not a loosening", () => {
  const history = [9, 3].map((maxLength) => jsonSchema({ a: { ...string, maxLength } }));
  const policy = { rules: { "constraint-tightened": "error" } };
  expect([compare(history, policy).ok, compare(history.toReversed(), policy).ok]).toEqual([false, true]);
});

test("a branch of a oneOf that is loosened refuses the values that it now shares with another", () => {
  const only = object({ x: string }, { additionalProperties: false });
  const history = [["x", "y"], ["x"]].map((required) => jsonSchema({ a: { oneOf: [only, open({ required })] } }));
  expect(tightened(compare(history))).toMatchObject([{ field: "M.a", witness: { value: { a: { x: "a" } } } }]);
});

test("a type that many fields use is listed once", () => {
  const name = { $ref: "#/$defs/Name" };
  const history = [9, 3].map((maxLength) =>
    jsonSchema({ a: name, b: name, c: open({}, { d: name }) }, { $defs: { Name: { ...string, maxLength } } }),
  );
  expect(compare(history).constraints).toMatchObject([
    { type: "Name", message: expect.stringContaining('"aaaaaaaaa" was valid') },
  ]);
});

test("a format counts where validators assert it", () => {
  const history = [string, { ...string, format: "email" }].map((a) => jsonSchema({ a }));
  expect([true, false].map((assertFormats) => compare(history, { assertFormats }).constraints.length)).toEqual([1, 0]);
});

test("what no value can settle is listed as unchecked", () => {
  const patterned = (pattern, maxLength) => jsonSchema({ a: { ...string, pattern, maxLength } });
  expect(compare([patterned("^a+$"), patterned("^[ab]+$")]).unchecked).toMatchObject([
    { what: "The constraints of M.a", reason: expect.stringContaining("^[ab]+$") },
  ]);
  expect(compare([30, 20].map((most) => patterned("^(?=.*z)(?=.*7).{9,}$", most))).unchecked).toMatchObject([
    { what: "The constraints of M.a", reason: expect.stringContaining("no value was found") },
  ]);
});

test("removing dependentRequired beside patternProperties passes", () => {
  const patternProperties = { "^x-": string };
  for (const properties of [undefined, { id: string }]) {
    const history = [{ dependentRequired: { "x-a": ["x-b"] } }, {}].map((rest) =>
      schemaFile({ type: "object", properties, patternProperties, ...rest }),
    );
    expect(problemsIn(compare(history))).toEqual([]);
  }
});

describe("`if` on a tag", () => {
  const event = (cases, kind = string) =>
    schemaFile(object({ kind }, { allOf: Object.entries(cases).map(([tag, rules]) => onTag("kind", tag, rules)) }));
  const paid = object({ cents: integer });

  test.each([
    [
      "changes a type",
      object({ cents: string }),
      ["backward M.cents type-changed rejects", "forward M.cents type-changed rejects"],
    ],
    ["requires a property", object({ cents: integer, by: string }), ["backward M.by required-changed rejects"]],
    ["allows null", object({ cents: { type: ["integer", "null"] } }), ["forward M.cents null-changed rejects"]],
    ["adds an optional property", { ...paid, properties: { cents: integer, by: string } }, []],
  ])("%s as a union would", (_, changed, problems) => {
    const other = object({ cents: { type: "boolean" } });
    expect(problemsIn(compare([event({ other, paid }), event({ other, paid: changed })]))).toEqual(problems);
  });

  test("gains a case as a union would", () => {
    const cases = [{ paid }, { paid, sent: object({ to: string }) }];
    expect(problemsIn(compare(cases.map((each) => event(each))))).toEqual([]);
    expect(problemsIn(compare(cases.map((each) => event(each, { enum: Object.keys(each) }))))).toEqual([]);
  });

  test("is followed to a definition", () => {
    const history = [integer, string].map((cents) =>
      schemaFile(
        object(
          { kind: string },
          { ...onTag("kind", "paid", { $ref: "#/$defs/Paid" }), $defs: { Paid: object({ cents }) } },
        ),
      ),
    );
    expect(problemsIn(compare(history, { roots: ["M"] }))).toContain("backward M.cents type-changed rejects");
  });
});
