import { describe, expect, test } from "vitest";
import { compare, findingsOf, notesIn, object, problemsIn, schemaFile } from "../support.js";

const [string, integer] = [{ type: "string" }, { type: "integer" }];
const inJson = { formats: ["json"] };

describe.each([
  ["constants", (value) => ({ const: value })],
  ["enums of one value", (value) => ({ enum: [value] })],
])("unions inside a union, tagged by %s", (_, tag) => {
  const events = (paid, ...more) =>
    schemaFile({
      oneOf: [{ $ref: "#/$defs/Door" }, { $ref: "#/$defs/Bill" }, object({ ping: string })],
      $defs: {
        Door: { oneOf: ["opened", "due"].map((action) => object({ action: tag(action), door: string })) },
        Bill: {
          oneOf: [object({ action: tag("paid"), ...paid }), object({ action: tag("due"), day: string }), ...more],
        },
      },
    });

  test("a change in a case is found, though another union would take the value for an unknown case", () => {
    const report = compare([events({ amount: string }), events({ amount: integer })]);
    expect(problemsIn(report)).toEqual([
      "backward Bill.Paid.amount type-changed rejects",
      "forward Bill.Paid.amount type-changed rejects",
    ]);
    expect(findingsOf(report, { format: "json" })[0].witness).toMatchObject({
      text: '{"action":"paid","amount":"a"}',
      error: expect.stringContaining("amount"),
    });
  });

  test("a harmless change says nothing of the other union", () => {
    const refunded = object({ action: tag("refunded"), amount: string });
    const report = compare([
      events({ amount: string }),
      events({ amount: { ...string, description: "Due." } }, refunded),
    ]);
    expect([report.ok, notesIn(report), report.constraints]).toEqual([true, ["Bill union-case-added"], []]);
  });
});

test.each([
  ["an object", (item) => item],
  ["a list", (items) => ({ type: "array", items })],
  ["a dictionary", (additionalProperties) => ({ type: "object", additionalProperties })],
])("%s is not paired with one that would pass over its data", (_, wrap) => {
  const loose = { type: "object", properties: { note: string } };
  const report = compare(
    [string, integer].map((amount) => schemaFile({ anyOf: [wrap(loose), wrap(object({ amount }))] })),
    inJson,
  );
  expect(findingsOf(report).map(({ field, witness }) => [field.split(".").at(-1), witness !== undefined])).toEqual(
    Array(2).fill(["amount", true]),
  );
});

test("branches that differ only far inside may change places", () => {
  const branches = ["a", "b"].map((name) => object({ v: { type: "object", properties: { [name]: string } } }));
  expect(compare([branches, branches.toReversed()].map((anyOf) => schemaFile({ anyOf })))).toMatchObject({
    ok: true,
    notes: [],
  });
});

test("a branch may be split in two that take all its values between them", () => {
  const history = [
    [object({ v: { type: ["string", "boolean"] } }), string],
    [object({ v: string }), object({ v: { type: "boolean" } }), string],
  ];
  expect(
    problemsIn(
      compare(
        history.map((anyOf) => schemaFile({ anyOf })),
        inJson,
      ),
    ),
  ).toEqual([]);
});

test("a new branch that takes the values of another, and loses part of them, is found", () => {
  const optional = (...names) => ({
    type: "object",
    properties: Object.fromEntries(names.map((name) => [name, string])),
  });
  const history = [
    [optional("id", "kept", "x", "y"), string],
    [optional("id", "kept"), optional("x", "y", "z", "w", "u", "t"), string],
  ];
  const report = compare(
    history.map((anyOf) => schemaFile({ anyOf })),
    { ...inJson, mode: "backward" },
  );
  expect(problemsIn(report)).toEqual(["backward M union-changed corrupts"]);
});

test("a union keeps its cases when another of its constants becomes the tag", () => {
  const cases = (amount, ...more) =>
    schemaFile({
      oneOf: [["x", "paid", amount], ["y", "due", string], ...more].map(([group, action, value]) =>
        object({ group: { const: group }, action: { const: action }, value }),
      ),
    });
  const third = ["x", "refunded", string];
  expect(problemsIn(compare([cases(string), cases(string, third)], { ...inJson, mode: "backward" }))).toEqual([]);
  expect(findingsOf(compare([cases(string), cases(integer, third)], { ...inJson, mode: "backward" }))).toMatchObject([
    { field: expect.stringMatching(/\.value$/), verdict: "rejects" },
  ]);
});
