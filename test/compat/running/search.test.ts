import { expect, test } from "vitest";
import { compare, jsonSchema, problemsIn } from "../support.js";

const text = { type: "string" };
const branch = (title, amount) => ({ title, type: "object", required: ["id"], properties: { id: text, amount } });
const exact = branch("Exact", { type: "integer", format: "int64" });
/** Put first, it takes the other branch's values, and rounds them. */
const rounding = branch("Rounding", { type: "number" });

const order = (note, ...branches) => jsonSchema({ note, payment: { anyOf: branches } });
const accepting = (...fields) => ({ mode: "backward", accept: fields.map((field) => ({ field, reason: "Unused" })) });
const rounded = "backward M.Payment.Exact.amount disagreement corrupts";

test("an accepted finding does not hide a branch that takes another's values", () => {
  const history = [order(text, exact), order({ type: "integer" }, rounding, exact)];
  const report = compare(history, accepting("M.note"));
  expect([report.ok, problemsIn(report)]).toEqual([false, ["backward M.note type-changed rejects", rounded]]);
  expect(compare(history, accepting("M.note", "M.Payment.Exact.amount"))).toMatchObject({ ok: true, unchecked: [] });
});

test("nothing more is found behind an accepted finding that stands alone", () => {
  const history = [order(text, exact, text), order({ type: "integer" }, exact, text)];
  expect(compare(history, accepting("M.note"))).toMatchObject({ ok: true, unchecked: [] });
});

test("a union whose own finding is in the way is listed as not checked", () => {
  const report = compare([order(text, exact, text), order(text, rounding, exact)], accepting("M.payment"));
  expect(report.unchecked).toMatchObject([{ what: "Which branch of an untagged union takes each value in M" }]);
});
