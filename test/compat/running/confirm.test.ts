import { expect, test } from "vitest";
import { compare, findingsOf, jsonSchema, notesIn, proto } from "../support.js";

test("a witness is an ordinary value where every value is lost, and an edge only where the range is the cause", () => {
  const report = compare(
    ["double", "int64"].map((type) => proto(`${type} amount = 1;`)),
    { mode: "backward" },
  );
  expect(findingsOf(report, { format: "protobuf" })).toMatchObject([
    {
      rule: "type-changed",
      extent: "every-value",
      witness: { value: { amount: 20 } },
      remedy: expect.not.stringContaining("accept"),
    },
  ]);
  expect(findingsOf(report, { format: "json" })).toMatchObject([
    { rule: "range-changed", extent: "beyond-range", witness: { value: { amount: 12.5 } } },
  ]);
});

test("an integer that its constraints keep small may be widened", () => {
  const percent = { type: "integer", minimum: 0, maximum: 100 };
  const report = compare([percent, { ...percent, format: "int64" }].map((a) => jsonSchema({ a })));
  expect([report.ok, notesIn(report)]).toEqual([true, ["M.a range-constrained"]]);
});

test("a witness keeps to the writer's constraints, or says that it does not", () => {
  const findingOf = (from, to) =>
    findingsOf(
      compare(
        [from, to].map((a) => jsonSchema({ a })),
        { mode: "backward", formats: ["json"] },
      ),
    )[0];
  expect(findingOf({ type: "string", pattern: "^ord_\\d{4}$" }, { type: "integer" })).toMatchObject({
    witness: { value: { a: expect.stringMatching(/^ord_\d{4}$/) } },
    message: expect.not.stringContaining("forbids"),
  });
  expect(findingOf({ type: "number", multipleOf: 1, minimum: 0, maximum: 9 }, { type: "integer" }).message).toContain(
    "forbids the value",
  );
});
