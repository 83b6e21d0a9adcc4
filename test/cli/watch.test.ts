import { renameSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";

const proto = (body) => `syntax = "proto3";\n${body}\n`;
const patiently = { timeout: 120_000, interval: 25 };

test("follows edits, errors, imports, new folders, removals and the config", async () => {
  const config = { input: "schemas", include: "vendor", out: "out" };
  const project = workspace({
    "everwire.config.json": config,
    "schemas/a.proto": proto("message A { string first = 1; }"),
    "vendor/README": "",
  });
  let errors = "";
  project.start("generate --watch").child.stderr.on("data", (chunk) => {
    errors += chunk;
  });
  const shows = (name, text) => expect.poll(() => project.read(name), patiently).toContain(text);
  await shows("out/a.ts", "first: string");

  project.write({ "schemas/a.proto.swp": proto("message A { int64 second = 1; }") });
  renameSync(project.path("schemas/a.proto.swp"), project.path("schemas/a.proto"));
  await shows("out/a.ts", "second: bigint");

  project.write({ "schemas/a.proto": proto('import "lib/b.proto"; message A { B third = 1; }') });
  await expect.poll(() => errors, patiently).toContain("lib/b.proto");
  expect(project.read("out/a.ts")).toContain("second: bigint");
  project.write({ "vendor/lib/b.proto": proto("message B { int64 fourth = 1; }") });
  await shows("out/lib/b.ts", "fourth: bigint");

  project.write({ "everwire.config.json": { ...config, int64: "string" } });
  await shows("out/lib/b.ts", "fourth: string");

  project.write({ "schemas/new/deep/c.proto": proto("message C {}") });
  await shows("out/new/deep/c.ts", "createC");
  rmSync(project.path("schemas/new"), { recursive: true });
  await expect.poll(() => project.list("out").filter((name) => name.startsWith("new")), patiently).toEqual([]);
});
