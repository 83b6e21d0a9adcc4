import { expect, test } from "vitest";
import { buildApi, component, json, openApi } from "../../../support/api.js";
import { object } from "../../../support/json-schema.js";

const string = { type: "string" };
const readOnly = { ...string, readOnly: true };
const user = object({ id: readOnly, name: string, secret: { ...string, writeOnly: true } });
const echoing = (schema) => ({
  post: { operationId: "echo", requestBody: json(schema), responses: { 200: json(schema) } },
});
const apiOf = (schemas, body = component("User"), config) =>
  buildApi(openApi({ paths: { "/": echoing(body) }, components: { schemas } }), config);

test.each([
  ["a component", component("User")],
  ["an inline schema", user],
])("in %s, a request lacks what is readOnly, and a response what is writeOnly", (_, body) => {
  const api = apiOf({ User: { ...user, additionalProperties: false } }, body);
  const [request, response] = [
    { name: "a", secret: "s" },
    { id: "1", name: "a" },
  ];
  expect([api.roundTrip(request, "Echo_Request"), api.roundTrip(response, "Echo_Response200")]).toEqual([
    request,
    response,
  ]);
  expect([api.isValid(request, "Echo_Request"), api.isValid(response, "Echo_Response200")]).toEqual([true, true]);
  expect([api.isValid(response, "Echo_Request"), api.isValid(request, "Echo_Response200")]).toEqual([false, false]);
  const whole = { ...request, ...response };
  expect(api.isValid(whole, "Echo_Request")).toBe(true);
  expect(api.load("thing.json").stringifyEcho_Response200(whole)).toBe('{"id":"1","name":"a"}');
});

test("a component stays whole, and has only the forms that differ from it", () => {
  const team = object({ lead: component("User"), tag: component("Tag"), parent: component("Team") }, ["lead"]);
  const api = buildApi(
    openApi({ components: { schemas: { User: object({ id: readOnly }), Team: team, Tag: object({ a: string }) } } }),
  );
  expect(api.names.toSorted()).toEqual(["Tag", "Team", "Team_InRequest", "User", "User_InRequest"]);
  expect(api.typeText("User")).toBe("{ id: string; }");
  expect(api.typeText("Team_InRequest")).toBe("{ lead: User_InRequest; tag?: Tag; parent?: Team_InRequest; }");
  expect(api.declaration("Team_InRequest").formOf).toBe("thing#Team");
});

test.each([
  ["a reference", { Id: readOnly, User: object({ id: component("Id"), name: string }) }],
  [
    "a base",
    { Base: object({ id: readOnly }, []), User: { allOf: [component("Base"), object({ name: string }, ["id"])] } },
  ],
  [
    "an heir",
    { Base: object({ id: string }), User: { allOf: [component("Base"), object({ id: readOnly, name: string }, [])] } },
  ],
  [
    "the schema around a choice",
    { User: { ...object({ id: readOnly, name: string }, []), anyOf: [{ required: ["id", "name"] }] } },
  ],
])("readOnly may come from %s", (_, schemas) => {
  const api = apiOf(schemas);
  expect(api.typeText("User_InRequest")).toMatch(/^\{ name\??: string; \}$/);
  expect([api.isValid({ name: "a" }, "Echo_Request"), api.isValid({ name: "a" }, "Echo_Response200")]).toEqual([
    true,
    false,
  ]);
});

test("a union keeps its tag, even if that is readOnly", () => {
  const caseOf = (kind) => object({ kind: { enum: [kind], readOnly: true }, id: readOnly });
  const union = { oneOf: [component("Cat"), component("Dog")], discriminator: { propertyName: "kind" } };
  const api = apiOf({ User: union, Cat: caseOf("cat"), Dog: caseOf("dog") });
  expect(api.declaration("User_InRequest").cases.map(({ message }) => message)).toEqual([
    "thing#Cat.InRequest",
    "thing#Dog.InRequest",
  ]);
  expect(api.roundTrip({ kind: "dog" }, "Echo_Request")).toEqual({ kind: "dog" });
});

test("a form has the keys of its type", () => {
  const files = { "thing.keymap.json": { imports: ["./thing.json"], keys: { User: { id: 0, name: 1, secret: 2 } } } };
  const api = apiOf({ User: user }, component("User"), {
    files,
    input: ["thing.json", "thing.keymap.json"],
    formats: ["protobuf"],
  });
  expect([...api.codec("Echo_Request", "protobuf").encode({ name: "a", secret: "b" })]).toEqual([
    0x12, 1, 97, 0x1a, 1, 98,
  ]);
});

test("a form has the settings of its type", () => {
  const config = { fields: { "User.name": { aliases: ["label"] } }, types: { User: { aliases: { secret: ["pin"] } } } };
  const api = apiOf({ User: user }, component("User"), config);
  expect(api.roundTrip({ label: "a", pin: "s" }, "Echo_Request")).toEqual({ name: "a", secret: "s" });
});
