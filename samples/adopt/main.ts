import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fromRow } from "everwire";
import { openDatabase } from "../events/database.js";
import { edit, generate, read, run, startProject, write } from "./project.js";
import { seededEvents } from "./seed.js";
import { EventTable } from "./table.js";

// Takes a jsonb table that has drifted for years to Protobuf, and plants a fault at each step on the way.

const config = "everwire.config.json";
const orderSchema = "schemas/order-created.schema.json";
const replaced = {
  "item-changed": ["item-added", "item-removed"],
  "order-cancelled": ["order-closed"],
  "order-voided": ["order-closed"],
  "cache-pinged": [],
};
const successors = {
  "item-added": "shop.ItemMoved",
  "item-removed": "shop.ItemMoved",
  "order-closed": "shop.OrderClosed",
};
const heading = (text: string): void => console.log(`== ${text}\n`);

const events = [...seededEvents(1000)];
const countOf = (part: RegExp): number =>
  events.filter(({ type, data }) => type === "OrderCreated" && part.test(data)).length;
const database = await openDatabase();
try {
  const table = await EventTable.seeded(database, events);
  startProject();
  write("events.jsonl", await table.export());

  heading("Infer the schemas from the table, keep a record of each shape, and release");
  run("infer events.jsonl --out schemas", "passes");
  edit(config, (json) => Object.assign(json, { out: "code" }));
  run("audit events.jsonl --keep", "passes", /without a problem/, /Kept \d+ records/);
  run("release r1", "passes");

  heading("Fault: someone tidies the schema into what they believe is stored");
  const inferred = read(orderSchema);
  edit(orderSchema, ({ properties }) => {
    Object.assign(properties, { total: { type: "number" }, currency: { enum: ["EUR", "USD"] } });
    properties.coupon.default = "NONE";
  });
  run(
    "audit events.jsonl --against r1 --report html --output audit.html",
    "fails",
    new RegExp(`rejects .+total\n.+\n +${countOf(/"total":"/)} records`),
    /corrupts .+coupon/,
    /unknown-value .+currency/,
  );
  run("check", "fails", /Affects [\d,]+ of 1,000 stored records/);
  write(orderSchema, inferred);

  heading("Read Protobuf, with a split, a merge and a retirement");
  write("schemas/events.proto", readFileSync(new URL("events.proto", import.meta.url), "utf8"));
  edit(config, ({ contracts }) => {
    contracts["order-created"].versions[2] = "shop.OrderPlaced";
    contracts["order-created"].write = 1;
    for (const [name, becomes] of Object.entries(replaced)) contracts[name].becomes = becomes;
    for (const [name, type] of Object.entries(successors)) contracts[name] = { versions: { 1: type }, write: false };
  });
  generate();
  heading("Fault: an upgrade that forgets the coupon and the total");
  run("check --steps ../faulty-steps.ts", "fails", /drops OrderCreated\.total/, /drops OrderCreated\.coupon/);
  run("release r2 --steps ../steps.ts", "passes");

  heading("Write Protobuf, now that every running release reads it");
  edit(config, ({ contracts }) => {
    contracts["order-created"].write = 2;
    for (const name of Object.keys(replaced)) contracts[name].write = false;
    for (const name of Object.keys(successors)) contracts[name].write = 1;
  });
  generate();
  run("release r3", "passes");

  heading("Fault: a migration with that same upgrade");
  const lostCoupons = new RegExp(`loses-data .+coupon\n.+\n +${countOf(/"coupon"/)} records`);
  run("migrate events.jsonl --steps ../faulty-steps.ts --rejects rejects.jsonl > migrated.jsonl", "fails", lostCoupons);
  assert.equal(read("rejects.jsonl").trimEnd().split("\n").length, countOf(/"total"/));

  heading("Migrate into a new table, and compare what the application reads from each");
  run("migrate events.jsonl --steps ../steps.ts > migrated.jsonl", "passes", /0 refused/);
  const migrated = await EventTable.migrated(database, read("migrated.jsonl").trimEnd().split("\n"));
  const { default: contracts } = await import("./steps.js");
  const [before, after] = [await table.rows(), await migrated.rows()].map((rows) =>
    rows.map(fromRow).flatMap(({ manifest, bytes }) => contracts.read(manifest, bytes)),
  );
  assert.deepEqual(after, before);

  heading("Fault: version 1 is removed while the kept records are still those of the old table");
  edit(config, (json) => {
    delete json.contracts["order-created"].versions[1];
    json.accept = [{ rule: "version-dropped", manifest: "OrderCreated", reason: "No record of it is left." }];
  });
  run("check", "fails", /kept-record/);

  heading("Audit the new table, which has no version 1, and release without it");
  write("migrated.jsonl", await migrated.export());
  run("audit migrated.jsonl --keep", "passes", /without a problem/);
  run("release r4", "passes");
  console.log(`Took ${events.length} events in ${database.description} to Protobuf, and caught every planted fault.`);
} finally {
  await database.close();
}
