import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, renderReport } from "../../../compat/index.js";
import { workspace } from "../../support/cli.js";
import { repository } from "../../support/scratch.js";
import { compare, jsonSchema, problemsIn, proto, protoText, schemaFile } from "../support.js";

const forms = ["text", "json", "junit", "github", "markdown", "html"];
const unchanged = (files, policy) => compare([files, files], policy);

test.each([
  ["a field of any type", unchanged(jsonSchema({ data: {} })), "M.data"],
  ["a skipped format", unchanged(proto(""), { formats: ["protobuf", "msgpack"] }), "The format json"],
])("%s is listed in every form", (_, report, what) => {
  expect(report.unchecked).toMatchObject([{ what }]);
  for (const form of forms) expect(renderReport(report, form)).toContain(what);
  expect(renderReport(report)).toMatch(/^Compatible with r1 where checked: \d cells checked, 1 part not checked\.$/m);
});

test("without a cell, nothing is called compatible", () => {
  for (const report of [unchanged(schemaFile({})), compare([proto("")])]) {
    expect(report).toMatchObject({ ok: true, cells: [] });
    expect(report.unchecked[0].what).toBe("Everything");
    for (const form of forms) expect(renderReport(report, form)).not.toMatch(/compatible/i);
  }
});

test("a file that holds no schema is listed, and refused if it is named on its own", async () => {
  const files = { "a.proto": protoText("message A {}"), "deploy.yaml": "replicas: 3\n" };
  const project = workspace(
    Object.fromEntries(
      ["old", "new"].flatMap((folder) => Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text])),
    ),
  );
  expect(check({ cwd: project.folder, input: ["new"], against: ["old"] }).unchecked).toContainEqual(
    expect.objectContaining({ position: expect.objectContaining({ file: "new/deploy.yaml" }) }),
  );
  expect((await project.run("check new/deploy.yaml --against old/deploy.yaml")).status).toBe(2);
});

test("an image that buf wrote as JSON is read as descriptors", () => {
  const project = workspace({
    "old/a.proto": protoText("message A { int64 n = 1; }"),
    "new/a.proto": protoText("message A { int32 n = 1; }"),
  });
  for (const name of ["old", "new"])
    execFileSync(join(repository, "node_modules/.bin/buf"), ["build", name, "-o", `${name}.json`], {
      cwd: project.folder,
    });
  expect(problemsIn(check({ cwd: project.folder, input: ["new.json"], against: ["old.json"] }))).toContain(
    "backward t.A.n range-changed corrupts",
  );
});

test("contracts are listed against a folder that has no config", () => {
  const text = protoText("message A {}");
  const { folder } = workspace({
    "old/a.proto": text,
    "new/a.proto": text,
    "everwire.config.json": { input: "new", contracts: { placed: { versions: { 1: "t.A" } } } },
  });
  expect(check({ cwd: folder, against: ["old"] }).unchecked).toMatchObject([
    { what: "The contract placed", position: { file: "everwire.config.json" } },
  ]);
});
