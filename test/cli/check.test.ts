import { execFileSync } from "node:child_process";
import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { check, SchemaError } from "../../compat/index.js";
import { protoText } from "../compat/support.js";
import { workspace } from "../support/cli.js";

const order = (fields) => protoText(`message Order { ${fields} }`);
const [narrow, wide, added] = ["int32 n = 1;", "int64 n = 1;", "int32 n = 1; string note = 2;"].map(order);
const config = (more) => ({ "everwire.config.json": { input: "schemas", ...more } });

describe("against a folder", () => {
  test("exits with 0, 1 or 2", async () => {
    const project = workspace({
      "old/a.proto": narrow,
      "safe/a.proto": added,
      "new/a.proto": wide,
      "bad/a.proto": "message {",
    });
    expect(await project.run("check safe --against old")).toMatchObject({ status: 0, stderr: "" });
    expect(await project.run("check new --against old")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("new/a.proto:3:"),
    });
    expect((await project.run("check new --against old --mode backward")).status).toBe(0);
    expect(await project.run("check new --against bad")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("bad/a.proto:1:"),
    });
    expect(await project.run("check new --against gone")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("at gone"),
    });
  });

  test.each([
    ["an older schema folder", { "old/a.proto": narrow }, "check --against old"],
    [
      "an older project",
      { "old/x/a.proto": narrow, "old/everwire.config.json": { input: "x" } },
      "check --against old",
    ],
    [
      "an older project without a config",
      { "old/schemas/a.proto": narrow, "old/other/b.proto": "?" },
      "check --against old",
    ],
    [
      "the same file among others",
      { "old/a.proto": narrow, "old/b.proto": protoText("message B {}") },
      "check schemas/a.proto --against old",
    ],
    ["a file of another name", { "before.proto": narrow }, "check --against before.proto"],
  ])("takes %s", async (_, files, command) => {
    const { stdout } = await workspace({ ...config(), "schemas/a.proto": wide, ...files }).run(
      `${command} --report json`,
    );
    expect(JSON.parse(stdout).cells.flatMap(({ findings }) => findings.map(({ rule }) => rule))).toEqual(
      Array(3).fill("range-changed"),
    );
  });

  test("takes two JSON Schemas that are named after their files", async () => {
    const schema = (name) => ({ type: "object", properties: { [name]: { type: "string" } } });
    const project = workspace({ "v1.json": schema("a"), "v2.json": schema("b") });
    expect((await project.run("check v2.json --against v1.json")).status).toBe(0);
  });

  test("refuses a format that the schemas cannot have", async () => {
    const schema = { type: "object", properties: { a: { type: "string" } } };
    const result = await workspace({ "old/a.json": schema, "new/a.json": schema }).run(
      "check new --against old --formats protobuf",
    );
    expect(result).toMatchObject({ status: 2, stdout: "" });
  });

  test("writes the report to a file, and still shows the findings", async () => {
    const project = workspace({ "old/a.proto": narrow, "new/a.proto": wide });
    const result = await project.run("check new --against old --report junit --output reports/compat.xml");
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("Incompatible") });
    expect(project.read("reports/compat.xml")).toContain('tests="6" failures="3"');
  });

  test("is a function too", () => {
    const { folder: cwd } = workspace({ "old/a.proto": narrow, "new/a.proto": wide });
    const steps = [];
    expect(check({ cwd, input: ["new"], against: ["old"], onProgress: (step) => steps.push(step) }).ok).toBe(false);
    expect(steps).toEqual([{ done: 0, total: 1, older: "old", newer: "current" }]);
    expect(() => check({ cwd, input: ["gone"] })).toThrow(SchemaError);
  });
});

test.each([
  [{ field: "t.Order.n" }, "reason"],
  [{ reason: "All of it." }, "Say what is accepted"],
])("the accept entry %o is refused", async (entry, message) => {
  const result = await workspace({ ...config({ accept: [entry] }), "schemas/a.proto": narrow }).run("check");
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

describe("against git", () => {
  function repository(files) {
    const project = workspace(files);
    const git = (...args) =>
      execFileSync(
        "git",
        ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", ...args],
        {
          cwd: project.folder,
          encoding: "utf8",
        },
      );
    git("init", "--quiet");
    const commit = () => git("add", ".") + git("commit", "--quiet", "--message", "Change the schemas");
    commit();
    return { ...project, git, commit };
  }

  test("reads the commit, and leaves the work tree alone", async () => {
    const project = repository({ "app/everwire.config.json": { input: "schémas x" }, "app/schémas x/a.proto": narrow });
    project.write({ "app/schémas x/a.proto": wide });
    const before = project.git("status", "--porcelain");
    const result = await project.run("check --against git:HEAD", { cwd: "app" });
    expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("git:HEAD reads -2147483648") });
    expect(project.git("status", "--porcelain")).toBe(before);
    expect(project.read("app/schémas x/a.proto")).toBe(wide);
  });

  test("goes by the commit's own config", async () => {
    const project = repository({
      ...config({ input: "before", naming: "snake" }),
      "before/a.proto": order("string first_name = 1;"),
    });
    cpSync(project.path("before"), project.path("schemas"), { recursive: true });
    rmSync(project.path("before"), { recursive: true });
    project.write(config({ naming: "kebab" }));
    expect((await project.run("check --against git:HEAD")).stdout).toContain("[name-changed]");
  });

  test("follows links, and takes ignored imports from the disk", async () => {
    const importing = (type) => protoText(`import "money.proto"; message Order { Money m = 2; ${type} n = 1; }`);
    const project = repository({
      ".gitignore": "vendor",
      "vendor/money.proto": protoText("message Money {}"),
      "real/a.proto": importing("int32"),
    });
    symlinkSync("real", join(project.folder, "schemas"));
    project.commit();
    project.write({ "real/a.proto": importing("int64") });
    expect(await project.run("check schemas -I vendor --against git:HEAD")).toMatchObject({
      status: 1,
      stderr: "",
      stdout: expect.stringContaining("vendor/money.proto: Not in git"),
    });
    expect(await project.run("check vendor --against git:HEAD")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("does not track"),
    });
  });

  test("reads a submodule at the commit that is recorded for it", async () => {
    const money = (type) => ({ "money.proto": protoText(`message Money { ${type} units = 1; }`) });
    const vendor = repository(money("int64"));
    const project = repository({
      "schemas/a.proto": protoText('import "money.proto"; message Order { Money m = 1; }'),
    });
    project.git("-c", "protocol.file.allow=always", "submodule", "--quiet", "add", vendor.folder, "vendor");
    project.commit();
    vendor.write(money("int32"));
    vendor.commit();
    project.git("-C", "vendor", "pull", "--quiet");
    const command = "check schemas -I vendor --against git:HEAD";
    expect(await project.run(command)).toMatchObject({ status: 1, stdout: expect.stringContaining("t.Money.units") });

    project.git("update-index", "--cacheinfo", `160000,${"1".repeat(40)},vendor`);
    project.git("commit", "--quiet", "--message", "Move to a commit that was not fetched");
    expect(await project.run(command)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("The submodule vendor was at 1111"),
    });
  });

  test("works from a subfolder, in a hook of a linked worktree", async () => {
    const project = repository({ "app/everwire.config.json": { input: "schemas" }, "app/schemas/a.proto": narrow });
    project.git("worktree", "add", "--quiet", "linked");
    project.write({ "linked/app/schemas/a.proto": wide });
    vi.stubEnv("GIT_DIR", project.path(".git/worktrees/linked"));
    expect(await project.run("check --against git:HEAD", { cwd: "linked/app" })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("[range-changed]"),
    });
  });

  test("names what is wrong with a ref, a commit or a folder", async () => {
    const project = repository({ "schemas/a.proto": "message {" });
    project.write({ "schemas/a.proto": narrow, "later/a.proto": narrow });
    const errorOf = async (where, command) => {
      const { status, stderr } = await where.run(command);
      return status === 2 && stderr;
    };
    expect(await errorOf(project, "check schemas --against git:nope")).toContain('no commit named "nope"');
    expect(await errorOf(project, "check schemas --against git:--all")).toContain('no commit named "--all"');
    expect(await errorOf(project, "check schemas --against git:HEAD")).toContain("HEAD:schemas/a.proto:1:");
    expect(await errorOf(project, "check later --against git:HEAD")).toContain(
      "At git:HEAD: There is no file or folder at later",
    );
    expect(await errorOf(workspace({ "a.proto": narrow }), "check . --against git:HEAD")).toContain(
      "needs a git repository",
    );
  });
});
