import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";

const message = (name) => `syntax = "proto3"; message ${name} { string id = 1; }`;

test("prints one file, and leaves the config's out folder alone", async () => {
  const project = workspace({
    "a.proto": message("A"),
    "everwire.config.json": { input: "a.proto", out: "generated" },
  });
  const { status, stdout } = await project.run("export --to json-schema");
  expect([status, JSON.parse(stdout).title]).toEqual([0, "A"]);
  expect(project.list()).toEqual(["a.proto", "everwire.config.json"]);
});

test("writes several files to a folder, and replaces its own", async () => {
  const project = workspace({ "in/a.proto": message("A"), "in/more/b.proto": message("B") });
  expect(await project.run("export in --to proto")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--out"),
  });
  await project.run("export in --to proto --out shared");
  project.write({ "in/a.proto": message("C") });
  expect((await project.run("export in --to proto --out shared")).status).toBe(0);
  expect(project.list("shared")).toEqual(["a.proto", "more/b.proto"]);
  expect(project.read("shared/a.proto")).toContain("message C {");
});

test("never writes over a source", async () => {
  const project = workspace({ "a.proto": message("A") });
  const { status, stderr } = await project.run("export a.proto --to proto --out .");
  expect([status, project.read("a.proto")]).toEqual([2, message("A")]);
  expect(stderr).toContain("Everwire did not write the file that is there");
});

test("asks for a language", async () => {
  const result = await workspace({ "a.proto": message("A") }).run("export a.proto");
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("--to proto") });
});
