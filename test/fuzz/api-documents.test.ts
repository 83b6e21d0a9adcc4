import { expect, test } from "vitest";
import { asyncApi, component, json, openApi } from "../support/api.js";
import { build } from "../support/build.js";
import { fuzzRuns, seededRandom } from "../support/fuzz.js";
import { buildThing, object } from "../support/json-schema.js";

const string = { type: "string" };
const schemas = {
  Pet: { ...object({ kind: string, id: { ...string, readOnly: true } }), discriminator: { propertyName: "kind" } },
  Cat: {
    allOf: [
      component("Pet"),
      object({ pin: { ...string, writeOnly: true, pattern: "(?i)a" }, mate: component("Pet") }),
    ],
  },
};
const call = {
  operationId: "a",
  requestBody: component("B", "requestBodies"),
  responses: { 200: { headers: { a: {} }, ...json(component("Cat")) } },
};
const protobuf = { schemaFormat: "application/vnd.google.protobuf;version=3", schema: "message A { int32 b = 1; }" };
const message = {
  headers: object({ a: string }),
  payload: component("Pet"),
  traits: [component("T", "messageTraits")],
};
const components = { schemas, messages: { M: message }, messageTraits: { T: { headers: object({ b: string }) } } };

const field = (name, number, type, more) => ({ name, number, label: "LABEL_OPTIONAL", type, jsonName: name, ...more });
const image = {
  name: "a.proto",
  package: "a",
  syntax: "proto3",
  messageType: [
    {
      name: "M",
      field: [
        field("id", 1, "TYPE_INT64", { options: { jstype: "JS_STRING" } }),
        field("next", 2, "TYPE_MESSAGE", { typeName: ".a.M", oneofIndex: 0 }),
        field("kind", 3, "TYPE_ENUM", { typeName: ".a.E" }),
      ],
      oneofDecl: [{ name: "o" }],
      reservedRange: [{ start: 9, end: 11 }],
    },
  ],
  enumType: [{ name: "E", value: [{ name: "NONE", number: 0 }] }],
  service: [{ name: "S", method: [{ name: "Get", inputType: ".a.M", outputType: ".a.M" }] }],
  sourceCodeInfo: { location: [{ path: [4, 0], span: [1, 0, 9], leadingComments: " A message." }] },
};
const samples = {
  "buf image in JSON": { file: [image] },
  OpenAPI: openApi({
    paths: { "/a/{b}": { parameters: [{ name: "b" }], post: { ...call, callbacks: { c: { url: { put: call } } } } } },
    webhooks: { d: { $ref: "#/paths/~1a~1{b}" } },
    components: { schemas, requestBodies: { B: json(object({ pet: component("Pet") })) } },
  }),
  "AsyncAPI 2": asyncApi({
    asyncapi: "2.6.0",
    channels: {
      a: {
        publish: { message: { oneOf: [component("M", "messages"), message] } },
        subscribe: { message: { schemaFormat: protobuf.schemaFormat, payload: protobuf.schema } },
      },
    },
    components,
  }),
  "AsyncAPI 3": asyncApi({
    channels: { a: { address: "a", messages: { m: component("M", "messages"), p: { payload: protobuf } } } },
    operations: {
      o: {
        action: "send",
        channel: { $ref: "#/channels/a" },
        reply: { messages: [{ $ref: "#/channels/a/messages/p" }] },
      },
    },
    components,
  }),
  "a descriptor set": {
    file: [
      {
        name: "a.proto",
        syntax: "proto3",
        messageType: [
          { name: "A", field: [{ name: "b", number: 1, label: "LABEL_OPTIONAL", type: "TYPE_INT32", options: {} }] },
        ],
      },
    ],
  },
};

function slotsOf(value, pointer = "#") {
  return Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, member]) => {
    const own = `${pointer}/${key.replaceAll("/", "~1")}`;
    return [{ parent: value, key, pointer: own }, ...slotsOf(member, own)];
  });
}

/** Replaces, removes, renames or points elsewhere a few parts of a document. */
function damage(sample, random) {
  const document = JSON.parse(JSON.stringify(sample));
  const pick = (list) => list[random(list.length)];
  for (let edits = 1 + random(3); edits > 0; edits--) {
    const slots = slotsOf(document);
    if (slots.length === 0) break;
    const [{ parent, key }, other] = [pick(slots), pick(slots)];
    const value = pick([
      null,
      "",
      "*/",
      1,
      true,
      [],
      {},
      [null],
      { $ref: other.pointer },
      { $ref: other.pointer },
      structuredClone(other.parent[other.key]),
    ]);
    const edit = random(4);
    if (edit === 0)
      Object.defineProperty(parent, pick(["__proto__", "", "1", "é", "a.b", "$ref", other.key]), {
        value: parent[key],
        enumerable: true,
        writable: true,
        configurable: true,
      });
    else if (edit === 1) delete parent[key];
    else parent[key] = value;
  }
  return document;
}

test.each(Object.entries(samples))("damaged %s generates code that loads, or is refused with a cause", (_, sample) => {
  const random = seededRandom();
  let generated = 0;
  for (let run = 0; run < fuzzRuns(40, 500); run++) {
    const text = JSON.stringify(damage(sample, random));
    try {
      const { schema, files, load } = build({ "a.json": text }, { formats: ["json"] });
      const ids = schema.declarations.map(({ id }) => id);
      for (const { bodies } of schema.operations ?? []) for (const { type } of bodies) expect(ids).toContain(type);
      for (const { path } of files) load(path.replace(/\.ts$/, ""));
      generated++;
    } catch (error) {
      expect(error.name, `${error.stack}\n${text}`).toBe("SchemaError");
    }
  }
  expect(generated).toBeGreaterThan(0);
});

/** A schema of nested objects, and the instance that a request and a response each have. */
function treeOf(random, depth) {
  const tree = { schema: object({}, []), request: {}, response: {} };
  for (const name of ["a", "b", "c"].slice(random(3))) {
    const inner =
      depth > 0 && random(2) ? treeOf(random, depth - 1) : { schema: string, request: name, response: name };
    const [schema, wrap] = [
      [inner.schema, (value) => value],
      [{ type: "array", items: inner.schema }, (value) => [value]],
      [{ anyOf: [inner.schema, { type: "integer" }] }, (value) => value],
    ][random(3)];
    const flag = [undefined, "readOnly", "writeOnly"][random(3)];
    tree.schema.properties[name] = flag ? { allOf: [schema], [flag]: true } : schema;
    tree.schema.required.push(name);
    if (flag !== "readOnly") tree.request[name] = wrap(inner.request);
    if (flag !== "writeOnly") tree.response[name] = wrap(inner.response);
  }
  const { required, ...rest } = tree.schema;
  return random(2) ? tree : { ...tree, schema: { allOf: [{ required }, rest] } };
}

test("each form takes the instance without its hidden properties, and needs all the others", () => {
  const random = seededRandom();
  for (let run = 0; run < fuzzRuns(15, 2000); run++) {
    const { schema, request, response } = treeOf(random, 2);
    const body = json(random(2) ? schema : component("A"));
    const paths = { "/": { post: { requestBody: body, responses: { 200: body } } } };
    const api = buildThing(openApi({ paths, components: { schemas: { A: schema } } }), { formats: ["json"] });
    for (const [name, value] of [
      ["Post_Request", request],
      ["Post_Response200", response],
    ]) {
      expect([api.roundTrip(value, name), api.isValid(value, name)], JSON.stringify(schema)).toEqual([value, true]);
      for (const key of Object.keys(value)) expect(api.isValid({ ...value, [key]: undefined }, name)).toBe(false);
    }
  }
});
