import { createHash } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, release, SchemaError } from "../../../compat/index.js";
import { workspace } from "../../support/cli.js";
import { problemsIn, protoText } from "../support.js";

/** A project where each of `lines` was released on a branch of its own from 1.0.0, and then merged. */
function merged(lines, today) {
  const project = workspace({ "everwire.config.json": { input: "schemas", formats: ["protobuf"] } });
  const write = (fields) =>
    project.write({ "schemas/a.proto": protoText(`message Order { string id = 1; ${fields} }`) });
  const files = [];
  write("");
  release("1.0.0", { cwd: project.folder });
  for (const line of lines) {
    const made = Object.entries(line).map(([label, fields]) => {
      write(fields);
      return release(label, { cwd: project.folder }).file;
    });
    for (const file of made) renameSync(file, `${file}.away`);
    files.push(...made);
  }
  for (const file of files) renameSync(`${file}.away`, file);
  write(today);
  return { ...project, check: (options) => check({ cwd: project.folder, ...options }) };
}

/** The same releases, as far as the first format would have recorded them. */
function inFirstFormat(project) {
  for (const name of project.list("revisions")) {
    const { checksum: _, follows: __, ...rest } = JSON.parse(project.read(`revisions/${name}`));
    const stored = { ...rest, everwireRevision: 1 };
    project.write({
      [`revisions/${name}`]: {
        ...stored,
        checksum: `sha256:${createHash("sha256").update(JSON.stringify(stored)).digest("hex")}`,
      },
    });
  }
  return project;
}

const liveIn = ({ revisions }) =>
  revisions
    .filter(({ live, kind }) => live && kind === "release")
    .map(({ label }) => label)
    .sort();
const hotfixes = [{ "1.1.0": "string a = 2;" }, { "1.0.1": "", "1.0.2": "" }];

describe.each([
  ["2", (project) => project],
  ["1", inFirstFormat],
])("in format %s", (_, stored) => {
  const rivals = [{ "1.0.1": "string warehouse = 2;" }, { "1.1.0": "string tracking = 2;" }];

  test.each(["string tracking = 2;", "string tracking = 2; string warehouse = 3;"])(
    "a number that parallel releases both gave out is reused by %s",
    (today) => {
      const report = stored(merged(rivals, today)).check();
      expect(problemsIn(report, { writer: "1.0.1", reader: "current" })).toEqual([
        expect.stringMatching(/^backward t.Order.\w+ key-reused corrupts$/),
      ]);
      expect(problemsIn(report, { writer: "1.0.1", reader: "1.1.0" })).toEqual([
        "backward t.Order.tracking key-reused corrupts",
      ]);
    },
  );

  test("the newest release of each line is live", () => {
    const project = stored(merged(hotfixes, "string a = 2;"));
    expect(project.check().ok).toBe(true);
    expect([1, 2].map((live) => liveIn(project.check({ live })))).toEqual([
      ["1.0.2", "1.1.0"],
      ["1.0.0", "1.0.1", "1.0.2", "1.1.0"],
    ]);
  });
});

test("a field of one line may be renamed after the merge", () => {
  expect(merged(hotfixes, "string b = 2;").check().ok).toBe(true);
});

test("the next release follows every line, and one that is withdrawn leaves no gap", () => {
  const project = merged(hotfixes, "string a = 2;");
  for (const label of ["1.2.0", "1.3.0"]) release(label, { cwd: project.folder });
  expect(JSON.parse(project.read("revisions/1.2.0.json"))).toMatchObject({ sequence: 4, follows: ["1.1.0", "1.0.2"] });
  rmSync(project.path("revisions/1.2.0.json"));
  expect(liveIn(project.check())).toEqual(["1.3.0"]);
});

test("`live` can name labels", async () => {
  const project = merged(hotfixes, "string a = 2;");
  const { stdout } = await project.run("check --live 1.0.0,1.1.0 --report json");
  expect(liveIn(JSON.parse(stdout))).toEqual(["1.0.0", "1.1.0"]);
  expect(JSON.parse(stdout).unchecked).toContainEqual(
    expect.objectContaining({ what: "Whether 1.0.2 reads today's data" }),
  );
  expect(() => project.check({ live: ["1.1"] })).toThrow(SchemaError);
});
