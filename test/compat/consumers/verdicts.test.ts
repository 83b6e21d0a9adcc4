import { describe, expect, it } from "vitest";
import { check, release, renderReport } from "../../../compat/index.js";
import { thrown } from "../../support/build.js";
import { workspace } from "../../support/cli.js";

const order = `syntax = "proto3"; package shop;
  message Order { string id = 1; Money total = 2; string address = 3; int32 weight = 4; State state = 5; State former = 6; }
  message Money { int32 cents = 1; string currency = 2; }
  enum State { NONE = 0; PAID = 1; LOST = 2; }
  message Refund { string id = 1; }`;
const contracts = { placed: { versions: { 1: "shop.Order" } }, refunded: { versions: { 1: "shop.Refund" } } };
const consumers = {
  billing: { reads: ["shop.Order.{id,total}", "shop.Money.*", "shop.Refund.id"] },
  shipping: { contracts: ["placed"], reads: ["shop.Order.{id,address,former}"] },
};

/** A project whose schemas were released as r1, r2 and so on. The last ones are today's. */
function project(schemas, config = {}, first = {}) {
  const place = workspace();
  for (const [index, schema] of schemas.entries()) {
    const isToday = index === schemas.length - 1;
    const files = typeof schema === "string" ? { "order.proto": schema } : schema;
    const base = { input: Object.keys(files), contracts };
    place.write({
      ...files,
      "everwire.config.json": isToday ? { ...base, consumers, ...config } : { ...base, ...first },
    });
    if (!isToday) expect(release(`r${index + 1}`, { cwd: place.folder }).file).toBeDefined();
  }
  return { ...place, check: (options) => check({ cwd: place.folder, ...options }) };
}

const harmsOf = ({ cells }) =>
  [...new Set(cells.filter(({ counts }) => counts).flatMap(({ findings }) => findings.map(lineOf)))].sort();
const lineOf = ({ rule, field, type, consumers }) => `${rule} ${field ?? type}: ${consumers}`;
const harmedIn = ({ consumers }) => consumers.filter(({ ok }) => !ok).map(({ name }) => name);
const edited = (from, to) => {
  expect(order).toContain(from);
  return order.replace(from, to);
};

it.each([
  ["a field that one reads is removed", "string address = 3;", "", ["field-in-use shop.Order.address: shipping"]],
  ["a field under a glob is removed", "string currency = 2;", "", ["field-in-use shop.Money.currency: billing"]],
  ["a field that none reads is removed", "int32 weight = 4;", "", []],
  ["a field is renamed on a wire without names", "string currency = 2;", "string code = 2;", []],
  ["a value of an enum that one reads is removed", "LOST = 2;", "", ["field-in-use shop.State.LOST: shipping"]],
  ["a nested field is widened", "int32 cents", "int64 cents", ["range-changed shop.Money.cents: billing"]],
  ["a field that none reads is widened", "int32 weight", "int64 weight", ["range-changed shop.Order.weight: "]],
  [
    "a field that both read changes",
    "string id = 1; Money",
    "int32 id = 1; Money",
    ["type-changed shop.Order.id: billing,shipping"],
  ],
])("%s", (_, from, to, harms) => {
  const report = project([order, edited(from, to)]).check();
  expect(harmsOf(report)).toEqual(harms);
  expect(report.ok).toBe(harms.length === 0);
  expect(harmedIn(report).join()).toBe(harms[0]?.split(": ")[1] ?? "");
});

it("finds a change in an enum, whichever of its fields is read", () => {
  expect(harmedIn(project([order, edited("PAID = 1; LOST = 2;", "LOST = 1; PAID = 2;")]).check())).toEqual([
    "shipping",
  ]);
});

it("harms the reader of a new field that takes over another's number", () => {
  const moved = edited("int32 weight = 4;", "int32 weight = 9; int32 fee = 4;");
  expect(harmedIn(project([order, moved], { consumers: { fees: { reads: "shop.Order.fee" } } }).check())).toEqual([
    "fees",
  ]);
});

it("follows a type that is renamed", () => {
  const renamed = order.replaceAll("Money", "Amount");
  const fees = { reads: ["shop.Order.total", "shop.{Money,Amount}.*"] };
  expect(project([order, renamed], { consumers: { fees } }).check().ok).toBe(true);
  const report = project([order, renamed.replace("int32 cents = 1;", "")], { consumers: { fees } }).check();
  expect(harmsOf(report)).toEqual(["field-in-use shop.Amount.cents: fees"]);
});

it("refuses the removal of a contract that is taken", () => {
  const report = project([order, order], { contracts: { placed: contracts.placed } }).check();
  expect(harmsOf(report)).toContain("field-in-use refunded: billing");
  expect(harmedIn(report)).toEqual(["billing"]);
});

it.each([
  [
    "a key map",
    "order.keymap.json",
    (names) => ({
      messages: { Order: { fields: Object.fromEntries(names.map((name, key) => [name, { key, type: "string" }])) } },
    }),
  ],
  [
    "a JSON Schema",
    "order.schema.json",
    (names) => ({
      title: "Order",
      type: "object",
      properties: Object.fromEntries(names.map((name) => [name, { type: "string" }])),
    }),
  ],
])("refuses a removal from %s, without contracts", (_, path, schemaOf) => {
  const config = { contracts: {}, consumers: { one: { reads: "Order.note" }, other: { reads: "Order.id" } } };
  const report = project([{ [path]: schemaOf(["id", "note"]) }, { [path]: schemaOf(["id"]) }], config, {
    contracts: {},
  }).check();
  expect(harmsOf(report)).toEqual(["field-in-use Order.note: one"]);
});

it("shows what the consumer would read, in every report", () => {
  const report = project([order, edited("string address = 3;", "")]).check();
  const [finding] = report.cells.flatMap(({ findings }) => findings);
  expect(finding.witness.differences).toEqual([{ path: "address", wrote: "nothing", read: '""' }]);
  expect(report.unreadFields).toEqual(["shop.Order.weight", "shop.Order.state"]);
  expect(report.consumers[1]).toEqual({ name: "shipping", ok: false, runs: ["r1"], fields: 2, findings: 1 });
  for (const form of ["text", "markdown", "html"])
    expect(renderReport(report, form)).toMatch(/Harms shipping.*shipping\W+(td\W+)*harmed.*shop\.Order\.weight/s);
});

it("holds today's data to the older release that a consumer runs", () => {
  const wide = edited("int32 cents", "int64 cents");
  const accept = [{ rule: "range-changed", reason: "Readers came first" }];
  const running = (runs) =>
    project([order, wide, wide], { consumers: { billing: { ...consumers.billing, runs } } }, { accept }).check();
  expect([running(["r2"]).ok, running(["r1"]).ok]).toEqual([true, false]);
  expect(harmedIn(running(["r1"]))).toEqual(["billing"]);
});

it("lets a removal be accepted", () => {
  const accept = [{ rule: "field-in-use", field: "address", reason: "It copes with an empty one" }];
  const report = project([order, edited("string address = 3;", "")], { accept }).check();
  expect([report.ok, harmedIn(report), report.staleAccepts]).toEqual([true, [], []]);
});

it.each([
  [{ consumers: { one: { runs: ["r11"] } } }, /runs "r11", which is no release.*Did you mean "r1"/s],
  [{ consumers: { one: { reads: ["shop.Order.adress"] } } }, /Did you mean "shop.Order.address"/],
  [{ consumer: "biling" }, /No consumer is named "biling".*Did you mean "billing"/s],
])("%j is an error", (config, message) => {
  expect(thrown(() => project([order, order], config).check()).message).toMatch(message);
});

it("releases for everyone, and under a label that a consumer already names", () => {
  const { folder } = project([order, edited("int32 weight", "int64 weight")], { consumer: "billing" });
  expect(release("r2", { cwd: folder }).report.ok).toBe(false);
  const next = project([order, order], { consumers: { one: { runs: ["r2"] } } });
  expect(release("r2", { cwd: next.folder }).report.ok).toBe(true);
});

describe("one consumer", () => {
  it("passes or fails by what it reads, in both directions whatever the mode", async () => {
    const { run } = project([order, edited("int32 cents", "int64 cents")], { mode: "backward" });
    expect((await run("check --consumer shipping")).status).toBe(0);
    expect(await run("check --consumer billing")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("cents"),
    });
    expect((await run("check")).stdout).toContain("All that could harm billing");
  });

  describe("in its own repository", () => {
    const trimmed =
      'syntax = "proto3"; package shop; message Order { string id = 1; string address = 3; int64 weight = 4; }';
    const checkAgainst = (producer, key = "against") => {
      const config = { input: "order.proto", contracts: { placed: contracts.placed }, consumers: { shipping: {} } };
      const { folder } = workspace({ "order.proto": trimmed, "everwire.config.json": config });
      const revisions = producer.path("revisions");
      return check({ cwd: folder, consumer: "shipping", [key]: key === "against" ? [revisions] : revisions });
    };

    it.each(["against", "revisions"])("needs only its own contracts and fields, under %s", (key) => {
      const report = checkAgainst(project([order, order]), key);
      expect([report.ok, harmsOf(report)]).toEqual([true, []]);
      expect(report.cells.map(({ writer, reader, manifest }) => [writer, reader, manifest])).toEqual([
        ["r1", "current", "placed.v1"],
      ]);
    });

    it("fails when the producer has removed a field that it reads", () => {
      const report = checkAgainst(project([order, edited("string address = 3;", ""), order]));
      expect([report.ok, harmsOf(report)]).toEqual([false, ["field-in-use shop.Order.address: shipping"]]);
    });

    it("fails when the producer writes a version that it lacks", () => {
      const versioned = { placed: { versions: { 1: "shop.Order", 2: "shop.Refund" }, write: 2 } };
      const report = checkAgainst(project([order, order], {}, { contracts: versioned }));
      expect(harmsOf(report)).toEqual([expect.stringMatching(/^version-dropped .*: shipping$/)]);
    });
  });
});
