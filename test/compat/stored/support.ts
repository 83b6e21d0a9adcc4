import { build } from "../../support/build.js";
import { workspace } from "../../support/cli.js";

export const lines = (rows) => rows.map((row) => `${typeof row === "string" ? row : JSON.stringify(row)}\n`).join("");
export const base64 = (bytes) => Buffer.from(bytes).toString("base64");

export const object = (properties, required = []) => ({ type: "object", required, properties });

/** A project on the disk, and its generated code in memory. `options` is what the library's functions take. */
export function store(sources, config) {
  const files = (all, settings) => ({
    ...all,
    "everwire.config.json": { input: Object.keys(all).filter((name) => !name.endsWith(".ts")), ...settings },
  });
  const project = workspace(files(sources, config));
  return {
    ...project,
    options: { cwd: project.folder },
    code: () => build(sources, config),
    change: (more, settings = config) => project.write(files({ ...sources, ...more }, settings)),
  };
}

/** Each group as `kind path ×records`. */
export const outline = ({ groups }) => groups.map(({ kind, path, records }) => `${kind} ${path} ×${records}`);

export async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

/** A contract that moves from drifted JSON to Protobuf, one that splits, and one that is retired. */
export const shop = {
  sources: {
    "order.schema.json": {
      title: "Order",
      ...object(
        {
          id: { type: "string" },
          total: { type: "number" },
          status: { enum: ["open", "paid"] },
          coupon: { type: "string" },
          tags: { type: "array", items: { type: "string" } },
        },
        ["id", "total", "status"],
      ),
    },
    "shop.proto": `syntax = "proto3";
      message Placed { string id = 1; int64 cents = 2; bool is_paid = 3; optional string coupon = 4; repeated string tags = 5; }
      message Changed { string sku = 1; int32 by = 2; }
      message Moved { string sku = 1; uint32 count = 2; }`,
  },
  config: {
    contracts: {
      order: { versions: { 1: "Order", 2: "Placed" }, write: 2 },
      changed: { versions: { 1: { type: "Changed", format: "json" } }, write: false, becomes: ["added", "removed"] },
      added: { versions: { 1: "Moved" } },
      removed: { versions: { 1: { type: "Moved", format: "json" } } },
      ping: { versions: { 1: { type: "Changed", format: "json" } }, write: false, becomes: [] },
    },
  },
};

export const up = ({ id, total, status, coupon, tags = [] }) => ({
  id,
  cents: BigInt(Math.round(total * 100)),
  isPaid: status === "paid",
  coupon,
  tags,
});
export const down = ({ id, cents, isPaid, coupon, tags }) => ({
  id,
  total: Number(cents) / 100,
  status: isPaid ? "paid" : "open",
  coupon,
  tags,
});
export const split = ({ sku, by }) => [{ contract: by < 0 ? "removed" : "added", value: { sku, count: Math.abs(by) } }];

let shopCode;

export function shopSteps({ upgrade = up, downgrade = down, replace = split } = {}) {
  shopCode ??= build(shop.sources, shop.config).load("contracts");
  return shopCode.createContracts({
    order: shopCode.createOrderContract({ upgrade: { 1: upgrade }, downgrade: { 2: downgrade } }),
    changed: shopCode.createChangedContract({ replace }),
    added: shopCode.createAddedContract(),
    removed: shopCode.createRemovedContract(),
    ping: shopCode.createPingContract(),
  });
}

export const order = (id, more) => ({
  id,
  manifest: "order.v1",
  payload: { id: `A-${id}`, total: 12.5, status: "paid", ...more },
});
