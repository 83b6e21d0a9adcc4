import { expect, test } from "vitest";
import { z } from "zod";
import { Diagnostics, describeDiagnostic } from "../../../../codegen/model/index.js";
import { checkDocument, nearestName, parseDocument } from "../../../../codegen/sources/document/index.js";

const field = z.strictObject({ key: z.int().min(0), layout: z.enum(["array", "names"]).optional() });
const schema = z.strictObject({
  fields: z.record(z.string().regex(/^\w+$/, "Use a word"), z.union([z.string(), field])),
});

function check(text) {
  const diagnostics = new Diagnostics();
  const document = parseDocument({ path: "a.json", location: "a.json", text }, diagnostics);
  return { value: checkDocument(document, schema, diagnostics), errors: diagnostics.all.map(describeDiagnostic) };
}

test.each([
  ['{"fields": {}, "feilds": 1}', '1:16: Unknown key "feilds". Did you mean "fields"?'],
  ['{"fields": {"a": {"key": 1, "zzz": 1}}}', '1:29: Unknown key "zzz". The keys here are key, layout.'],
  ['{"fields": {"a": {}}}', '1:13: "key" is missing. Add it.'],
  ['{"fields": {"a": {"key": 1.5}}}', '1:26: "key" must be a whole number, not 1.5.'],
  ['{"fields": {"a": []}}', '1:18: "a" must be a string or an object, not a list.'],
  ['{"fields": {"a b": ""}}', '1:13: "a b": Use a word.'],
  ['{"fields": {"__proto__": 1}}', '1:26: "__proto__" must be a string or an object, not 1.'],
  ['{"fields": {}, "__proto__": 1}', '1:16: Unknown key "__proto__". The keys here are fields.'],
  ["null", "1:1: The document must be an object, not null."],
  [
    '{"fields": {"a": {"key": 1, "layout": "name"}}}',
    '1:39: "layout" must be "array" or "names", not "name". Did you mean "names"?',
  ],
])("explains %s", (text, error) => {
  expect(check(text)).toEqual({ value: undefined, errors: [`a.json:${error}`] });
});

test("refuses an integer that a double would round", () => {
  expect(check('{"fields": {"a": {"key": 9007199254740993}}}').errors).toEqual([expect.stringContaining("Too big")]);
});

test("keeps an entry named __proto__ apart from its neighbours", () => {
  const { fields } = check('{"fields": {"__proto__": "a", "__proto___": "b", "constructor": "c"}}').value;
  expect(Object.entries(fields)).toEqual([
    ["__proto__", "a"],
    ["__proto___", "b"],
    ["constructor", "c"],
  ]);
});

test.each([
  ["shop.Ordre", "shop.Order"],
  ["SHOP.ORDERS", "shop.Orders"],
  ["di", "id"],
  ["payment", undefined],
])("the nearest name to %s is %s", (name, nearest) => {
  expect(nearestName(name, ["id", "shop.Orders", "shop.Order"])).toBe(nearest);
});
