import fc from "fast-check";
import { visit } from "jsonc-parser";
import { expect, test } from "vitest";
import { visitJson } from "../../../../codegen/sources/document/visit-json.js";

function eventsOf(walk, text) {
  const events = [];
  const record =
    (name, count) =>
    (...given) =>
      void events.push([name, ...given.slice(0, count)]);
  const counts = {
    onObjectBegin: 1,
    onArrayBegin: 1,
    onObjectEnd: 0,
    onArrayEnd: 0,
    onObjectProperty: 2,
    onLiteralValue: 3,
    onError: 2,
  };
  walk(text, Object.fromEntries(Object.entries(counts).map(([name, count]) => [name, record(name, count)])));
  return events;
}

test("strict JSON gives the same parts at the same places as jsonc-parser finds", () => {
  const texts = fc
    .tuple(
      fc.jsonValue({ stringUnit: fc.constantFrom(...'a "\\:,{}[]/\n\u00a0\u2028é🙂') }),
      fc.constantFrom(0, 2, "\t"),
    )
    .map(([value, indent]) => JSON.stringify(value, null, indent));
  const examples = [['{ "a" \r\n : [ -0 , 1E+2 , 12345678901234567890 , "\\u0041\\/" ] , "a" : null }'], [" true "]];
  fc.assert(
    fc.property(texts, (text) => void expect(eventsOf(visitJson, text)).toEqual(eventsOf(visit, text))),
    { seed: 1, numRuns: 200, examples },
  );
});
