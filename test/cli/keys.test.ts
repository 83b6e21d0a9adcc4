import { lstatSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { object } from "../support/json-schema.js";

const string = { type: "string" };
const withFields = (...names) => object(Object.fromEntries(names.map((name) => [name, string])), []);
const keysIn = (project, path = "api/order.keymap.json") => JSON.parse(project.read(path)).keys;
const numbers = `enums:
  Flags: { Odd: 9007199254740993, High: 0x8000000000000001, Low: 0x0F }
messages:
  Limit:
    fields:
      most: { key: 0, type: int64, default: 9223372036854775807 }
      rate: { key: 1, type: double, default: 1.25e-3 }
`;

test("gives keys to fields and cases, after which Protobuf is generated", async () => {
  const payment = { oneOf: [object({ type: { const: "card" }, last4: string }), object({ type: { const: "cash" } })] };
  const project = workspace({
    "api/order.schema.json": object({ id: { ...string, "x-key": 4 }, note: string, payment }),
  });
  expect(await project.run("keys api")).toMatchObject({
    status: 0,
    stdout: "5 keys added to api/order.keymap.json.\n",
    stderr: "",
  });
  expect(JSON.parse(project.read("api/order.keymap.json"))).toEqual({
    imports: ["./order.schema.json"],
    keys: { Order: { note: 5, payment: 6 }, "Order.Payment": { card: 0, cash: 1 }, "Order.Payment.Card": { last4: 0 } },
  });
  expect(await project.run("generate api --out out --formats protobuf")).toMatchObject({ status: 0, stderr: "" });
  expect((await project.run("keys api")).stdout).toBe("No keys to add.\n");
});

test("never moves a key, and never reuses that of a deleted field", async () => {
  const project = workspace({ "api/order.json": withFields("a", "b", "c") });
  await project.run("keys api");
  project.write({ "api/order.json": withFields("new", "b", "a") });
  await project.run("keys api");
  expect(keysIn(project)).toEqual({ Order: { a: 0, b: 1, c: 2, new: 3 } });
});

test("takes from the releases the keys that x-key once gave", async () => {
  const project = workspace({
    "api/order.json": object({ a: { ...string, "x-key": 3 }, b: { ...string, "x-key": 7 } }, []),
  });
  expect((await project.run("release v1 api")).status).toBe(0);
  project.write({ "api/order.json": withFields("new", "a") });
  await project.run("keys api");
  expect(keysIn(project)).toEqual({ Order: { new: 8, a: 3 } });
});

test("passes over the numbers that Protobuf keeps for itself", async () => {
  const project = workspace({ "api/order.json": object({ a: { ...string, "x-key": 18998 }, b: string }) });
  await project.run("keys api");
  expect(keysIn(project)).toEqual({ Order: { b: 19999 } });
});

test.each([
  [
    "api/all.keymap.jsonc",
    '// Ours.\n{\n\t"keys": {\n\t\t"Order": {\n\t\t\t"a": 0 // the first\n\t\t}\n\t}\n}\n',
    '// Ours.\n{\n\t"keys": {\n\t\t"Order": {\n\t\t\t"a": 0, // the first\n\t\t\t"b": 1\n\t\t}\n\t}\n}\n',
  ],
  [
    "api/all.keymap.json",
    '\uFEFF{\r\n  "keys": { "Order": { "a": 0, /* kept */ } }\r\n}',
    '\uFEFF{\r\n  "keys": { "Order": { "a": 0, /* kept */ "b": 1, } }\r\n}',
  ],
  [
    "api/all.keymap.yaml",
    "# Ours.\nkeys:\n  Order:\n    a: 0 # the first\n",
    "# Ours.\nkeys:\n  Order:\n    a: 0 # the first\n    b: 1\n",
  ],
  [
    "api/order.keymap.yml",
    "package: shop\n",
    "package: shop\nimports:\n  - ./order.json\nkeys:\n  Order:\n    a: 0\n    b: 1\n",
  ],
  [
    "api/numbers.keymap.yaml",
    `${numbers}keys:\n  Order:\n    a: 0\n`,
    `${numbers}keys:\n  Order:\n    a: 0\n    b: 1\n`,
  ],
])("adds to %s and keeps all that is in it", async (path, before, after) => {
  const project = workspace({ "api/order.json": withFields("a", "b"), [path]: before });
  await project.run("keys api");
  expect(project.list()).toHaveLength(2);
  expect(project.read(path)).toBe(after);
});

test("writes any name as text, and through a link", async () => {
  const names = ['"\n', "__proto__", "1", "true"];
  const project = workspace({ "api/order.json": withFields(...names), "kept.yaml": "keys: {}\n" });
  symlinkSync(project.path("kept.yaml"), project.path("api/order.keymap.yaml"));
  expect((await project.run("keys api")).stdout).toContain("4 keys added");
  expect(lstatSync(project.path("api/order.keymap.yaml")).isSymbolicLink()).toBe(true);
  expect(await project.run("keys api")).toMatchObject({ stdout: "No keys to add.\n", stderr: "" });
});

test("finds the key map of a schema that is named alone, and says that it must be an input", async () => {
  const project = workspace({ "api/order.json": withFields("a") });
  expect((await project.run("keys api/order.json")).stderr).toContain("api/order.keymap.json is not among the inputs");
  project.write({ "api/order.json": withFields("b", "a") });
  await project.run("keys api/order.json");
  expect(keysIn(project)).toEqual({ Order: { a: 0, b: 1 } });
});

test("writes nothing beside a schema that is only referred to", async () => {
  const project = workspace({
    "api/order.json": object({ at: { $ref: "../vendor/place.json" } }),
    "vendor/place.json": withFields("x"),
  });
  await project.run("keys api");
  expect(keysIn(project)).toEqual({ Order: { at: 0 }, Place: { x: 0 } });
  expect(project.list("vendor")).toEqual(["place.json"]);
});

test("leaves out a type that Protobuf cannot carry, unless Protobuf is not wanted", async () => {
  const project = workspace({ "api/order.json": object({ a: { type: ["string", "number"] } }) });
  expect((await project.run("keys api")).stderr).toContain("Order gets no keys, as Protobuf cannot carry it");
  expect(project.list()).toEqual(["api/order.json"]);
  await project.run("keys api --formats msgpack");
  expect(keysIn(project)).toEqual({ Order: { a: 0 } });
});

test("is not stopped by a setting that needs the keys", async () => {
  const config = { input: "api", out: "out", types: { Order: { layout: "array" } } };
  const project = workspace({ "api/order.json": withFields("a"), "everwire.config.json": config });
  expect((await project.run("generate")).status).toBe(2);
  expect([(await project.run("keys")).status, (await project.run("generate")).status]).toEqual([0, 0]);
});

test.each([
  ["a broken schema", { "api/other.json": "{" }],
  ["keys behind a YAML anchor", { "api/order.keymap.yaml": "keys:\n  Order: &shared { a: 0 }\n" }],
])("changes nothing when it meets %s", async (_, files) => {
  const project = workspace({ "api/first.json": withFields("a"), "api/order.json": withFields("a", "b"), ...files });
  const before = project.contents(".");
  expect((await project.run("keys api")).status).toBe(2);
  expect(project.contents(".")).toEqual(before);
});
