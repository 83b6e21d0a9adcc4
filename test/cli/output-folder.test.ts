import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { workspace } from "../support/cli.js";

const message = (name, fields = "string id = 1;") => `syntax = "proto3";\nmessage ${name} {\n  ${fields}\n}\n`;

function twoSchemas() {
  return workspace({
    "everwire.config.json": { input: "schemas", out: "out" },
    "schemas/a.proto": message("A"),
    "schemas/deep/b.proto": message("B"),
  });
}

async function generated() {
  const project = twoSchemas();
  expect(await project.run("generate")).toMatchObject({ status: 0, stderr: "" });
  return project;
}

test("unchanged files keep their timestamps", async () => {
  const project = await generated();
  for (const name of project.list("out")) utimesSync(project.path(`out/${name}`), 1, 1);
  expect((await project.run("generate")).stdout).toContain("up to date");
  project.write({ "schemas/a.proto": message("A", "int32 id = 1;") });
  await project.run("generate");
  const touched = project.list("out").filter((name) => statSync(project.path(`out/${name}`)).mtimeMs !== 1000);
  expect(touched).toContain("a.ts");
  expect(touched.filter((name) => !name.startsWith("a."))).toEqual([]);
});

test("line ends that git changed are no change", async () => {
  const project = await generated();
  project.write({ "out/a.ts": project.read("out/a.ts").replaceAll("\n", "\r\n") });
  expect((await project.run("generate --check")).status).toBe(0);
});

test("stale files go, with the folders that they leave empty", async () => {
  const project = await generated();
  rmSync(project.path("schemas/deep"), { recursive: true });
  expect((await project.run("generate")).stdout).toContain("removed");
  expect(existsSync(project.path("out/deep"))).toBe(false);
});

test("a change of language removes the other language's files", async () => {
  const project = await generated();
  await project.run("generate --language js");
  expect(project.list("out")).toEqual(expect.arrayContaining(["a.js", "a.d.ts"]));
  expect(project.list("out").filter((name) => !/\.(js|d\.ts)$/.test(name))).toEqual([]);
});

describe("files that Everwire did not write", () => {
  test("are never removed, not even a copy of its own or another run's output", async () => {
    const project = await generated();
    const mine = { "out/deep/mine.ts": "export {};", "out/copy.ts": project.read("out/a.ts"), "out/notes.md": "" };
    project.write(mine);
    await project.run("generate schemas/deep --out out/other");
    rmSync(project.path("schemas/deep"), { recursive: true });
    await project.run("generate");
    for (const [name, text] of Object.entries(mine)) expect(project.read(name)).toBe(text);
    expect(project.list("out")).toContain("other/b.ts");
    expect(project.list("out")).not.toContain("deep/b.ts");
  });

  test.each([
    ["a file", { "out/deep/b.ts": "export {};" }, "did not write the file"],
    ["an empty file", { "out/deep/b.ts": "" }, "did not write the file"],
    ["a folder in a file's place", { "out/deep/b.ts/mine": "" }, "did not write the file"],
    ["a file in a folder's place", { "out/deep": "" }, "out/deep is not a folder"],
  ])("stop the whole run: %s", async (_, files, reason) => {
    const project = twoSchemas();
    project.write(files);
    const before = project.contents("out");
    expect(await project.run("generate")).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect(project.contents("out")).toEqual(before);
  });
});

describe("nothing lands outside the output folder", () => {
  test.each([
    ["elsewhere", "out/deep"],
    ["elsewhere/b.ts", "out/a.ts"],
  ])("through a link to %s", async (target, link) => {
    const project = twoSchemas();
    for (const name of ["out", "elsewhere"]) mkdirSync(project.path(name));
    symlinkSync(project.path(target), project.path(link));
    expect((await project.run("generate")).status).toBe(2);
    expect(project.list("elsewhere")).toEqual([]);
  });

  test("through a reference that leads upwards", async () => {
    const project = workspace({
      "app/schemas/a.json": { type: "object", properties: { b: { $ref: "../../b.json" } } },
      "b.json": { type: "object", properties: { id: { type: "string" } } },
    });
    expect((await project.run("generate app/schemas --out app/out")).status).toBe(0);
    expect(project.list("app/out")).toContain("b.ts");
    expect(project.list().filter((name) => !name.startsWith("app/out/"))).toEqual(["app/schemas/a.json", "b.json"]);
  });

  test("though the folder may itself be a link", async () => {
    const project = twoSchemas();
    mkdirSync(project.path("real"));
    symlinkSync("real", project.path("out"));
    expect((await project.run("generate")).status).toBe(0);
    expect(project.list("real")).toContain("deep/b.ts");
  });
});

test("a bad schema leaves the output as it was", async () => {
  const project = await generated();
  const before = project.contents("out");
  project.write({ "schemas/a.proto": message("A", "int32 id = 1;"), "schemas/deep/b.proto": message("B", "C c = 1;") });
  expect((await project.run("generate")).status).toBe(2);
  expect(project.contents("out")).toEqual(before);
});

test("--check lists what is out of date, and writes nothing", async () => {
  const project = await generated();
  expect((await project.run("generate --check")).status).toBe(0);
  const before = project.contents("out");
  rmSync(project.path("schemas/deep/b.proto"));
  project.write({ "schemas/a.proto": message("A", "int32 id = 1;"), "schemas/c.proto": message("C") });
  const { status, stdout } = await project.run("generate --check");
  expect(status).toBe(1);
  expect(stdout.split("\n")).toEqual(
    expect.arrayContaining(["changed  out/a.ts", "missing  out/c.ts", "stale    out/deep/b.ts"]),
  );
  expect(project.contents("out")).toEqual(before);
});

test("the draft of a process that died is removed, and that of a live one is not", async () => {
  const project = await generated();
  const [dead, live] = [spawnSync(process.execPath, ["-v"]).pid, process.ppid].map((id) => `.${id}.everwire-draft`);
  project.write({ [`out/${dead}`]: "half", [`out/${live}`]: "half" });
  await project.run("generate");
  expect(project.list("out").filter((name) => name.startsWith("."))).toEqual([live]);
});
