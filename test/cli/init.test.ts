import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";

test("writes a config and an example that generates", async () => {
  const project = workspace();
  expect(await project.run("init")).toMatchObject({ status: 0, stderr: "" });
  expect(project.list()).toEqual(["everwire.config.json", "schemas/order.proto"]);
  expect(await project.run("generate")).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("generated/order.ts")).toContain("export function createOrder(");
});

test("adds no example to schemas that are there", async () => {
  const project = workspace({ "schemas/order.proto": "// Mine." });
  await project.run("init");
  expect(project.contents("schemas")).toEqual({ "order.proto": "// Mine." });
  expect(JSON.parse(project.read("everwire.config.json"))).toMatchObject({ input: ["schemas"] });
});

test("never replaces a config", async () => {
  const project = workspace({ "everwire.config.json": "{}" });
  expect(await project.run("init")).toMatchObject({ status: 2, stderr: expect.stringContaining("already exists") });
  expect(project.contents(".")).toEqual({ "everwire.config.json": "{}" });
});
