import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, describe, expect, it } from "vitest";
import { shop } from "../codegen/sources/proto/support/shop.js";
import { buf } from "../support/buf.js";
import { workspace } from "../support/cli.js";
import { protoc } from "../support/protoc.js";
import { repository, scratchFolder } from "../support/scratch.js";

const home = scratchFolder();
const plugin = join(home, "plugin.js");
const entryPoints = [join(repository, "cli/protoc-plugin.ts")];
buildSync({ entryPoints, outfile: plugin, bundle: true, platform: "node", format: "esm", packages: "external" });
chmodSync(plugin, 0o755);
afterAll(() => rmSync(home, { recursive: true }));

function underProtoc(options, files = {}, entries = Object.keys(shop)) {
  const project = workspace({ ...shop, ...files, "out/.keep": "" });
  const flags = [`--plugin=protoc-gen-everwire=${plugin}`, "--everwire_out=out"];
  const args = [...flags, ...options.map((option) => `--everwire_opt=${option}`), ...entries];
  return { project, ...protoc(args, { cwd: project.folder }) };
}

describe("under protoc", () => {
  it("writes what generate writes", async () => {
    const { project, stderr } = underProtoc(["formats=protobuf,json", "emit=grpc", "importExtension=ts"]);
    expect(stderr).toBe("");
    await project.run("generate . --out direct --formats protobuf,json --emit grpc --import-extension ts");
    expect(project.list("out")).toEqual([".keep", ...project.list("direct")]);
    expect(project.contents("out/shop")).toEqual(project.contents("direct/shop"));
  });

  it("takes settings from a config, and lets options replace them", () => {
    const config = { formats: ["json"], fields: { "money.Money.Cents": { int64: "string" } } };
    const { project } = underProtoc(["config=wire.json,formats=msgpack,readonly=true"], { "wire.json": config });
    expect(project.list("out/money")).toEqual(["money.msgpack.ts", "money.ts"]);
    expect(project.read("out/money/money.ts")).toContain("readonly cents?: string");
  });

  it("does not split a glob at the comma between its braces", () => {
    const files = { "b.proto": 'syntax = "proto3"; package b; message B {} message C {} message D {} message E {}' };
    const { project } = underProtoc(["roots=b.{B,E},b.C,formats=json"], files, ["b.proto"]);
    expect(project.read("out/b.ts").match(/(?<=interface )\w\b/g)).toEqual(["B", "C", "E"]);
  });

  it("writes an imported file whole, so that separate runs agree", () => {
    const [importer, owner] = ["shop/order.proto", "money/money.proto"].map((entry) => underProtoc([], {}, [entry]));
    expect(importer.project.contents("out/money")).toEqual(owner.project.contents("out/money"));
    expect(importer.project.read("out/money/money.ts")).toContain("createRate");
  });

  it("reports every bad option, and writes nothing", () => {
    const { project, ok, stderr } = underProtoc(["colour=red", "formats=xml"]);
    expect(ok).toBe(false);
    expect(stderr).toMatch(/There is no option "colour".*\n.*formats cannot be "xml"/);
    expect(project.list("out")).toEqual([".keep"]);
  });
});

describe("under buf generate", () => {
  it("writes what it writes under protoc", () => {
    const template = { version: "v2", plugins: [{ local: plugin, out: "out", opt: ["emit=grpc"], strategy: "all" }] };
    const project = workspace({ ...shop, "buf.gen.yaml": template });
    expect(buf(["generate"], project.folder)).toMatchObject({ ok: true, stderr: "" });
    const other = underProtoc(["emit=grpc"]).project;
    expect([".keep", ...project.list("out")]).toEqual(other.list("out"));
    expect(project.contents("out/shop")).toEqual(other.contents("out/shop"));
  });
});

it("explains itself when it is run by hand", () => {
  const { status, stderr } = spawnSync(plugin, { input: "hello", encoding: "utf8" });
  expect(status).toBe(2);
  expect(stderr).toContain("protoc --everwire_out");
});
