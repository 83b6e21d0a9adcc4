import { describe, expect, it } from "vitest";
import { build, thrown, typeErrors } from "../../../support/build.js";

const object = (properties, more = {}) => ({ type: "object", properties, required: Object.keys(properties), ...more });
const point = { $ref: "#/$defs/Point" };

const built = build({
  "a.proto": `syntax = "proto3";
    message Order {
      string id = 1;
      Customer customer = 2;
      repeated Item items = 3;
      map<string, Item> gifts = 4;
      oneof payment { Card card = 5; string voucher = 6; }
      Order replaces = 7;
    }
    message Customer { string name = 1; int64 visits = 2; optional string note = 3; }
    message Item { string sku = 1; int32 quantity = 2; }
    message Card { string number = 1; bool saved = 2; }
    message CardInit { string token = 1; }`,
  "b.json": {
    title: "Drawing",
    ...object(
      {
        origin: point,
        anchor: { anyOf: [point, { type: "null" }] },
        span: { type: "array", prefixItems: [{ type: "string" }, point], minItems: 2, items: false },
        path: { $ref: "#/$defs/Path" },
        shape: { $ref: "#/$defs/Shape" },
      },
      { additionalProperties: { type: "number" } },
    ),
    $defs: {
      Point: object({ x: { type: "integer" }, y: { type: "integer" } }),
      Corner: point,
      Path: { type: "array", items: point },
      Shape: { oneOf: [{ $ref: "#/$defs/Dot" }, { $ref: "#/$defs/Circle" }] },
      Dot: object({ kind: { const: "dot" } }),
      Circle: object({ kind: { const: "circle" }, centre: point, radius: { type: "number" } }),
    },
  },
});
const { createOrder } = built.load("a");
const { encodeOrder } = built.load("a.protobuf");
const { createDrawing, createShape } = built.load("b");

it("fills in messages inside fields, lists, maps and oneofs", () => {
  const init = {
    customer: { name: "Ada" },
    items: [{ sku: "tea" }],
    gifts: JSON.parse('{ "__proto__": { "quantity": 1 } }'),
    payment: { case: "card", value: {} },
    replaces: { items: [{}] },
  };
  const before = structuredClone(init);
  expect(createOrder(init)).toStrictEqual({
    id: "",
    customer: { name: "Ada", visits: 0n },
    items: [{ sku: "tea", quantity: 0 }],
    gifts: JSON.parse('{ "__proto__": { "sku": "", "quantity": 1 } }'),
    payment: { case: "card", value: { number: "", saved: false } },
    replaces: { id: "", items: [{ sku: "", quantity: 0 }], gifts: {} },
  });
  expect(init).toEqual(before);
});

it("needs no argument for another name of a message", () => {
  expect(built.load("b").createCorner()).toStrictEqual({ x: 0, y: 0 });
});

it("fills in messages inside tuples, aliases, nullable fields and tagged unions", () => {
  const zero = { x: 0, y: 0 };
  const init = { origin: { x: 1 }, anchor: {}, span: ["a", {}], path: [{}], shape: { kind: "circle" }, extra: 2 };
  expect(createDrawing(init)).toStrictEqual({
    origin: { x: 1, y: 0 },
    anchor: zero,
    span: ["a", zero],
    path: [zero],
    shape: { kind: "circle", centre: zero, radius: 0 },
    extra: 2,
  });
  expect(createDrawing({ anchor: null }).anchor).toBeNull();
  expect(createShape({ kind: "$unknown" })).toEqual({ kind: "$unknown" });
});

it("keeps a part that lacks nothing, and unknown data", () => {
  const [customer, items] = [{ name: "Ada", visits: 1n }, [{ sku: "tea", quantity: 1 }]];
  const order = createOrder({ customer, items });
  expect(order.customer).toBe(customer);
  expect(order.items).toBe(items);
  const $unknown = { protobuf: Uint8Array.of(0x78, 1) };
  expect(createOrder({ customer: { $unknown } }).customer.$unknown).toBe($unknown);
});

it("reads the getters of a class", () => {
  class Customer {
    #note = "regular";
    get note() {
      return this.#note;
    }
  }
  expect(createOrder({ customer: new Customer() }).customer).toEqual({ name: "", visits: 0n, note: "regular" });
});

describe("hides no mistake from the encoder", () => {
  it.each([
    ["a Promise", { customer: Promise.resolve({ name: "Ada" }) }, "Order.customer"],
    ["a list for a message", { customer: [{ name: "Ada" }] }, "Order.customer"],
    ["a string for a message", { items: ["tea"] }, "Order.items[0]"],
    ["null in a list", { items: [null] }, "Order.items[0]"],
    ["a message for a list", { items: { sku: "tea" } }, "Order.items"],
    ["a Map", { gifts: new Map([["a", {}]]) }, "Order.gifts"],
    ["a Promise for the whole", Promise.resolve({}), "Order"],
  ])("%s", (_, init, path) => {
    expect(thrown(() => encodeOrder(createOrder(init)))).toMatchObject({ name: "EncodeError", path });
  });
});

it("has types that take a part at any depth, and nothing wrong", () => {
  const text = `import { type CardInit, type CardInit$, createOrder, type Order, type OrderInit } from "./generated/a.js";
    import { createDrawing, type Drawing } from "./generated/b.js";
    export const fromEarlierCode = (order: Partial<Order>, drawing: Partial<Drawing>) => [createOrder(order), createDrawing(drawing)];
    export const init: OrderInit = { id: undefined, items: [{}], gifts: { a: {} }, payment: { case: "card", value: {} } };
    export const drawing: Drawing = createDrawing({ origin: {}, span: ["a", {}], path: [{}], shape: { kind: "circle" }, extra: 1 });
    export const namesakes: [CardInit, CardInit$] = [{ token: "" }, { saved: true }];
    // @ts-expect-error
    createOrder({ items: [{ quantity: "1" }] });
    // @ts-expect-error
    createOrder({ customer: { nmae: "Ada" } });
    // @ts-expect-error
    createOrder({ payment: { value: {} } });
    // @ts-expect-error
    createDrawing({ shape: { radius: 1 } });`;
  expect(typeErrors([...built.project, { path: "use.ts", text }])).toEqual([]);
});
