import { describe, expect, test } from "vitest";
import { buildApi, component, json, openApi } from "../../../../support/api.js";
import { workspace } from "../../../../support/cli.js";
import { object } from "../../../../support/json-schema.js";

const string = { type: "string" };
const integer = { type: "integer" };
const pet = object({ name: string });
const posting = (schema, rest) => ({ "/pets": { post: { operationId: "add", requestBody: json(schema), ...rest } } });

test("each body gets a type that is named after its operation", () => {
  const api = buildApi(
    openApi({
      paths: {
        "/pets/{petId}": {
          put: {
            operationId: "update_pet",
            requestBody: { required: true, ...json(object({ owner: object({ id: integer }) })) },
            responses: { 200: json(component("Pet")), "4xx": component("Problem", "responses"), 204: {}, "x-a": 1 },
          },
          get: { responses: { default: json({ enum: ["up", "down"] }) } },
        },
      },
      components: { schemas: { Pet: pet }, responses: { Problem: json(object({ code: integer })) } },
    }),
  );
  expect(api.operations).toEqual({
    "GET /pets/{}": ["response default: sent GetPetsByPetId_ResponseDefault"],
    "PUT /pets/{}": [
      "request: received UpdatePet_Request",
      "response 200: sent UpdatePet_Response200",
      "response 4XX: sent UpdatePet_Response4XX",
    ],
  });
  expect(api.schema.operations[1].bodies.map(({ required }) => required)).toEqual([true, undefined, undefined]);
  expect(api.typeText("UpdatePet_Request")).toBe("{ owner: UpdatePet_Request_Owner; }");
  expect(api.typeText("UpdatePet_Response200")).toBe("Pet");
  expect(api.typeText("UpdatePet_Response4XX")).toBe("Problem_ResponseBody");
  expect(api.roundTrip("up", "GetPetsByPetId_ResponseDefault")).toBe("up");
  expect(api.isValid({ code: "1" }, "UpdatePet_Response4XX")).toBe(false);
});

test("webhooks and callbacks flow the other way", () => {
  const call = { post: { requestBody: json(pet), responses: { 200: json(string) } } };
  const callbacks = { onDone: { "{$request.body#/url}": call } };
  const api = buildApi(openApi({ openapi: "3.1.0", paths: posting(pet, { callbacks }), webhooks: { newPet: call } }));
  expect(api.operations).toEqual({
    "POST /pets": ["request: received Add_Request"],
    "POST /pets callback onDone POST": [
      "request: sent AddOnDone_Request",
      "response 200: received AddOnDone_Response200",
    ],
    "webhook newPet POST": ["request: sent NewPetWebhook_Request", "response 200: received NewPetWebhook_Response200"],
  });
});

test("media types share the type of an equal schema, and what is not compared is listed", () => {
  const content = {
    "application/xml": { schema: object({ pet }) },
    "application/x-www-form-urlencoded": { schema: pet },
    "application/json; charset=utf-8": { schema: pet },
    "image/png": {},
  };
  const parameters = [{ name: "dryRun", in: "query", schema: string }];
  const api = buildApi(openApi({ paths: posting(pet, { requestBody: { content }, parameters }) }));
  expect(api.operations["POST /pets"]).toEqual([
    "request: received Add_Request",
    "request application/xml: received Add_RequestXml",
    "request application/x-www-form-urlencoded: received Add_Request",
  ]);
  expect(api.unread).toEqual([
    expect.stringMatching(/^add: dryRun: Parameters/),
    expect.stringMatching(/^Bodies of the type application\/xml/),
    expect.stringMatching(/^Bodies of the type application\/x-www-form-urlencoded/),
    "add: request image/png: It has no schema.",
  ]);
});

test("a document may be split over files", () => {
  const files = {
    "paths/pets.json": { post: { operationId: "add", requestBody: { $ref: "../bodies/pet.json" } } },
    "bodies/pet.json": { required: true, ...json({ $ref: "../schemas.json#/Pet" }) },
    "schemas.json": { Pet: pet },
  };
  for (const input of [["thing.json"], ["thing.json", ...Object.keys(files)]]) {
    const api = buildApi(openApi({ paths: { "/pets": { $ref: "paths/pets.json" } } }), { files, input });
    expect([api.names.toSorted(), api.unread]).toEqual([["Add_Request", "Pet", "Pet_RequestBody"], []]);
    expect(api.load("paths/pets.json").decodeAdd_Request('{"name":"Rex"}')).toEqual({ name: "Rex" });
  }
});

describe("operations change nothing about the components", () => {
  const declarationsOf = (document) =>
    JSON.parse(
      JSON.stringify(buildApi(document).schema.declarations, (key, value) => (key === "position" ? undefined : value)),
    );
  const tagged = (kind) => object({ kind: { enum: [kind] } });
  const base = { ...object({ kind: string }), discriminator: { propertyName: "kind" } };

  test.each([
    ["with the name of a nested type", { Add: object({ request: pet }) }, pet],
    [
      "with a union of them",
      { Cat: tagged("cat"), Dog: tagged("dog") },
      { oneOf: [component("Cat"), component("Dog")] },
    ],
    ["with an heir", { Pet: base, Cat: { allOf: [component("Pet"), pet] } }, { allOf: [component("Pet"), pet] }],
    ["with a definition of the same name", { Pet: pet }, { $ref: "#/x-more/Pet" }],
  ])("%s", (_, schemas, body) => {
    const parts = { components: { schemas }, "x-more": { Pet: string } };
    const before = declarationsOf(openApi(parts));
    const after = declarationsOf(openApi({ ...parts, paths: posting(body) }));
    expect(after).toEqual(expect.arrayContaining(before));
    expect(after.length).toBeGreaterThan(before.length);
  });

  test("when they have faults, which are noticed and listed", () => {
    const paths = { ...posting(object({ a: component("Pat") })), "/b": { $ref: "#/paths/~1b" }, "/c": { get: [] } };
    const api = buildApi(openApi({ paths, components: { schemas: { Pet: pet } } }));
    expect(api.typeText("Add_Request")).toBe("{ a: unknown; }");
    const causes = [/lead back to themselves/, /"get" must be an object/, /Cannot resolve .*Pat/];
    expect(api.unread).toEqual(causes.map((cause) => expect.stringMatching(cause)));
    expect(api.notices.map(({ message }) => message)).toEqual(api.unread);
  });
});

test("`roots` may name an operation", () => {
  const api = buildApi(openApi({ paths: posting(pet), components: { schemas: { Other: pet } } }), { roots: ["add"] });
  expect(api.names).toEqual(["Add_Request"]);
});

test("`roots` keeps the operations, with the bodies that it names, and what was not read", () => {
  const paths = posting(pet, { responses: { 200: json(string) }, parameters: [{ name: "a", in: "query" }] });
  const api = buildApi(openApi({ paths }), { roots: ["Add.Request"] });
  expect([api.operations, api.unread.length]).toEqual([{ "POST /pets": ["request: received Add_Request"] }, 1]);
});

test("inline bodies hinder neither the keys, the Protobuf codecs nor the export of the components", async () => {
  const open = { ...pet, additionalProperties: true };
  const project = workspace({
    "in/api.json": openApi({ paths: posting(pet), components: { schemas: { Pet: open } } }),
  });
  expect(await project.run("keys in")).toMatchObject({ status: 0 });
  expect(JSON.parse(project.read("in/api.keymap.json")).keys).toEqual({ Pet: { name: 0 } });
  for (const command of ["generate in --formats protobuf --out code", "export in --to proto --out protos"]) {
    expect(await project.run(command)).toMatchObject({ status: 0, stderr: expect.not.stringContaining("Add.Request") });
  }
  expect(project.read("protos/api.proto")).toContain("message Pet {");
});
