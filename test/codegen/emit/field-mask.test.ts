import { expect, it } from "vitest";
import { build } from "../../support/build.js";

const { load } = build(
  {
    "a.proto": `syntax = "proto3"; package shop;
    import "google/protobuf/timestamp.proto";
    message Order {
      string order_id = 1;
      optional string note = 2;
      Address ship_to = 3;
      repeated string tags = 4;
      map<string, Address> stops = 5;
      oneof payment { Address invoice = 6; string voucher = 7; }
      google.protobuf.Timestamp placed = 8;
    }
    message Address { string city = 1; string zip = 2; }`,
    "b.keymap.json": { messages: { Sale: { fields: { unitPrice: { key: 0, type: "int32" } } } } },
  },
  { emit: ["field-mask"] },
);
const { applyOrderMask, pickOrder } = load("a.field-mask");

const oslo = { city: "Oslo", zip: "0150" };
const stored = {
  orderId: "o-1",
  note: "ring",
  shipTo: oslo,
  tags: ["a"],
  stops: { first: oslo },
  payment: { case: "voucher", value: "V" },
  $unknown: { protobuf: Uint8Array.of(0x78, 1) },
};
const without = (name) => Object.fromEntries(Object.entries(stored).filter(([key]) => key !== name));

it.each([
  [[], { note: "x" }, stored],
  [["note"], { note: "x", orderId: "o-2" }, { ...stored, note: "x" }],
  [["note"], {}, without("note")],
  [["order_id"], {}, { ...stored, orderId: "" }],
  [["tags"], { tags: ["b"] }, { ...stored, tags: ["b"] }],
  [["ship_to"], { shipTo: { city: "Bern" } }, { ...stored, shipTo: { city: "Bern", zip: "" } }],
  [["ship_to.city"], { shipTo: { city: "Bern" } }, { ...stored, shipTo: { city: "Bern", zip: "0150" } }],
  [["ship_to.city"], {}, { ...stored, shipTo: { city: "", zip: "0150" } }],
  [["stops.first"], {}, { ...stored, stops: {} }],
  [
    ["stops.`a.``b`.zip"],
    { stops: { "a.`b": { zip: "1" } } },
    { ...stored, stops: { first: oslo, "a.`b": { city: "", zip: "1" } } },
  ],
  [["stops.constructor"], {}, stored],
  [["voucher"], {}, without("payment")],
  [["invoice"], {}, stored],
  [["invoice.city"], {}, stored],
  [
    ["invoice.city"],
    { payment: { case: "invoice", value: oslo } },
    { ...stored, payment: { case: "invoice", value: { city: "Oslo", zip: "" } } },
  ],
  [["*"], { orderId: "o-2" }, { orderId: "o-2", tags: [], stops: {} }],
])("%j with %j", (paths, source, expected) => {
  const target = structuredClone(stored);
  expect(applyOrderMask(target, source, { paths })).toStrictEqual(expected);
  expect(target).toStrictEqual(stored);
});

it("takes __proto__ for a key like any other", () => {
  const { stops } = applyOrderMask(
    stored,
    { stops: JSON.parse('{"__proto__":{"zip":"1"}}') },
    { paths: ["stops.__proto__.zip"] },
  );
  expect(Object.entries(stops)).toEqual([
    ["first", oslo],
    ["__proto__", { city: "", zip: "1" }],
  ]);
});

it.each([
  ["nope", 'shop.Order has no field "nope"'],
  ["payment", 'has no field "payment"'],
  ["invoice.street", 'shop.Address has no field "street"'],
  ["tags.0", "tags can only be named whole"],
  ["placed.seconds", "placed can only be named whole"],
  ["stops.*.zip", "wildcard"],
  ["ship_to..city", "dots between"],
  ["", "dots between"],
])("refuses the path %j", (path, reason) => {
  expect(() => applyOrderMask(stored, {}, { paths: ["note", path] })).toThrow(reason);
});

it("never takes a missing mask for an update of everything", () => {
  expect(() => applyOrderMask(stored, {}, undefined)).toThrow(TypeError);
});

it.each([
  [Promise.resolve(stored), { note: "knock" }, "note"],
  [stored, Promise.resolve({ note: "knock" }), "note"],
  [{ ...stored, stops: new Map([["first", oslo]]) }, { stops: { last: oslo } }, "stops.last"],
])("never takes a Promise or a Map for an empty message (%#)", (target, source, path) => {
  expect(() => applyOrderMask(target, source, { paths: [path] })).toThrow(/got (Promise|Map)/);
});

it("keeps the fields that a class holds in getters", () => {
  class Address {
    city = "Oslo";
    get zip() {
      return "0150";
    }
  }
  const target = { ...stored, shipTo: new Address() };
  const { shipTo } = applyOrderMask(target, { shipTo: { city: "Bergen" } }, { paths: ["ship_to.city"] });
  expect(shipTo).toStrictEqual({ city: "Bergen", zip: "0150" });
});

it("picks the named fields, or all without a mask", () => {
  const picked = { orderId: "o-1", shipTo: { city: "", zip: "0150" }, tags: [], stops: {} };
  expect(pickOrder(stored, { paths: ["order_id", "ship_to.zip"] })).toStrictEqual(picked);
  expect([pickOrder(stored, undefined), pickOrder(stored, { paths: [] })]).toEqual([stored, stored]);
});

it("finds a field in camel case by the path that JSON makes of it", () => {
  const { applySaleMask } = load("b.field-mask");
  expect(applySaleMask({ unitPrice: 1 }, { unitPrice: 2 }, { paths: ["unit_price"] })).toEqual({ unitPrice: 2 });
});
