import { join } from "node:path";
import { expect, it } from "vitest";
import { bundleSize } from "../../bench/support/bundle.js";
import { inProject, sharedPath } from "../../bench/support/folders.js";
import { generateEverwire, googleProto } from "../../bench/support/generators.js";
import { describeShared } from "../support/shared.js";

/** Calls `use` with the messages of `file`, and a function that gives the gzipped bundle size of some exports. */
const withSizes = (file, use) =>
  inProject(async (folder) => {
    const { schema } = await generateEverwire(file, folder);
    const stem = file.path.replace(/\.proto$/, "");
    const messages = schema.declarations.filter(({ kind, module }) => kind === "message" && module === stem);
    const sizeOf = (names) =>
      bundleSize(`export { ${names} } from ${JSON.stringify(join(folder, `${stem}.protobuf.js`))};`, folder);
    use(sizeOf, messages);
  });

it("keeps a large schema, and one message of it, within their budgets", () =>
  withSizes(googleProto("google/container/v1/cluster_service.proto"), (sizeOf, messages) => {
    expect(messages).toHaveLength(262);
    expect(sizeOf(messages.flatMap(({ name }) => [`encode${name}`, `decode${name}`]))).toBeLessThanOrEqual(40_000);
    expect(sizeOf(["encodeMaxPodsConstraint", "decodeMaxPodsConstraint"])).toBeLessThanOrEqual(3500);
  }));

describeShared("the order", () => {
  it("stays within its budget, and each half leaves the other out", () =>
    withSizes({ root: sharedPath("order"), path: "order.proto" }, (sizeOf) => {
      const both = sizeOf(["encodeOrder", "decodeOrder"]);
      expect(both).toBeLessThanOrEqual(4000);
      expect(Math.max(sizeOf(["encodeOrder"]), sizeOf(["decodeOrder"]))).toBeLessThan(both * 0.7);
    }));
});
