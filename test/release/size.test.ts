import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { bundleSize } from "../../bench/support/bundle.js";
import { inProject, ownSchemas } from "../../bench/support/folders.js";
import { generateEverwire, googleProto } from "../../bench/support/generators.js";

/** Calls `use` with a function that gives the gzipped bundle size of some exports of `file`, and with its messages. */
const withSizes = (file, use) =>
  inProject(async (folder) => {
    const { schema } = await generateEverwire(file, join(folder, "size"), { optimize: "size" });
    await generateEverwire(file, join(folder, "speed"));
    const stem = file.path.replace(/\.proto$/, "");
    const messages = schema.declarations.filter(({ kind, module }) => kind === "message" && module === stem);
    const sizeOf = (names, format, optimize = "size") =>
      bundleSize(`export { ${names} } from ${JSON.stringify(join(folder, optimize, `${stem}.${format}.js`))};`, folder);
    use(sizeOf, messages);
  });

function expectBudgets(sizeOf, names, budgets) {
  for (const [format, budget] of Object.entries(budgets)) {
    const size = sizeOf(names, format);
    expect.soft(size, `${format} for size`).toBeLessThanOrEqual(budget);
    expect.soft(sizeOf(names, format, "speed"), `${format} for speed`).toBeLessThanOrEqual(size * 1.6);
  }
}

it("keeps a large schema, and one message of it, within their budgets", () =>
  withSizes(googleProto("google/container/v1/cluster_service.proto"), (sizeOf, messages) => {
    expect(messages).toHaveLength(262);
    const all = messages.flatMap(({ name }) => [`encode${name}`, `decode${name}`]);
    expectBudgets(sizeOf, all, { protobuf: 40_000, msgpack: 70_000, json: 72_000 });
    expect(sizeOf(["encodeMaxPodsConstraint", "decodeMaxPodsConstraint"], "protobuf")).toBeLessThanOrEqual(3500);
  }));

describe("the order", () => {
  it("stays within its budgets, and each half leaves the other out", () =>
    withSizes({ root: ownSchemas, path: "order.proto" }, (sizeOf) => {
      const both = ["encodeOrder", "decodeOrder"];
      expectBudgets(sizeOf, both, { protobuf: 4000, msgpack: 6000, json: 7500 });
      const halves = both.map((name) => sizeOf([name], "protobuf"));
      expect(Math.max(...halves)).toBeLessThan(sizeOf(both, "protobuf") * 0.7);
    }));

  it("has a decoder for two of its fields that stays under 2 kB", () =>
    inProject(async (folder) => {
      const consumers = { one: { reads: ["bench.Order.{id,status}"] } };
      await generateEverwire({ root: ownSchemas, path: "order.proto" }, join(folder, "out"), { consumers });
      const module = JSON.stringify(join(folder, "out/consumers/one/order.protobuf.js"));
      expect(bundleSize(`export { decodeOrder } from ${module};`, folder)).toBeLessThan(2000);
    }));
});
