import { describe, expect, test } from "vitest";
import { readCases } from "../../support/cases.js";
import { compare, findingsOf, keyMap, problemsIn } from "../support.js";

const int = (key, rest) => ({ key, type: "int32", ...rest });
const three = (b, options) => keyMap({ a: int(0), ...(b && { b }), c: int(2) }, options);
const forDotnet = (history) => compare(history, { readers: "dotnet" });

test.each([
  ["removed", three(), "forward t.M.b nil-slot rejects"],
  ["made optional", three(int(1, { type: "int32?" })), "forward t.M.b nil-slot rejects"],
  ["given a default", three(int(1, { default: 5 })), "forward t.M.b nil-slot rejects"],
  ["in another layout", three(int(1), { layout: "map" }), "forward t.M layout-changed rejects"],
])("a value type that is %s breaks a .NET reader", (_, changed, problem) => {
  const history = [three(int(1)), changed];
  expect(problemsIn(forDotnet(history), { format: "msgpack" })).toContain(problem);
  expect(findingsOf(compare(history)).filter(({ rule }) => problem.includes(rule))).toEqual([]);
});

test("a value type cannot be added in a gap", () => {
  expect(problemsIn(forDotnet([three(), three(int(1))]))).toEqual(["backward t.M.b nil-slot rejects"]);
});

test.each([
  ["retiring a field", [three(int(1)), three(int(1, { retired: true }))]],
  ["removing a string", [three({ key: 1, type: "string" }), three()]],
  ["removing the last field", [three(int(1)), keyMap({ a: int(0), b: int(1) })]],
  ["adding a field after the last", [keyMap({ a: int(0), b: int(1) }), three(int(1))]],
])("%s does not", (_, history) => {
  expect(problemsIn(forDotnet(history))).toEqual([]);
});

describe("the witnesses", () => {
  test("have the form of the bytes that .NET refused", () => {
    const refused = readCases("dotnet").dotnetRefuses.map(({ hex }) => hex);
    const witnessOf = (history) =>
      findingsOf(forDotnet(history), { direction: "forward" })[0].witness.bytes.replaceAll(" ", "");
    // They differ only in the integers, which are zero here.
    expect([
      witnessOf([three(int(1)), three()]),
      witnessOf([keyMap({ a: int(0) }), keyMap({ a: int(0) }, { layout: "map" })]),
    ]).toEqual([refused[0].replace(/0[13]/g, "00"), refused[1].replace(/01$/, "00")]);
  });
});
