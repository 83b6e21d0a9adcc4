import { describe, expect, it } from "vitest";
import { generateProject, loadProject } from "../../../codegen/index.js";
import { thrown } from "../../support/build.js";
import { workspace } from "../../support/cli.js";

const proto = (body) => `syntax = "proto3"; ${body}`;

describe("overrides are checked like the config", () => {
  it("takes one string for a list", async () => {
    const { folder } = workspace({ "in/a.proto": proto("message A {}") });
    const { files } = await generateProject(loadProject({ cwd: folder, overrides: { input: "in", formats: "json" } }));
    expect(files.map(({ path }) => path).sort()).toEqual(["a.json.ts", "a.ts", "registry.ts"]);
  });

  it.each([
    [{ input: 5 }, '"input" must be a string or a list, not 5.'],
    [{ int64: "strnig" }, 'Did you mean "string"?'],
    [{ ouput: "x" }, 'Unknown key "ouput".'],
    [{ fields: { "A.b": { raw: "yes" } } }, '"raw" must be true or false'],
  ])("refuses %j", (overrides, message) => {
    const error = thrown(() => loadProject({ cwd: workspace().folder, overrides }));
    expect(error).toMatchObject({ name: "SchemaError", message: expect.stringContaining(message) });
  });

  it("takes the config of a loaded project", () => {
    const { folder } = workspace({ "in/a.proto": proto("message A {}"), "everwire.config.json": { input: "in" } });
    const { config, schema } = loadProject({ cwd: folder });
    expect(loadProject({ cwd: folder, configFile: false, overrides: config }).schema).toEqual(schema);
  });
});

describe("folders that hold the same path", () => {
  const files = {
    "p/acme/a/v1/service.proto": proto("package acme.a.v1; message A {}"),
    "p/acme/b/v1/service.proto": proto(
      'package acme.b.v1; import "acme/a/v1/service.proto"; message B { acme.a.v1.A a = 1; }',
    ),
  };

  it("go by their paths below an include folder", async () => {
    const project = workspace(files);
    expect(await project.run("generate p/acme/a p/acme/b -I p -o out --formats json")).toMatchObject({ status: 0 });
    expect(project.list("out").filter((path) => path.endsWith("service.ts"))).toEqual([
      "acme/a/v1/service.ts",
      "acme/b/v1/service.ts",
    ]);
  });

  it("are refused without one", async () => {
    const { status, stderr } = await workspace(files).run("generate p/acme/a p/acme/b -o out");
    expect([status, stderr]).toEqual([2, expect.stringContaining("with -I")]);
  });

  it("do not move the output of a folder that collides with none", async () => {
    const project = workspace(files);
    await project.run("generate p/acme/a -I p -o out");
    expect(project.list("out")).toContain("v1/service.ts");
  });
});
