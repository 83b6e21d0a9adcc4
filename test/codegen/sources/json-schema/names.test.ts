import { expect, test } from "vitest";
import { build, typeErrors } from "../../../support/build.js";
import { buildThing, definition, object } from "../../../support/json-schema.js";

const point = object({ x: { type: "number" } });
const withDefinitions = (...keys) => buildThing({ $defs: Object.fromEntries(keys.map((key) => [key, point])) }).names;

test.each([
  ["order-line.schema.json", {}, "OrderLine"],
  ["a.json", { title: "purchase order" }, "PurchaseOrder"],
  ["menu.yaml", { title: "注文" }, "Menu"],
  ["2fa.json", {}, "Type2fa"],
])("the root of %s with %j is %s", (path, keywords, name) => {
  expect(build({ [path]: { ...point, ...keywords } }).schema.declarations[0].name).toBe(name);
});

test("a nested type is named by the way to it", () => {
  const { names } = buildThing(
    object({
      shipping_address: point,
      lines: { type: "array", items: point },
      by_id: { type: "object", additionalProperties: point },
      pair: { type: "array", prefixItems: [point] },
      maybe: { anyOf: [point, { type: "null" }] },
      either: { oneOf: [{ ...point, title: "Near" }, object({ url: { type: "string" } })] },
      state: { enum: ["a", "b"] },
    }),
  );
  expect(names.map((name) => name.replace("Thing_", ""))).toEqual(
    "Thing ShippingAddress Lines_Item ById_Value Pair_Item1 Maybe Either_Near Either_WithUrl State".split(" "),
  );
});

test("a root that only refers to the definition of its name is that definition", () => {
  expect(buildThing({ ...definition("thing"), $defs: { thing: point } }).names).toEqual(["Thing"]);
  expect(buildThing({ ...point, $defs: { thing: point } }).names).toEqual(["Thing", "Thing$thing"]);
});

test("an inherited property keeps the type of the schema that declares it", () => {
  const $defs = { A: { allOf: [definition("Base"), object({ b: point })] }, Base: object({ at: point }) };
  expect(buildThing({ $defs }).typeText("A")).toBe("{ at: Base_At; b: A_B; }");
});

test("names that map to one identifier are distinct, and do not shift when a type is added", () => {
  expect(withDefinitions("a-b", "a_b")).toEqual(["AB$a$2db", "AB$a_b"]);
  expect(withDefinitions("a b", "Other", "a_b", "AB", "a-b")).toEqual([
    "AB$a$20b",
    "Other",
    "AB$a_b",
    "AB",
    "AB$a$2db",
  ]);
});

test("no name depends on what else refers to a type, or on the order of definitions", () => {
  const both = { allOf: [definition("Left"), definition("Right")] };
  const $defs = { Left: object({ at: point }), Right: object({ at: object({ y: { type: "number" } }) }), Z: both };
  const before = buildThing({ $defs });
  const after = buildThing({ $defs: { A: both, B: object({ at: definition("Left/properties/at") }), ...$defs } });
  for (const name of before.names) expect(after.typeText(name)).toBe(before.typeText(name));
  expect(after.typeText("B")).toBe("{ at: Left_At; }");
});

test("hostile names and text stay data, and the output compiles", () => {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the hazard
  const text = '*/ `${process.exit(1)}` \u2028 "\\ \0 «0» errors; schema0.a';
  const names = ["constructor", "toString", "__proto__", "class", "errors", "data0", "schema0", "", "a/b~c", text];
  const field = { type: "string", description: text, default: text, enum: [text, "b"] };
  const properties = Object.fromEntries(names.map((name) => [name, field]));
  const $defs = Object.fromEntries(
    ["Object", "Array", "RegExp", "Fault", "Validator", "注文", text].map((key) => [key, point]),
  );
  const thing = buildThing({ ...object(properties), additionalProperties: false, $defs });
  const value = Object.fromEntries(names.map((name) => [name, text]));
  expect(Object.entries(thing.roundTrip(value))).toEqual(Object.entries(value));
  expect(thing.validator()(value).issues).toEqual([]);
  expect(
    thing
      .validator()({})
      .issues.map(({ path }) => path[0])
      .sort(),
  ).toEqual(names.toSorted());
  const wrong = Object.fromEntries(names.map((name) => [name, "c"]));
  expect(
    thing
      .validator()(wrong)
      .issues.map(({ path }) => path[0])
      .sort(),
  ).toEqual(names.toSorted());
  expect(typeErrors(thing.project)).toEqual([]);
});
