import { readFileSync } from "node:fs";
import { Type } from "@sinclair/typebox";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { thrown, typeErrors } from "../../../support/build.js";
import { buildThing, definition, object, refusalOf } from "../../../support/json-schema.js";

const string = { type: "string" };
const integer = { type: "integer" };
const exported = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), "utf8");
const generate = (schema, config) => buildThing(schema, { formats: ["json"], ...config });

describe("Pydantic 2.13", () => {
  const text =
    '{"id":4611686018427387905,"at":"2024-05-01T12:30:00Z","left":null,"pet":{"kind":"cat","color":"white","deaf":true},' +
    '"result":{"ok":false,"reason":"x"},"size":"small","fees":{"a":1.5},"rooms":{"r1":2},"by_size":{},"notes":{},' +
    '"place":[1.5,2.5],"price":"1.50","owner":{"name":"a","vip":true},"follow_ups":[]}';
  const fields = { "Visit.id": { int64: "bigint" } };

  test("what it dumps is read, valid, and written back", () => {
    const thing = generate(exported("pydantic"), { fields });
    const { decodeVisit, stringifyVisit } = thing.load("thing.json");
    const visit = decodeVisit(text);
    expect([visit.id, stringifyVisit(visit)]).toEqual([4611686018427387905n, text]);
    expect(thing.isValid(visit, "Visit")).toBe(true);
    expect(thing.isValid({ ...visit, pet: { kind: "cat", color: "black", deaf: true } }, "Visit")).toBe(false);
    expect(thing.typeText("Visit")).toContain("pet: BlackCat | WhiteCat | Dog; result: Visit_Result;");
  });

  test("with settings, its types are those of its model", () => {
    const thing = generate(exported("pydantic"), {
      fields,
      dateTime: "date",
      impliedTypes: true,
      emit: ["validate", "zod"],
    });
    expect(thing.typeText("Visit")).toContain("id: bigint; at: Date; left?: Date | null;");
    expect(thing.typeText("Visit")).toContain("rooms?: { [key: string]: number };");
    const visit = thing.load("thing.json").decodeVisit(text);
    expect([visit.at, thing.isValid(visit, "Visit")]).toEqual([new Date("2024-05-01T12:30:00Z"), true]);
    expect(typeErrors(thing.files)).toEqual([]);
  });
});

describe("System.Text.Json of .NET 10", () => {
  const thing = generate(exported("dotnet"), { fields: { "Thing.Object.Id": { int64: "bigint" } } });
  const { decodeThing, stringifyThing } = thing.load("thing.json");

  test("what it serializes is read and written back", () => {
    const text =
      '{"Id":4611686018427387905,"Status":"Placed","Former":null,"Payment":{"$type":"card","Last4":"4242"},' +
      '"Refunds":[{"$type":"cash","Cents":5}],"Shape":{"$type":1,"Radius":2,"Label":null},"Rates":{"EUR":1.5},' +
      '"At":"2024-05-01T12:30:00+02:00","Wait":"00:00:00","Billing":{"City":"Oslo"},"Shipping":null,"Parent":null,"Tag":null}';
    expect([stringifyThing(decodeThing(text)), thing.isValid(decodeThing(text))]).toEqual([text, true]);
  });

  test("a polymorphic class is a nullable tagged union, whose cases go by their tags and by their former names", () => {
    expect(thing.typeText("Thing_Object")).toContain("Payment?: Thing_Payment | null;");
    expect([thing.typeText("Thing_Payment_Card"), thing.typeText("Thing_Payment_Cash")]).toEqual([
      "Thing_Object_Payment_WithLast4",
      "Thing_Object_Payment_Option2",
    ]);
    const text = '{"Payment":{"$type":"voucher","Code":"A"}}';
    expect([decodeThing(text).Payment.$type, stringifyThing(decodeThing(text))]).toEqual(["$unknown", text]);
  });
});

describe("TypeBox", () => {
  const address = Type.Object({ city: Type.String() }, { $id: "Address" });
  const tree = Type.Recursive((self) => Type.Object({ children: Type.Array(self) }), { $id: "Tree" });

  test("writes a subschema with an $id wherever it is used", () => {
    const thing = generate(
      JSON.stringify(Type.Object({ a: address, b: { ...address, description: "Another" }, c: tree, d: tree })),
    );
    const value = { a: { city: "A" }, b: { city: "B" }, c: { children: [] }, d: { children: [{ children: [] }] } };
    expect(thing.roundTrip(value)).toEqual(value);
    expect(refusalOf(object({ a: address, b: { ...string, $id: "Address" } }))).toContain("is declared twice");
  });

  test("has a pattern for any key of a record", () => {
    const thing = generate(JSON.stringify(Type.Object({ rates: Type.Record(Type.String(), Type.Number()) })));
    expect(thing.typeText("Thing_Rates")).toBe("{ [key: string]: number; }");
    expect(thing.roundTrip({ rates: { a: 1 } })).toEqual({ rates: { a: 1 } });
  });
});

test("Zod's export has the types of its schema", () => {
  const pay = z.discriminatedUnion("by", [z.object({ by: z.literal("card") }), z.object({ by: z.literal("cash") })]);
  const schema = z.object({ rates: z.record(z.string(), z.int()), pay: pay.nullable(), at: z.iso.datetime() });
  for (const target of ["draft-2020-12", "draft-7", "openapi-3.0"]) {
    const thing = generate(z.toJSONSchema(schema, { target }), { dateTime: "date" });
    expect(thing.typeText()).toBe("{ rates: { [key: string]: number }; pay: Thing_Pay | null; at: Date; }");
  }
});

test.each([
  ["its cases", object({ t: integer }), {}],
  ["itself", { type: "object" }, object({ t: integer })],
])("a discriminator's tags are integers if %s says so", (_, each, own) => {
  const discriminator = { propertyName: "t", mapping: { 1: "#/$defs/A", 2: "#/$defs/B" } };
  const thing = generate({
    ...own,
    oneOf: [definition("A"), definition("B")],
    discriminator,
    $defs: { A: each, B: each },
  });
  expect([2, "2", 3].map((t) => thing.isValid({ t }))).toEqual([true, false, false]);
  expect(thing.roundTrip({ t: 2 })).toEqual({ t: 2 });
});

test("a branch's name is no tag for an integer", () => {
  const $defs = { A: object({ t: integer, a: string }), B: object({ t: integer, b: string }) };
  const thing = generate({ oneOf: [definition("A"), definition("B")], discriminator: { propertyName: "t" }, $defs });
  expect(thing.isValid({ t: 1, b: "" })).toBe(true);
});

describe("settings", () => {
  test("int64 gives a plain integer 64 bits, but only by its full name", () => {
    const schema = object(
      { id: { ...integer, default: 5 }, ids: { type: "array", items: integer }, big: { ...integer, format: "int64" } },
      [],
    );
    const thing = generate(schema, { fields: { "Thing.id": { int64: "string" }, "Thing.*": { int64: "bigint" } } });
    expect(thing.typeText()).toBe("{ id?: string; ids?: number[]; big?: bigint; }");
    const { decodeThing, stringifyThing } = thing.load("thing.json");
    expect(decodeThing("{}", { defaults: true })).toEqual({ id: "5" });
    expect(stringifyThing({ id: "9007199254740993" })).toBe('{"id":9007199254740993}');
  });

  test("dateTime takes only times with an offset, and leaves a string on the wire", () => {
    const at = { ...string, format: "date-time" };
    const thing = buildThing(object({ at, raw: at }), {
      dateTime: "date",
      fields: { "Thing.raw": { dateTime: "string" } },
    });
    const { decodeThing, stringifyThing } = thing.load("thing.json");
    const value = decodeThing('{"at":"2024-05-01t14:30:00.1234567+02:00","raw":"x"}');
    expect(stringifyThing(value)).toBe('{"at":"2024-05-01T12:30:00.123Z","raw":"x"}');
    expect(Buffer.from(thing.codec("Thing", "msgpack").encode(value)).includes("2024-05-01T12:30:00.123Z")).toBe(true);
    for (const text of ["2024-05-01T12:30:00", "2024-02-30T00:00:00Z", "May 1"]) {
      expect(thrown(() => decodeThing(JSON.stringify({ at: text, raw: "" })))).toMatchObject({
        name: "DecodeError",
        path: "Thing.at",
      });
    }
    for (const date of [new Date(Number.NaN), new Date(3e14), "2024-05-01T12:30:00Z"]) {
      expect(thrown(() => stringifyThing({ at: date, raw: "" }))).toMatchObject({
        name: "EncodeError",
        path: "Thing.at",
      });
    }
  });

  test("impliedTypes makes objects and arrays, but overrules no type and no condition", () => {
    const untyped = { properties: { a: string } };
    const schema = object({
      plain: untyped,
      list: { items: string },
      nullable: { type: ["object", "null"], allOf: [untyped] },
      other: { type: "string", if: untyped, else: false },
    });
    const thing = generate(schema, { impliedTypes: true });
    expect(thing.typeText()).toBe(
      "{ plain: Thing_Plain; list: string[]; nullable: Thing_Nullable | null; other: string; }",
    );
    const value = { plain: {}, list: [], nullable: null, other: "" };
    expect([thing.isValid(value), thing.isValid({ ...value, plain: 1 }), thing.notices]).toEqual([true, false, []]);
  });
});

test("recursive patterns that match declared properties do not multiply the types", () => {
  const spaces = ["html", "css", "js", "svg", "math"];
  const $defs = {
    base: object({ name: string, ...Object.fromEntries(spaces.map((space) => [space, definition(space)])) }, []),
  };
  for (const space of spaces) {
    const members = { type: "array", items: definition(`${space}-member`) };
    const patternProperties = { "^(?!pattern$).*$": { oneOf: [definition(`${space}-member`), members, string] } };
    $defs[space] = { ...object({ [`${space}Members`]: members }, []), patternProperties };
    $defs[`${space}-member`] = { allOf: [definition("base"), definition(space)] };
  }
  const thing = generate({ ...definition("base"), $defs });
  expect(thing.names.length).toBeLessThanOrEqual(Object.keys($defs).length + 1);
  const value = { html: { htmlMembers: [{ name: "a", css: { more: "b" } }] } };
  expect([thing.roundTrip(value), thing.isValid(value)]).toEqual([value, true]);
  expect(thing.schema.unread).toHaveLength(spaces.length);
});

describe("additionalProperties: true", () => {
  const open = (properties) => ({ ...object(properties), additionalProperties: true });

  test.each(["json", "msgpack"])("keeps extra properties in %s", (format) => {
    const { encode, decode } = buildThing(open({ a: string })).codec("Thing", format);
    expect(decode(encode({ a: "x", extra: [1] }))).toEqual({ a: "x", extra: [1] });
  });

  test("gives way to keys, with a notice, so that Protobuf still carries the type", () => {
    const thing = buildThing(open({ a: { ...string, "x-key": 0 } }), { formats: ["protobuf", "json"] });
    expect([...thing.codec("Thing", "protobuf").encode({ a: "x" })]).toEqual([0x0a, 1, 120]);
    expect(thing.roundTrip({ a: "x", extra: 1 })).toEqual({ a: "x", extra: 1 });
    expect(thing.notices.map(({ message }) => message)).toEqual([expect.stringContaining("goes by keys")]);
  });
});
