import { describe, expect, test } from "vitest";
import { asyncApi, buildApi, component } from "../../../../support/api.js";
import { build } from "../../../../support/build.js";
import { object, refusalOf } from "../../../../support/json-schema.js";

const string = { type: "string" };
const order = object({ id: string });
const channel = (name) => ({ $ref: `#/channels/${name}` });
const carrying = (message, components) =>
  asyncApi({ channels: { orders: { messages: { placed: message } } }, components });

test("in version 3, a message flows as its operations and replies say", () => {
  const messages = (...names) => ({ messages: Object.fromEntries(names.map((name) => [name, { payload: order }])) });
  const api = buildApi(
    asyncApi({
      channels: {
        asks: { address: "shop.{id}.ask", ...messages("ask", "idle") },
        answers: messages("answer"),
        news: messages("item"),
      },
      operations: {
        serve: {
          action: "receive",
          channel: channel("asks"),
          messages: [channel("asks/messages/ask")],
          reply: { channel: channel("answers") },
        },
        tell: { action: "send", channel: channel("news") },
        hear: { action: "receive", channel: channel("news") },
      },
    }),
  );
  expect(api.operations).toEqual({
    "shop.{}.ask ask": ["payload: received Asks_Ask"],
    "shop.{}.ask idle": ["payload: exchanged Asks_Idle"],
    "answers answer": ["payload: sent Answers_Answer"],
    "news item": ["payload: exchanged News_Item"],
  });
  expect(api.roundTrip({ id: "1" }, "Asks_Ask")).toEqual({ id: "1" });
});

test("in version 2, the application receives what others publish", () => {
  const message = { oneOf: [component("placed", "messages"), { name: "paid", payload: order }] };
  const api = buildApi({
    asyncapi: "2.6.0",
    channels: { "shop/orders": { publish: { message: { payload: order } }, subscribe: { message } } },
    components: { messages: { placed: { payload: order }, unused: { payload: string } } },
  });
  expect(api.operations).toEqual({
    "shop/orders publish": ["payload: received ShopOrders_Publish"],
    "shop/orders placed": ["payload: sent ShopOrders_Placed"],
    "shop/orders paid": ["payload: sent ShopOrders_Paid"],
  });
  expect([api.typeText("ShopOrders_Placed"), api.typeText("Unused_Payload")]).toEqual(["Placed_Payload", "string"]);
});

test("headers are those of the message and of its traits", () => {
  const traits = [component("traced", "messageTraits"), { headers: { properties: { tenant: string } } }];
  const api = buildApi(
    carrying(
      { traits, headers: object({ key: string }) },
      { messageTraits: { traced: { headers: object({ trace: string }) } } },
    ),
  );
  expect(api.operations["orders placed"]).toEqual(["headers: exchanged Orders_PlacedHeaders"]);
  expect(api.typeText("Orders_PlacedHeaders")).toBe("{ trace: string; tenant?: string; key: string; }");
});

test("parameters, keys and other encodings are listed as unread", () => {
  const placed = { contentType: "text/xml", payload: order, bindings: { kafka: { key: string } } };
  const api = buildApi(asyncApi({ channels: { orders: { parameters: { region: {} }, messages: { placed } } } }));
  expect(api.unread.map((line) => line.split(":")[0])).toEqual(["orders", "The kafka key of placed", "Orders.Placed"]);
});

test("a schema may name its format, have an $id, and name its discriminator", () => {
  const schemas = {
    Pet: { ...object({ kind: string }), discriminator: "kind" },
    Cat: { allOf: [component("Pet"), object({ age: component("Age") })] },
    Age: {
      schemaFormat: "application/vnd.oai.openapi;version=3.0.0",
      schema: { type: "integer", minimum: 0, exclusiveMinimum: true },
    },
  };
  const api = buildApi(carrying({ payload: { $id: "Placed", ...object({ pet: component("Pet") }) } }, { schemas }));
  expect([1, 0].map((age) => api.isValid({ pet: { kind: "Cat", age } }, "Orders_Placed"))).toEqual([true, false]);
});

test.each([
  [
    "a message of version 3",
    carrying({
      payload: {
        schemaFormat: "application/vnd.apache.avro;version=1.9.0",
        schema: { $ref: "https://example.com/a.avsc" },
      },
    }),
  ],
  [
    "a component",
    carrying(
      { payload: component("A") },
      { schemas: { A: { schemaFormat: "application/vnd.apache.avro", schema: { type: "record" } } } },
    ),
  ],
  [
    "a trait of version 2",
    {
      asyncapi: "2.0.0",
      channels: {
        a: {
          publish: {
            message: { traits: [{ schemaFormat: "application/vnd.apache.avro" }], payload: { type: "record" } },
          },
        },
      },
    },
  ],
])("Avro in %s gets a notice, and is listed", (_, document) => {
  const api = buildApi(document);
  expect([api.names, Object.values(api.operations)]).toEqual([[], [[]]]);
  expect(api.unread).toEqual([expect.stringMatching(/The schema format application\/vnd.apache.avro.* is not read/)]);
  expect(api.notices).toHaveLength(1);
});

describe("Protobuf payloads", () => {
  const schemaFormat = "application/vnd.google.protobuf;version=3";
  const protobuf = (schema) => ({ payload: { schemaFormat, schema } });
  const line = "message Point { int32 x = 1; }\nmessage Line { Point start = 1; }";

  test("are the message that no other holds, and may declare the same names", () => {
    const messages = {
      drawn: protobuf(line),
      again: protobuf(line),
      moved: protobuf("message Point { string x = 1; }"),
    };
    const api = buildApi(asyncApi({ channels: { shapes: { messages } } }), { formats: ["protobuf"] });
    expect(api.schema.operations.map(({ bodies: [{ type, format }] }) => `${type} ${format}`)).toEqual([
      "Line protobuf",
      "Line protobuf",
      "Shapes.Moved.Point protobuf",
    ]);
    expect([...api.load("thing/Shapes_Drawn.protobuf").encodeLine({ start: { x: 1 } })]).toEqual([0x0a, 2, 8, 1]);
    expect([...api.load("thing/Shapes_Moved.protobuf").encodePoint({ x: "a" })]).toEqual([0x0a, 1, 97]);
  });

  test.each([[["thing.json"]], [["thing.json", "shapes.proto"]]])("may be in a file, with the inputs %j", (input) => {
    const files = { "shapes.proto": `syntax = "proto3"; package geo; ${line}` };
    const api = buildApi(carrying(protobuf({ $ref: "./shapes.proto#Point" })), { files, input });
    expect([api.schema.operations[0].bodies[0].type, api.names]).toEqual(["geo.Point", ["Point", "Line"]]);
  });

  test("must say which of several is meant", () => {
    expect(refusalOf(carrying(protobuf("message A {} message B {}")))).toContain("Nothing tells which message");
    const marked = buildApi(carrying(protobuf("message A {}\n// @RootNode\nmessage B {}")));
    expect(marked.operations["orders placed"]).toEqual(["payload: exchanged B"]);
  });

  test("have their faults reported at their line", () => {
    const text = `asyncapi: 2.6.0
channels:
  a:
    publish:
      message:
        schemaFormat: ${schemaFormat}
        payload: |
          message A {
            Missing b = 1;
          }`;
    expect(() => build({ "api.yaml": text })).toThrow(/^api.yaml:9:\d+: .*Missing/);
  });
});

test.each([
  [{ asyncapi: "1.2.0" }, "Convert it to AsyncAPI 3"],
  [carrying(component("gone", "messages")), 'Cannot resolve "#/components/messages/gone"'],
  [carrying({ payload: { type: "text" } }), '"type" must be one of'],
  [asyncApi({ channels: [] }), '"channels" must be an object'],
])("%j is refused", (document, message) => {
  expect(refusalOf(document)).toContain(message);
});
