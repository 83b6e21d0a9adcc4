import { expect, test } from "vitest";
import { build, thrown, typeErrors } from "../../../support/build.js";

const object = { type: "object", properties: { a: { type: "string" } } };
const sources = {
  "shop.proto":
    'syntax = "proto3"; package shop; message Order { message Line {} } message Audit {} enum Kind { A = 0; }',
  "note.schema.json": object,
};

test("holds the codecs that each type has, by full name", () => {
  const { load } = build(sources);
  const { types } = load("registry");
  expect(Object.keys(types).sort()).toEqual(["Note", "shop.Audit", "shop.Order", "shop.Order.Line"]);
  expect(types["shop.Order.Line"].msgpack).toBe(load("shop.msgpack").Order_LineCodec);
  expect(Object.keys(types.Note)).toEqual(["msgpack", "json"]);
});

test("types of one name go by their module too", () => {
  const { types } = build({ "a/note.schema.json": object, "b/note.schema.json": object }).load("registry");
  expect(Object.keys(types)).toEqual(["a/note#Note", "b/note#Note"]);
});

test("a named registry holds what is included and not excluded", () => {
  const registries = { "public-api": { include: ["shop.*"], exclude: ["*.Audit"] }, rest: { exclude: ["shop.*"] } };
  const { publicApiTypes, restTypes } = build(sources, { registries }).load("registry");
  expect([publicApiTypes, restTypes].map(Object.keys)).toEqual([["shop.Order", "shop.Order.Line"], ["Note"]]);
});

test.each([
  [{ a: { include: ["shop.Ordre"] } }, 'Did you mean "shop.Order"?'],
  [{ a: { exclude: ["bank.*"] } }, 'No type matches "bank.*"'],
  [{ "a-b": {}, a_b: {} }, "cannot be exported as aBTypes"],
  [{ "1st": {} }, "starts with a letter"],
])("refuses %j", (registries, message) => {
  expect(thrown(() => build(sources, { registries })).message).toContain(message);
});

test("knows the type of each entry, and takes any name", () => {
  const text = `
    import { types } from "./generated/registry.js";
    export const typed = (bytes: Uint8Array): string | undefined => types.Note.json.decode(bytes).a;
    export const dynamic = (name: string, bytes: Uint8Array): unknown => types[name]?.json?.decode(bytes);
    export const absent = (bytes: Uint8Array) => types.Note.protobuf.decode(bytes);`;
  const errors = typeErrors([...build(sources).project, { path: "use.ts", text }]);
  expect(errors).toEqual([expect.stringMatching(/^use\.ts\(5.*possibly 'undefined'/)]);
});
