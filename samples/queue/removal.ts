import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { everwire } from "../everwire.js";

// The producer wants to remove `warehouse`, which both consumers read. They deploy at different times.

const schemaOf = (release: string): string => readFileSync(new URL(`${release}/order.proto`, import.meta.url), "utf8");

export function removeWarehouse(): void {
  const folder = mkdtempSync(join(tmpdir(), "everwire-queue-"));
  const consumers = {
    billing: { reads: ["shop.Order.{id,total_cents,warehouse}"], runs: ["r1"] },
    shipping: { reads: ["shop.Order.{id,warehouse}"], runs: ["r1"] },
  };
  const run = (schema: string, config: object, ...command: string[]): ReturnType<typeof everwire> => {
    const contracts = { order: { versions: { 1: "shop.Order" } } };
    writeFileSync(join(folder, "order.proto"), schema);
    writeFileSync(join(folder, "everwire.config.json"), JSON.stringify({ input: "order.proto", contracts, ...config }));
    return everwire(folder, ...command);
  };
  const withoutWarehouse = schemaOf("new").replace("string warehouse = 3;", 'reserved 3; reserved "warehouse";');
  const harmed = (): string[] => {
    const report = JSON.parse(run(withoutWarehouse, { consumers }, "check", "--report", "json").output);
    return report.consumers.flatMap(({ name, ok }: { name: string; ok: boolean }) => (ok ? [] : [name]));
  };

  try {
    assert.equal(run(schemaOf("old"), {}, "release", "r1").status, 0);
    assert.equal(run(schemaOf("new"), { consumers }, "release", "r2").status, 0);
    assert.deepEqual(harmed(), ["billing", "shipping"]);

    consumers.billing = { reads: ["shop.Order.{id,total_cents,coupon}"], runs: ["r2"] };
    const refusal = run(withoutWarehouse, { consumers }, "check");
    console.log(`\nBilling has moved on, and shipping has not. Removing the warehouse:\n\n${refusal.output}`);
    assert.equal(refusal.status, 1);
    assert.deepEqual(harmed(), ["shipping"]);

    consumers.shipping = { reads: ["shop.Order.id"], runs: ["r2"] };
    assert.equal(run(withoutWarehouse, { consumers }, "release", "r3").status, 0);
    console.log("The removal was refused until shipping had moved too, and is now released.");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
