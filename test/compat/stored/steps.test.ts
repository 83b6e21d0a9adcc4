import { audit, check, sampleValues } from "everwire/compat";
import { describe, expect, test } from "vitest";
import { build } from "../../support/build.js";
import { down, object, order, shop, shopSteps, split, store, up } from "./support.js";

const findingsOf = ({ cells }) => cells.flatMap(({ findings }) => findings);
const checked = (steps) => check({ ...store(shop.sources, shop.config).options, steps: shopSteps(steps) });

describe("check with steps", () => {
  test("passes sound ones, and notes what only the newer version can hold", () => {
    const downgrade = (value) => {
      if (value.cents > 10n ** 12n) throw new Error("too much");
      return down(value);
    };
    const report = checked({ downgrade });
    expect(findingsOf(report)).toEqual([]);
    expect(report.notes.map(({ rule, message }) => `${rule} ${message}`)).toContainEqual(
      expect.stringMatching(/^step-limit .*too much/),
    );
  });

  test.each([
    [
      { upgrade: (value) => ({ ...up(value), cents: 0n }) },
      "step-loses-data",
      "upgrade from version 1 drops Order.total",
    ],
    [{ upgrade: (value) => ({ ...up(value), coupon: undefined }) }, "step-loses-data", "drops Order.coupon"],
    [
      { upgrade: (value) => ({ ...up(value), cents: BigInt(Math.round(value.total)) * 100n }) },
      "step-loses-data",
      "changes Order.total",
    ],
    [{ downgrade: (value) => ({ ...down(value), total: Number(value.cents) }) }, "step-loses-data", "round trip"],
    [
      { upgrade: (value) => ({ ...up(value), coupon: value.coupon.trim() }) },
      "step-failed",
      "upgrade from version 1 threw a TypeError",
    ],
    [{ upgrade: (value) => ({ ...up(value), cents: String(value.total) }) }, "step-failed", "at Placed.cents"],
    [{ upgrade: async (value) => up(value) }, "step-failed", "returned what Placed cannot hold"],
    [{ downgrade: () => JSON.parse("{") }, "step-failed", "downgrade from version 2 threw"],
    [{ replace: (value) => split({ ...value, sku: "" }) }, "step-loses-data", "replace drops Changed.sku"],
    [{ replace: ({ sku, by }) => [{ contract: "added", value: { sku, count: by } }] }, "step-failed", "at Moved.count"],
    [{ replace: (value) => split(value)[0] }, "step-failed", "did not return a list"],
  ])("fails fault %#", (steps, rule, message) => {
    const report = checked(steps);
    expect(report.ok).toBe(false);
    expect(findingsOf(report)).toContainEqual(
      expect.objectContaining({ rule, message: expect.stringContaining(message) }),
    );
  });

  test("finds with a kept record what no seeded value shows, and has its context", async () => {
    const { options } = store(shop.sources, shop.config);
    const upgrade = (value, { stream }) => {
      if (stream.split("-")[1].length === 0 || value.total === 4711) throw new Error("no");
      return up(value);
    };
    const steps = shopSteps({ upgrade });
    const before = check({ ...options, steps });
    expect([before.ok, before.unchecked.map(({ what }) => what)]).toEqual([
      true,
      expect.arrayContaining(["The upgrade from version 1 of order"]),
    ]);
    await audit(
      [1, 2].map((id) => ({ ...order(id, { total: 4711 }), context: { stream: "order-4" } })),
      { ...options, keep: true },
    );
    expect(findingsOf(check({ ...options, steps }))).toMatchObject([
      { rule: "step-failed", kept: { records: 2, of: 2 } },
    ]);
  });
});

describe("sample values", () => {
  const limited = object(
    {
      code: { type: "string", pattern: "^[A-Z]{3}-\\d+$" },
      at: { type: "string", format: "date-time" },
      share: { type: "number", minimum: 0, maximum: 1 },
      year: { type: "integer", minimum: 1900 },
      pair: { type: "array", items: { type: "string", maxLength: 3 }, minItems: 2, maxItems: 2 },
    },
    ["code", "share"],
  );
  const sources = { "a.schema.json": { title: "A", ...limited } };

  test("are seeded, varied, and valid", () => {
    const { options } = store(sources, {});
    const { load } = build(sources, { emit: ["validate"], assertFormats: true });
    const values = sampleValues(load("a.json").ACodec, options);
    expect(new Set(values.map((value) => JSON.stringify(value))).size).toBeGreaterThan(90);
    expect(values.filter((value) => !load("a.validate").validateA(value).ok)).toEqual([]);
    expect(sampleValues("A", options)).toEqual(values);
    expect(sampleValues("A", { ...options, seed: 2, count: 3 })).not.toEqual(values.slice(0, 3));
  });
});
