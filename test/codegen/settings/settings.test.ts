import { describe, expect, test } from "vitest";
import { parseConfig } from "../../../codegen/config/index.js";
import { buildSchema } from "../../../codegen/generate.js";
import { Catalog, Diagnostics, describeDiagnostic } from "../../../codegen/model/index.js";
import { memoryHost } from "../../../codegen/sources/memory-host.js";
import { thrown } from "../../support/build.js";

const shop = `
  syntax = "proto3";
  package shop;
  import "google/protobuf/timestamp.proto";
  message Order {
    string order_id = 1;
    int64 wait_ms = 2;
    repeated uint64 serials = 3;
    int64 code = 4 [jstype = JS_STRING];
    google.protobuf.Timestamp placed_at = 5;
    Money total = 6;
    map<string, Money> fees = 7;
    Status status = 8;
    string coupon_code = 9 [json_name = "voucher"];
  }
  message Money { int64 cents = 1; }
  message Audit { int64 took_ms = 1; }
  message Ping {}
  enum Status { NEW = 0; PAID = 1; }
  service Health { rpc Check(Ping) returns (Ping); }`;

const fileOf = (path, text) => ({ path, location: path, text });

/** Goes through the config's text, so that errors have their places. */
function resolve(settings, extra = {}) {
  const diagnostics = new Diagnostics();
  const config = parseConfig(fileOf("config.json", JSON.stringify(settings, null, 2)), diagnostics);
  diagnostics.throwIfFailed();
  const entries = [fileOf("shop.proto", shop)];
  const schema = buildSchema({ entries, host: memoryHost(entries) }, { ...config, ...extra }, diagnostics);
  const catalog = new Catalog(schema);
  return {
    schema,
    get: (name) => catalog.get(`shop.${name}`),
    field: (name, owner = "Order") => catalog.message(`shop.${owner}`).fields.find((field) => field.name === name),
  };
}

const errorsOf = (settings) => thrown(() => resolve(settings)).diagnostics.map(describeDiagnostic);
const money = { kind: "reference", id: "shop.Money" };

describe("which setting wins", () => {
  test("a field's over a type's over the top level's", () => {
    const { field } = resolve({
      int64: "string",
      types: { "shop.Order": { int64: "number" } },
      fields: { "shop.Order.wait_ms": { int64: "bigint" } },
    });
    expect(field("cents", "Money").type.representation).toBe("string");
    expect(field("serials").type.item.representation).toBe("number");
    expect(field("wait_ms").type).toEqual({ kind: "scalar", name: "int64" });
  });

  test("a full name's over any glob's, and a later glob's over an earlier one's", () => {
    const fields = { "shop.Audit.took_ms": { int64: "bigint" }, "*": { int64: "string" }, "*_ms": { int64: "number" } };
    const { field } = resolve({ fields });
    const chosen = [field("took_ms", "Audit"), field("wait_ms"), field("cents", "Money")];
    expect(chosen.map(({ type }) => type.representation)).toEqual([undefined, "number", "string"]);
  });

  test("the schema's own jstype over the top level's", () => {
    expect(resolve({ int64: "number" }).field("code").type.representation).toBe("string");
  });
});

test.each(["shop.Order.wait_ms", "shop.Order.waitMs", "shop.*.*_ms", "shop.{Order,Ping}.wait_m?"])(
  "%s names a field",
  (pattern) => {
    const { field } = resolve({ fields: { [pattern]: { int64: "number" } } });
    expect([field("wait_ms").type.representation, field("serials").type.item.representation]).toEqual([
      "number",
      undefined,
    ]);
  },
);

test("timestamps, layouts, hooks, leniency and readonly reach the model", () => {
  const { get, field } = resolve({
    timestamp: "date",
    types: { "shop.Order": { layout: "names", readonly: true, lenient: true, hooks: ".\\lib\\hooks.js#audit" } },
    fields: { "shop.Order.status": { lenient: false }, "shop.Order.fees": { ignoreKeys: "$*" } },
  });
  expect(get("Order")).toMatchObject({ layout: "names", readonly: true });
  expect(get("Order").hooks).toEqual({ module: "./lib/hooks.js", name: "audit" });
  expect(field("placed_at").type.representation).toBe("date");
  expect([field("code").lenient, field("status").lenient]).toEqual([true, undefined]);
  expect(field("fees").type.ignoreKeys).toEqual(["$*"]);
});

test("a type's converter wraps each use of it, unless the field has its own setting", () => {
  const { field, get } = resolve({
    types: { "shop.Money": { convert: "./money.js#money" } },
    fields: { "shop.Order.total": { raw: true } },
  });
  const converter = { module: "./money.js", name: "money" };
  expect(field("fees").type.value).toEqual({ kind: "converted", wire: money, converter });
  expect(field("total").type).toEqual({ kind: "raw", wire: money });
  expect(get("Money")).toEqual(resolve({}).get("Money"));
});

test("a list's converter is given its items", () => {
  const { type } = resolve({ fields: { "shop.Order.serials": { convert: "serials#serial" } } }).field("serials");
  expect(type).toMatchObject({ kind: "list", item: { kind: "converted", wire: { name: "uint64" } } });
});

describe("names", () => {
  test.each([
    ["camel", "orderId"],
    ["snake", "order_id"],
    ["kebab", "order-id"],
    ["pascal", "OrderId"],
  ])("the %s policy changes JSON names only, and keeps the usual one readable", (naming, jsonName) => {
    const { field } = resolve({ naming });
    expect(field("order_id")).toMatchObject({ jsonName, property: "orderId" });
    expect([jsonName, ...(field("order_id").aliases ?? [])]).toContain("orderId");
    expect(field("coupon_code").jsonName).toBe("voucher");
  });

  test("a type's policy replaces the top level's", () => {
    const { field } = resolve({ naming: "kebab", types: { "shop.Order": { naming: "camel" } } });
    expect([field("wait_ms").jsonName, field("took_ms", "Audit").jsonName]).toEqual(["waitMs", "took-ms"]);
  });

  test("aliases go on fields and enum values, from either section", () => {
    const { field, get } = resolve({
      fields: { "shop.Order.total": { aliases: "sum" }, "shop.Status.PAID": { aliases: ["SETTLED"] } },
      types: { "shop.Order": { aliases: { total: "amount" } } },
    });
    expect(field("total").aliases).toEqual(["amount", "sum"]);
    expect(get("Status").values[1].aliases).toEqual(["SETTLED"]);
  });
});

describe("roots", () => {
  const kept = (settings) => resolve(settings).schema.declarations.map(({ name }) => name);

  test("keep what they refer to", () => {
    expect(kept({ roots: "shop.Order" }).sort()).toEqual(["Money", "Order", "Status"]);
    expect(kept({ roots: ["shop.A*", "Money"] }).sort()).toEqual(["Audit", "Money"]);
  });

  test("may be services, and never lose a contract", () => {
    const settings = { roots: "Health", contracts: { audit: { versions: { 1: "Audit" } } } };
    expect(kept(settings).sort()).toEqual(["Audit", "Ping"]);
    expect(resolve(settings).schema.services).toHaveLength(1);
  });
});

test("a contract gets its default manifests and formats", () => {
  const versions = { 1: { type: "Audit", format: "json", manifest: "Audit.V1" }, 2: "shop.Order" };
  expect(resolve({ contracts: { placed: { versions, write: 1 } } }).schema.contracts[0].versions).toEqual([
    { version: 1, type: "shop.Audit", format: "json", manifest: "Audit.V1" },
    { version: 2, type: "shop.Order", format: "protobuf", manifest: "placed.v2" },
  ]);
});

describe("no setting is silently ignored", () => {
  test.each([
    [{ fields: { "shop.Order.totl": { raw: true } } }, /^config.json:3:5: No field .* "shop.Order.total"\?$/],
    [{ fields: { "Order.total": { raw: true } } }, /Did you mean "shop.Order.total"/],
    [{ fields: { "Order.totl": { raw: true } } }, /Did you mean "shop.Order.total"/],
    [{ fields: { "shop.*.*_sec": { int64: "number" } } }, /No field matches/],
    [{ fields: { "shop.Order": { raw: true } } }, /No field matches "shop.Order". It is a type/],
    [{ types: { "shop.Ordr": { readonly: true } } }, /No type matches .* Did you mean "shop.Order"/],
    [{ fields: { "shop.Order.order_id": { int64: "number" } } }, /:4:7: "int64" cannot apply .* 64-bit/],
    [{ types: { "shop.Status": { hooks: "./a.js#a" } } }, /"hooks" cannot apply/],
    [{ types: { "shop.Audit": { convert: "./a.js#a" } } }, /types that a field refers to/],
    [{ types: { "shop.Order": { aliases: { totl: "sum" } } } }, /has no member "totl". Did you mean "total"/],
    [{ fields: { "shop.Order.total": { aliases: "fees" } } }, /"fees" names both fees and total/],
    [{ contracts: { a: { versions: { 1: "shop.Odrer" } } } }, /Did you mean "shop.Order"/],
    [{ contracts: { a: { versions: { 1: "Status" } } } }, /is an enum/],
    [{ contracts: { a: { versions: { 1: "Order", 2: "Audit" } } } }, /does not say which version it writes/],
    [{ contracts: { a: { versions: { 1: "Order" }, write: 2 } } }, /has no version 2/],
    [
      { contracts: { a: { versions: { 1: "Order" } }, b: { versions: { 1: { type: "Audit", manifest: "a.v1" } } } } },
      /already stands for version 1 of a/,
    ],
  ])("%j", (settings, error) => {
    expect(errorsOf(settings)).toEqual([expect.stringMatching(error)]);
  });

  test("except on older schemas, which today's config need not fit", () => {
    const fields = { "shop.Order.later": { raw: true }, "shop.Order.wait_ms": { int64: "number" } };
    expect(resolve({ fields }, { skipUnmatched: true }).field("wait_ms").type.representation).toBe("number");
  });
});
