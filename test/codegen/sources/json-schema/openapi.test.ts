import { describe, expect, test } from "vitest";
import { typeErrors } from "../../../support/build.js";
import { buildThing, object } from "../../../support/json-schema.js";

const component = (name) => ({ $ref: `#/components/schemas/${name}` });
const api = (schemas, openapi = "3.0.3") => buildThing({ openapi, info: {}, paths: {}, components: { schemas } });
const tagsOf = (union) =>
  Object.fromEntries(union.cases.map(({ tag, message }) => [tag, message.replace("thing#", "")]));
const string = { type: "string" };
const cat = object({ lives: { type: "integer" } });
const dog = object({ breed: string });

test("3.0 has nullable, beside a reference and an enum too", () => {
  const thing = api({
    Cat: cat,
    Home: object({
      name: { ...string, nullable: true },
      cat: { nullable: true, allOf: [component("Cat")] },
      size: { ...string, enum: ["s", "l"], nullable: true },
    }),
  });
  expect(thing.names).toEqual(["Cat", "Home", "Home_Size"]);
  expect(thing.typeText("Home")).toBe("{ name: string | null; cat: Cat | null; size: Home_Size | null; }");
  expect(thing.isValid({ name: null, cat: null, size: null }, "Home")).toBe(true);
});

test("3.1 is 2020-12", () => {
  const thing = api({ Pair: { type: ["array", "null"], prefixItems: [string], items: false, minItems: 1 } }, "3.1.0");
  expect(thing.typeText("Pair")).toBe("[string] | null");
});

describe("a discriminator", () => {
  const oneOf = [component("Cat"), component("Dog")];
  const extending = (own) => ({ allOf: [component("Pet"), own] });
  const base = { ...object({ kind: string, name: string }), discriminator: { propertyName: "kind" } };
  const mapping = { cat: "#/components/schemas/Cat", kitten: "Cat" };
  const layouts = [
    [
      "beside oneOf",
      { Pet: { oneOf, discriminator: { propertyName: "kind" } }, Cat: cat, Dog: dog },
      { Cat: "Cat", Dog: "Dog" },
    ],
    [
      "with a mapping",
      { Pet: { oneOf, discriminator: { propertyName: "kind", mapping } }, Cat: cat, Dog: dog },
      { cat: "Cat", kitten: "Cat", Dog: "Dog" },
    ],
    [
      "on a parent",
      { Pet: base, Cat: extending(cat), Dog: extending(dog) },
      { Cat: "Cat", Dog: "Dog", Pet: "Pet.Object" },
    ],
    [
      "on a parent that lists its heirs",
      { Pet: { ...base, oneOf }, Cat: extending(cat), Dog: extending(dog) },
      { Cat: "Cat", Dog: "Dog" },
    ],
  ];

  test.each(layouts)("%s makes a tagged union", (_, schemas, tags) => {
    const thing = api(schemas);
    const value = { name: "Rex", breed: "pug", lives: 1, kind: "Dog" };
    expect(tagsOf(thing.declaration("Pet"))).toEqual(tags);
    expect(thing.roundTrip(value, "Pet")).toEqual(value);
    expect(thing.isValid(value, "Pet")).toBe(true);
    expect(
      thing
        .validator("Pet")({ ...value, breed: 1 })
        .issues.map(({ path }) => path),
    ).toEqual([["breed"]]);
    expect(
      thing
        .validator("Pet")({ ...value, kind: "Eel" })
        .issues.map(({ path }) => path),
    ).toEqual([["kind"]]);
  });

  test("gives code that compiles", () => {
    const files = layouts.flatMap(([, schemas], index) =>
      api(schemas).files.map(({ path, text }) => ({ path: `${index}/${path}`, text })),
    );
    expect(typeErrors(files)).toEqual([]);
  });

  test("reaches the heirs of an heir, with a discriminator of its own", () => {
    const middle = { ...extending(object({ coat: string })), discriminator: { propertyName: "coat" } };
    const thing = api({ Pet: base, Cat: middle, Manx: { allOf: [component("Cat"), cat] } });
    expect(Object.keys(tagsOf(thing.declaration("Cat")))).toEqual(["Manx", "Cat"]);
    expect(thing.typeText("Manx")).toBe("{ kind: string; name: string; coat: string; lives: number; }");
    const value = { kind: "Manx", name: "", coat: "Manx", lives: 9 };
    expect(thing.roundTrip(value, "Pet")).toEqual(value);
  });

  test("does not take another name for the parent as an heir", () => {
    const thing = api({ Pet: base, Cat: extending(cat), Animal: component("Pet") });
    expect([thing.typeText("Animal"), tagsOf(thing.declaration("Pet"))]).toEqual([
      "Pet",
      { Cat: "Cat", Pet: "Pet.Object" },
    ]);
  });

  test("takes the tag that a branch fixes over its name", () => {
    const schemas = { Cat: object({ kind: { enum: ["cat"] } }), Dog: object({ kind: { enum: ["dog"] } }) };
    const thing = api({ Pet: { oneOf, discriminator: { propertyName: "kind" } }, ...schemas });
    expect(tagsOf(thing.declaration("Pet"))).toEqual({ cat: "Cat", dog: "Dog" });
  });
});
