import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createProgram } from "../../cli/program.js";
import { configSchema } from "../../codegen/config/index.js";
import { workspace } from "../support/cli.js";
import { repository } from "../support/scratch.js";

const proto = (body) => `syntax = "proto3";\npackage shop;\n${body}\n`;
const money = proto("message Money { int64 cents = 1; }");
const order = proto('import "common/money.proto";\nmessage Order { Money total_price = 1; }');
const tree = { "api/shop/order.proto": order, "api/common/money.proto": money };

async function modulesOf(project, commandLine, options) {
  expect(await project.run(commandLine, options)).toMatchObject({ status: 0 });
  return project.list("out").filter((name) => /^[^.]+\.ts$/.test(name) && name !== "registry.ts");
}

describe("paths", () => {
  test.each([
    ["a folder", "api"],
    ["a glob", "api/**/*.proto"],
    ["files", "api/shop/order.proto api/common/money.proto"],
    ["a file and its root", "api/shop/order.proto -I api"],
    ["a file twice", "api api/shop/order.proto"],
    ["Windows separators", ".\\api\\shop\\order.proto -I .\\api\\"],
  ])("%s: the output mirrors the tree", async (_, paths) => {
    expect(await modulesOf(workspace(tree), `generate ${paths} --out out`)).toEqual([
      "common/money.ts",
      "shop/order.ts",
    ]);
  });

  test("a file on its own finds imports that start from a folder above it", async () => {
    const modules = await modulesOf(workspace(tree), "generate api/shop/order.proto --out out");
    expect(modules).toEqual(["common/money.ts", "order.ts"]);
  });

  test("a search passes over the config, revisions, output, packages and exclusions", async () => {
    const project = workspace({
      "everwire.config.json": { input: [".", "!drafts"], out: "out" },
      "money.proto": money,
      ...Object.fromEntries(
        [
          "package.json",
          "tsconfig.json",
          "revisions/v1.json",
          "out/a.json",
          "node_modules/a/a.proto",
          "drafts/a.proto",
        ].map((name) => [name, "broken"]),
      ),
    });
    expect(await modulesOf(project, "generate")).toEqual(["money.ts"]);
  });

  test("those in a config start from it, and those in flags from the current folder", async () => {
    const project = workspace({ ...tree, "tools/wire.json": { input: "../api", out: "elsewhere" } });
    expect(await modulesOf(project, "generate -c tools/wire.json --out out")).toHaveLength(2);
    await project.run("generate -c tools/wire.json");
    expect(project.contents("tools/elsewhere")).toEqual(project.contents("out"));
  });

  test("the config is found from a subfolder", async () => {
    const project = workspace({ ...tree, "everwire.config.json": { input: "api", out: "out" } });
    expect(await modulesOf(project, "generate", { cwd: "api/shop" })).toHaveLength(2);
  });

  test("a converter's path starts from the config, wherever the output is", async () => {
    const config = { input: "../api", out: "../src/wire", fields: { "*.cents": { convert: "./cents.js#cents" } } };
    const project = workspace({ ...tree, "tools/everwire.config.json": config });
    const missing = await project.run("generate -c tools/everwire.config.json");
    expect(missing).toMatchObject({ status: 0, stderr: expect.stringContaining("no module at tools/cents.js") });
    expect(project.read("src/wire/common/money.ts")).toContain('from "../../../tools/cents.js"');
    project.write({ "tools/cents.ts": "" });
    expect((await project.run("generate -c tools/everwire.config.json")).stderr).toBe("");
  });

  test("--ref-map gives a folder for a URL", async () => {
    const project = workspace({
      "api/order.json": { type: "object", properties: { total: { $ref: "https://example.com/v1/money.json" } } },
      "vendor/money.json": { type: "object", properties: { cents: { type: "integer" } } },
    });
    expect((await project.run("generate api --out out")).stderr).toContain("--ref-map");
    const modules = await modulesOf(project, "generate api --out out --ref-map https://example.com/v1/=vendor");
    expect(modules).toEqual(["money.ts", "order.ts"]);
  });

  test("a descriptor set gives the code that its sources give", async () => {
    const project = workspace(tree);
    const flags = ["-Iapi", "--include_imports", "--include_source_info", "-oshop.binpb", "shop/order.proto"];
    execFileSync(join(repository, "node_modules/.bin/protoc"), flags, { cwd: project.folder });
    await project.run("generate api --out expected");
    expect(await project.run("generate shop.binpb --out out")).toMatchObject({ status: 0, stderr: "" });
    expect(project.contents("out")).toEqual(project.contents("expected"));
  });
});

describe("flags", () => {
  test("each has a twin in the config", () => {
    const twins = new Set([...Object.keys(configSchema.shape), "config", "schema"]);
    const flags = createProgram().commands.flatMap(({ options }) => options.map((option) => option.attributeName()));
    expect(flags.filter((flag) => !twins.has(flag))).toEqual([]);
  });

  test.each([
    ["--formats json", { formats: "json" }],
    ["--emit equality,zod", { emit: ["equality", "zod"] }],
    ["--roots shop.Money", { roots: "shop.Money" }],
    ["--language js", { language: "js" }],
    ["--import-extension none", { importExtension: "none" }],
    ["--int64 string", { int64: "string" }],
    ["--readonly", { readonly: true }],
    ["--naming kebab", { naming: "kebab" }],
  ])("%s does what its twin does", async (flag, twin) => {
    const project = workspace({ ...tree, "twin.json": twin });
    for (const rest of ["plain", `flag ${flag}`, "twin -c twin.json"]) await project.run(`generate api --out ${rest}`);
    expect(project.contents("flag")).not.toEqual(project.contents("plain"));
    expect(project.contents("flag")).toEqual(project.contents("twin"));
  });

  test("a flag overrules its twin", async () => {
    const config = { input: "api", out: "out", int64: "string", watch: true };
    const project = workspace({ ...tree, "everwire.config.json": config });
    expect((await project.run("generate --check")).status).toBe(1);
    project.write({ "everwire.config.json": { ...config, watch: false } });
    await project.run("generate --int64 number");
    expect(project.read("out/common/money.ts")).toContain("cents: number");
  });
});

describe("mistakes", () => {
  test.each([
    ["generat", "Did you mean generate?"],
    ["generate api --output out", "unknown option"],
    ["generate --out out", "No schemas were given"],
    ["generate api", "Add --out DIR"],
    ["generate apy --out out", 'Did you mean "api"?'],
    ["generate api/*.yaml --out out", "No schema matches"],
    ["generate api -I vendor --out out", "There is no folder at vendor"],
    ["generate api --out out --formats xml", "protobuf, msgpack, json"],
    ["generate api --out out --ref-map vendor", "URL=DIR"],
    ["generate api --out out --roots shop.Ordr", 'Did you mean "shop.Order"?'],
    ["generate api --out out --watch --check", "do not go together"],
    ["generate api --out out --language js --import-extension ts", "no .ts files"],
    ["generate api --out out -c none.json", "no config file at none.json"],
    ["generate notes.txt --out out", "notes.txt is not a schema"],
    ["generate api --out notes.txt", "notes.txt is not a folder"],
  ])("`%s` exits with 2", async (commandLine, reason) => {
    const project = workspace({ ...tree, "notes.txt": "Call back." });
    const before = project.contents(".");
    expect(await project.run(commandLine)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
    expect(project.contents(".")).toEqual(before);
  });

  test("the errors of all three languages come at once, each with its line", async () => {
    const project = workspace({
      "api/a.proto": proto("message Money {}\nmessage A {\n\tMony total = 1;\n}"),
      "api/b.keymap.json": '{ "messages": {}, "messages": {} }',
      "api/c.json": '{\n  "type": "object"\n  "title": "C"\n}',
    });
    const { status, stdout, stderr } = await project.run("generate api --out out");
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr.match(/^\S+(?=: error:)/gm)).toEqual(["api/a.proto:5:2", "api/b.keymap.json:1:19", "api/c.json:3:3"]);
    expect(stderr).toContain("  5 | \tMony total = 1;\n    | \t^\n");
    expect(stderr).toMatch(/3 errors\n$/);
  });

  test("a schema's text cannot drive the terminal", async () => {
    const { stderr } = await workspace({ "a.proto": "\x1b[2Jmessage" }).run("generate a.proto --out out");
    expect(stderr).toContain("[2Jmessage");
    expect(stderr).not.toContain("\x1b");
  });
});
