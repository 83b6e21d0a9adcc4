import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { asyncApi, component, json, openApi } from "../../support/api.js";
import { workspace } from "../../support/cli.js";
import { object } from "../../support/json-schema.js";
import { message } from "../../support/key-map.js";

// From a document, through a revision file, to the report. The mode "backward" asks whether older peers keep working.

async function check(before, after, { name = "api.json", ...config } = {}) {
  const project = workspace({ "everwire.config.json": { input: name, mode: "backward", ...config }, [name]: before });
  expect(await project.run("release r1")).toMatchObject({ status: 0 });
  project.write({ [name]: after });
  const { status, stdout, stderr } = await project.run("check --report json");
  expect(status, stderr).toBeLessThan(2);
  const report = JSON.parse(stdout);
  const failing = report.cells.filter(({ counts, findings }) => counts && findings.length > 0);
  const failures = failing.flatMap(({ direction, findings }) =>
    findings.map(({ field, type }) => `${direction} ${(field ?? type).split(".").at(-1)}`),
  );
  expect([status, report.ok]).toEqual([failures.length > 0 ? 1 : 0, failures.length === 0]);
  return { ...report, failures: [...new Set(failures)] };
}

const string = { type: "string" };
const posting = (post, components) => openApi({ paths: { "/a": { post } }, components });
const asking = (schema) => ({ requestBody: json(schema) });
const answering = (schema) => ({ responses: { 200: json(schema) } });
const third = (action, placed, components) =>
  asyncApi({
    channels: { a: { messages: { placed } } },
    operations: { o: { action, channel: { $ref: "#/channels/a" } } },
    components,
  });
const second = (verb, payload) => ({ asyncapi: "2.6.0", channels: { a: { [verb]: { message: { payload } } } } });
const inherited = { allOf: [component("Base"), object({ own: string })] };
const withFlag = (schema, flag) => ({
  ...schema,
  properties: { ...schema.properties, other: { ...string, [flag]: true } },
});

const received = {
  "an inline request": (schema) => posting(asking(schema)),
  "a request's component": (schema) => posting(asking(component("A")), { schemas: { A: schema } }),
  "a request's base": (schema) => posting(asking(inherited), { schemas: { Base: schema } }),
  "a request's form": (schema) => posting(asking(component("A")), { schemas: { A: withFlag(schema, "readOnly") } }),
  "a form-encoded request": (schema) =>
    posting({ requestBody: { content: { "application/x-www-form-urlencoded": { schema } } } }),
  "a webhook's response": (schema) => openApi({ openapi: "3.1.0", webhooks: { a: { post: answering(schema) } } }),
  "a received payload": (payload) => third("receive", { payload }),
  "received headers": (headers) => third("receive", component("M", "messages"), { messages: { M: { headers } } }),
  "a published payload": (payload) => second("publish", payload),
};

const sent = {
  "an inline response": (schema) => posting(answering(schema)),
  "a shared response": (schema) =>
    posting({ responses: { 404: component("R", "responses") } }, { responses: { R: json(schema) } }),
  "a response's form": (schema) =>
    posting(answering({ type: "array", items: component("A") }), { schemas: { A: withFlag(schema, "writeOnly") } }),
  "a webhook's request": (schema) => openApi({ openapi: "3.1.0", webhooks: { a: { post: asking(schema) } } }),
  "a callback's request": (schema) => posting({ callbacks: { c: { url: { post: asking(schema) } } } }),
  "a sent payload": (schema) => third("send", { payload: component("A") }, { schemas: { A: schema } }),
  "a trait's headers": (headers) =>
    third("send", { traits: [component("T", "messageTraits")] }, { messageTraits: { T: { headers } } }),
  "a subscribed payload": (payload) => second("subscribe", payload),
};

const loose = object({ id: string, note: string }, ["id"]);
const strict = object({ id: string, note: string });

test.each(Object.entries(received))("in %s, only a newly required property fails", async (_, documentOf) => {
  expect((await check(documentOf(loose), documentOf(strict))).failures).toEqual(["backward note"]);
  expect((await check(documentOf(strict), documentOf(loose))).failures).toEqual([]);
});

test.each(Object.entries(sent))("in %s, only a newly optional property fails", async (_, documentOf) => {
  expect((await check(documentOf(strict), documentOf(loose))).failures).toEqual(["forward note"]);
  expect((await check(documentOf(loose), documentOf(strict))).failures).toEqual([]);
});

test("in a message that no operation gives a direction, or in the mode full, either change fails", async () => {
  const idle = (payload) => asyncApi({ channels: { a: { messages: { m: { payload } } } } });
  for (const [documentOf, mode] of [
    [idle, "backward"],
    [received["an inline request"], "full"],
  ]) {
    expect((await check(documentOf(loose), documentOf(strict), { mode })).failures).toEqual(["backward note"]);
    expect((await check(documentOf(strict), documentOf(loose), { mode })).failures).toEqual(["forward note"]);
  }
});

test.each([
  ["receive", ["backward n"]],
  ["send", []],
])("a Protobuf payload that narrows, where the action is %s", async (action, failures) => {
  const documentOf = (type) =>
    third(action, {
      payload: { schemaFormat: "application/vnd.google.protobuf;version=3", schema: `message A { ${type} n = 1; }` },
    });
  expect((await check(documentOf("int64"), documentOf("int32"))).failures).toEqual(failures);
});

describe("an operation", () => {
  const echo = (A, more) =>
    posting({ ...asking(component("A")), ...answering(component("A")), ...more }, { schemas: { A } });
  const withId = (id) => object({ name: string, id: { ...id, readOnly: true } });

  test("may gain a required readOnly property, and fails only its response by changing one", async () => {
    expect((await check(echo(object({ name: string })), echo(withId(string)))).failures).toEqual([]);
    expect((await check(echo(withId(string)), echo(withId({ type: "integer" })))).failures).toEqual(["forward id"]);
  });

  test("may change its name and that of a path parameter, and move a schema to the components", async () => {
    const before = openApi({ paths: { "/a/{id}": { get: { operationId: "one", ...answering(strict) } } } });
    const after = openApi({
      paths: { "/a/{key}": { get: { operationId: "two", ...answering(component("A")) } } },
      components: { schemas: { A: strict } },
    });
    expect((await check(before, after)).failures).toEqual([]);
  });

  test.each([
    ["is removed", posting({}), openApi({})],
    ["loses its response", posting(answering(strict)), posting({ responses: { 200: {} } })],
    [
      "comes to require its body",
      posting(asking(strict)),
      posting({ requestBody: { required: true, ...json(strict) } }),
    ],
    ["is a message that is removed", third("send", { payload: strict }), asyncApi({})],
  ])("fails if it %s", async (_, before, after) => {
    expect((await check(before, after)).ok).toBe(false);
  });

  test("has its parameters and its Avro listed as unchecked", async () => {
    const http = posting({ operationId: "add", parameters: [{ name: "dryRun", in: "query" }], ...asking(strict) });
    const avro = third("send", {
      payload: { schemaFormat: "application/vnd.apache.avro", schema: { type: "record" } },
    });
    expect((await check(http, http)).unchecked).toMatchObject([{ what: "add: dryRun" }]);
    expect((await check(avro, avro)).unchecked).toContainEqual(expect.objectContaining({ what: "A.Placed" }));
  });
});

describe("a .NET reader", () => {
  const keyMap = (b, settings) => ({
    messages: { M: message({ a: "int32", ...(b && { b }), c: { key: 2, type: "int32" } }, settings) },
  });
  const config = { name: "a.keymap.json", mode: "full", readers: "dotnet", formats: ["msgpack"] };

  test.each([
    ["a removed int", keyMap(undefined, { reserved: [1] })],
    ["an int that became optional", keyMap("int32?")],
    ["an int that gained a default", keyMap({ type: "int32", default: 1 })],
    ["an int that is retired as another type", keyMap({ type: "bool", retired: true })],
    ["another layout", keyMap("int32", { layout: "map" })],
  ])("throws on %s", async (_, after) => {
    expect((await check(keyMap("int32"), after, config)).ok).toBe(false);
  });

  test("takes a retired int, and a removed string", async () => {
    expect((await check(keyMap("int32"), keyMap({ type: "int32", retired: true }), config)).failures).toEqual([]);
    expect((await check(keyMap("string?"), keyMap(undefined, { reserved: [1] }), config)).failures).toEqual([]);
  });
});

test.each([
  ["a wide enum", { A: 0, B: 2 ** 40, C: 2 ** 41 }, { A: 0, B: 2 ** 41, C: 2 ** 40 }, "E"],
  ["the enum of a map's keys", { A: 0, B: 1, C: 2 }, { A: 0, B: 2, C: 1 }, "map<E, bool>"],
])("members of %s may not swap values", async (_, before, after, type) => {
  const keyMap = (E) => ({ enums: { E }, messages: { M: message({ e: type }) } });
  expect((await check(keyMap(before), keyMap(after), { name: "a.keymap.json" })).ok).toBe(false);
});

test("a release of the first format, which took AsyncAPI for a schema of anything, still passes", async () => {
  const project = workspace({
    "everwire.config.json": { input: "api.json" },
    "api.json": third("send", { payload: strict }),
    "revisions/r1.json": readFileSync(new URL("fixtures/asyncapi-format-1.json", import.meta.url), "utf8"),
  });
  expect(await project.run("check")).toMatchObject({ status: 0 });
});
