import { fromRow } from "everwire";
import { migrate } from "everwire/compat";
import { expect, test } from "vitest";
import { collect, down, object, order, shop, shopSteps, store, up } from "./support.js";

async function run(rows, steps = {}, options = {}) {
  const rejected = [];
  const settings = { ...store(shop.sources, shop.config).options, steps: shopSteps(steps), ...options };
  const written = await collect(migrate(rows, { onReject: (each) => rejected.push(each), ...settings }));
  return { written, reasons: rejected.map(({ reason }) => reason), rejected };
}

const changed = (id, payload) => ({ id, manifest: "changed.v1", payload });

test("rows come out in order, in the written version, with all that they had beside the message", async () => {
  const current = { id: 4, manifest: "order.v2", base64: "CgFBSAE=" };
  const rows = [
    { ...order(1, { coupon: "SPRING", tags: ["a"] }), context: { stream: "s" }, at: "2020-01-01" },
    changed(2, { sku: "tea", by: -3 }),
    { id: 3, manifest: "ping.v1", payload: { sku: "tea" } },
    current,
    '{"id":9007199254740993,"manifest":"changed.v1","payload":{"sku":"tea","by":2}}',
  ];
  const { written, reasons } = await run(rows);
  expect(reasons).toEqual([]);
  expect(written).toEqual([
    { id: 1, manifest: "order.v2", base64: expect.any(String), context: { stream: "s" }, at: "2020-01-01" },
    { id: 2, manifest: "removed.v1", payload: { sku: "tea", count: 3 } },
    current,
    { id: "9007199254740993", manifest: "added.v1", base64: "CgN0ZWEQAg==" },
  ]);
  const { manifest, bytes } = fromRow(written[0]);
  expect(shopSteps().deserialize(manifest, bytes).value).toEqual({
    id: "A-1",
    cents: 1250n,
    isPaid: true,
    coupon: "SPRING",
    tags: ["a"],
  });
});

test("a number beside the message that a double would round comes out as its text", async () => {
  const beside = '"context":{"tenant":9007199254740993,"n":1.50},"amount":1234567890.1234567891,"note":"a\\"1e999"';
  const { written } = await run([`{"id":1,"manifest":"changed.v1","payload":{"sku":"tea","by":-3},${beside}}`]);
  expect(written).toEqual([
    {
      id: 1,
      manifest: "removed.v1",
      payload: { sku: "tea", count: 3 },
      context: { tenant: "9007199254740993", n: 1.5 },
      amount: "1234567890.1234567891",
      note: 'a"1e999',
    },
  ]);
});

test.each(["9007199254740993", "1234567890.1234567891", "1e999", "1e-999", "-0"])(
  "a payload that stays as it is keeps the number %s",
  async (number) => {
    const payload = `{"sku":"tea","count":3,"later":${number}}`;
    const { written } = await run([`{"manifest":"removed.v1","payload":${payload}}`]);
    expect(Buffer.from(fromRow(written[0]).bytes).toString()).toBe(payload);
  },
);

test.each([
  ["an unknown field", order(1, { gift: true }), {}, "Order.gift: the schema has no such field"],
  ["an unknown enum value", order(1, { status: "refunded" }), {}, "Order.status: the enum has no such value"],
  ["a fraction of a cent", order(1, { total: 12.345 }), {}, "Order.total: the steps lose part of it"],
  [
    "a dropped field",
    order(1, { coupon: "A" }),
    { upgrade: (value) => ({ ...up(value), coupon: undefined }) },
    "Order.coupon: the steps drop it",
  ],
  ["a constant", order(1), { upgrade: (value) => ({ ...up(value), cents: 0n }) }, "Order.total: the steps drop it"],
  [
    "a cut list",
    order(1, { tags: ["a", "b"] }),
    { upgrade: (value) => ({ ...up(value), tags: value.tags.slice(0, 1) }) },
    "Order.tags[]: the steps drop it",
  ],
  [
    "cut text",
    order(1, { coupon: "SPRING" }),
    { upgrade: (value) => ({ ...up(value), coupon: value.coupon.slice(0, 3) }) },
    "Order.coupon: the steps lose part",
  ],
  [
    "a split that forgets",
    changed(1, { sku: "tea", by: 2 }),
    { replace: () => [{ contract: "added", value: { sku: "", count: 2 } }] },
    "Changed.sku: the steps drop it",
  ],
  [
    "a split that rounds",
    changed(1, { by: 25 }),
    { replace: ({ by }) => [{ contract: "added", value: { sku: "", count: Math.round(by / 10) } }] },
    "Changed.by: the steps lose part",
  ],
])("%s is refused, unless loss is allowed", async (_, row, steps, reason) => {
  const refused = await run([row], steps);
  expect(refused.written).toEqual([]);
  expect(refused.rejected).toEqual([{ line: 1, text: JSON.stringify(row), reason: expect.stringContaining(reason) }]);
  expect((await run([row], steps, { allowLoss: true })).written).toHaveLength(1);
});

test("nothing is lost by a dropped field that a row lacks, or by a careless downgrade", async () => {
  const upgrade = (value) => ({ ...up(value), coupon: undefined });
  const downgrade = (value) => ({ ...down(value), total: 1, status: "open" });
  expect((await run([order(1), order(2, { status: "open" })], { upgrade, downgrade })).reasons).toEqual([]);
});

test("a row that cannot be read, or whose step fails, is refused even when loss is allowed", async () => {
  const upgrade = (value) => (value.coupon ? {} : up(value));
  const rows = ["{", order(2, { total: "1" }), { manifest: "other", payload: 1 }, order(4, { coupon: "A" }), order(5)];
  const { written, rejected } = await run(rows, { upgrade }, { allowLoss: true });
  expect([written.map(({ id }) => id), rejected.map(({ line }) => line)]).toEqual([[5], [1, 2, 3, 4]]);
});

test("without onReject, the first refusal ends the run, after the rows before it", async () => {
  const rows = migrate([order(1), order(2, { gift: 1 }), order(3)], {
    ...store(shop.sources, shop.config).options,
    steps: shopSteps(),
  });
  expect((await rows.next()).value.id).toBe(1);
  await expect(rows.next()).rejects.toThrow("Row 2 was refused");
});

test("steps that are not those of the config are refused", async () => {
  const { contracts } = shop.config;
  const { options } = store(shop.sources, { contracts: { ...contracts, more: contracts.added } });
  await expect(collect(migrate([], { ...options, steps: shopSteps() }))).rejects.toThrow(
    'do not have the contract "more"',
  );
  await expect(collect(migrate([], { ...options, steps: {} }))).rejects.toThrow("not a set of contracts");
});

test.each([
  [
    "all of it",
    ({ stock, more }) => ({ list: [...Object.entries(stock), ...Object.entries(more)].flat().map(String) }),
    [],
  ],
  [
    "a map's values alone",
    ({ stock, more }) => ({ list: [...Object.values(stock), JSON.stringify(more)].map(String) }),
    ["A.stock[*]"],
  ],
  ["a part of free-form data", ({ stock, more }) => ({ list: [JSON.stringify(stock), String(more.a)] }), ["A.more[*]"]],
])("a step that takes %s", async (_, convert, lost) => {
  const project = store(
    {
      "a.schema.json": {
        title: "A",
        ...object({ stock: { type: "object", additionalProperties: { type: "integer" } }, more: {} }),
      },
      "b.proto": 'syntax = "proto3"; message B { repeated string list = 1; }',
    },
    { contracts: { a: { versions: { 1: "A" }, becomes: ["b"] }, b: { versions: { 1: "B" } } } },
  );
  const { createContracts, createAContract, createBContract } = project.code().load("contracts");
  const steps = createContracts({
    a: createAContract({ replace: (value) => [{ contract: "b", value: convert(value) }] }),
    b: createBContract(),
  });
  const paths = [];
  const rows = [{ manifest: "a.v1", payload: { stock: { tea: 2, rum: 3 }, more: { a: 1, b: true } } }];
  await collect(
    migrate(rows, { ...project.options, steps, onReject: ({ reason }) => paths.push(reason.split(":")[0]) }),
  );
  expect(paths).toEqual(lost);
});
