import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";

/** Preloaded, it kills the process halfway through its `count`th write below `folder`, wherever that goes. */
const saboteur = (folder, count) => `
  const fs = require("node:fs");
  const { resolve } = require("node:path");
  const write = fs.writeFileSync;
  let left = ${count};
  fs.writeFileSync = (path, content, ...rest) => {
    if (!resolve(String(path)).startsWith(resolve("${folder}")) || --left > 0) return write(path, content, ...rest);
    write(path, content.slice(0, content.length / 2));
    process.kill(process.pid, "SIGKILL");
  };
  require("node:module").syncBuiltinESMExports();`;

const schema = (type) => ({ "schemas/a.proto": `syntax = "proto3"; message A { ${type} id = 1; }` });
const config = { "everwire.config.json": { input: "schemas", out: "out" } };

test.each([1, 3])(
  "killed in write %i, generate leaves each file old or new, and the next run mends it",
  async (count) => {
    const project = workspace({ ...config, ...schema("string"), "kill.cjs": saboteur("out", count) });
    await project.run("generate");
    const before = project.contents("out");
    project.write(schema("int32"));
    await project.run("generate --out expected");
    const after = project.contents("expected");

    expect(await project.start("generate", ["--require", "./kill.cjs"]).ended).toBe("SIGKILL");
    for (const name of Object.keys(before)) expect([before[name], after[name]]).toContain(project.read(`out/${name}`));
    expect((await project.run("generate --check")).status).toBe(1);
    await project.run("generate");
    expect(project.contents("out")).toEqual(after);
  },
);

test("killed while it writes, release leaves no revision, and can be run again", async () => {
  const project = workspace({ ...config, ...schema("string"), "kill.cjs": saboteur("revisions", 1) });
  expect(await project.start("release v1", ["--require", "./kill.cjs"]).ended).toBe("SIGKILL");
  expect(project.list("revisions").filter((name) => !name.startsWith("."))).toEqual([]);
  expect((await project.run("release v1")).status).toBe(0);
  expect((await project.run("check")).status).toBe(0);
  expect(project.list("revisions")).toHaveLength(1);
});
