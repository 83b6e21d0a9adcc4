import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, release, SchemaError } from "../../compat/index.js";
import { protoText } from "../compat/support.js";
import { workspace } from "../support/cli.js";
import { repository } from "../support/scratch.js";

const schema = (fields) => ({ "schemas/a.proto": protoText(`message Order { ${fields} }`) });
const config = (more) => ({ "everwire.config.json": { input: "schemas", ...more } });

async function released(...bodies) {
  const project = workspace(config());
  for (const [index, body] of bodies.entries()) {
    project.write(schema(body));
    expect(await project.run(`release v${index + 1}`)).toMatchObject({ status: 0, stderr: "" });
  }
  return project;
}

test("the same schemas give the same file, from any folder", async () => {
  const [one, other] = [await released("int32 n = 1;"), workspace({ ...config(), ...schema("int32 n = 1;") })];
  await other.run("release v1", { cwd: "schemas" });
  expect(other.contents("revisions")).toEqual(one.contents("revisions"));
  expect(JSON.parse(one.read("revisions/v1.json"))).toMatchObject({
    everwireRevision: 2,
    label: "v1",
    sequence: 1,
    follows: [],
  });
});

test("with no release yet, check says so and passes", async () => {
  const result = await workspace({ ...config(), ...schema("") }).run("check");
  expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("No release was found") });
});

test.each(["v1", "V1", "current", "../v2", "a b", ".v2", "nul"])("the label %s is refused", async (label) => {
  const project = await released("int32 n = 1;");
  const before = project.contents(".");
  expect((await project.run(["release", label])).status).toBe(2);
  expect(project.contents(".")).toEqual(before);
});

test("a release that fails the check is refused, until the finding is accepted", async () => {
  const project = await released("int32 n = 1;");
  project.write(schema("int64 n = 1;"));
  expect(await project.run("release v2")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("v1 reads -2147483648"),
  });
  expect(project.list("revisions")).toEqual(["v1.json"]);
  project.write(config({ accept: [{ field: "t.Order.n", reason: "It stays small." }] }));
  expect((await project.run("release v2")).status).toBe(0);

  expect(await project.run("check")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/everwire.config.json:4:\d+: accept\[0\]/),
  });
  project.write(config());
  expect((await project.run("check")).status).toBe(0);
  expect((await project.run("check --live 2")).status).toBe(1);
});

test("history goes by the order of release, not by label", async () => {
  const project = workspace(config());
  for (const [label, body] of [
    ["z", "int32 price = 1;"],
    ["a", ""],
  ]) {
    project.write(schema(body));
    await project.run(`release ${label}`);
  }
  project.write(schema("int32 weight = 1;"));
  expect((await project.run("check")).stdout).toContain("a had dropped it in between");
  expect((await project.run("check --against revisions")).status).toBe(1);
  expect((await project.run("check --against revisions/a.json")).status).toBe(0);
});

test.each([
  ["edited", (text) => text.replace('"int32"', '"int64"'), "do not match its checksum"],
  ["cut short", (text) => text.slice(0, 200), "damaged"],
  ["newer", (text) => text.replace('"everwireRevision": 2', '"everwireRevision": 3'), "Upgrade Everwire"],
  ["in conflict", (text) => text.replace('  "sequence"', '<<<<<<< HEAD\n  "sequence"'), "v1.json:4:1"],
  ["in conflict from its start", (text) => `<<<<<<< HEAD\n${text}=======\n`, "conflict marker"],
  ["something else", () => "{}", "not a revision file"],
])("a revision file that is %s stops the check", async (_, change, message) => {
  const project = await released("int32 n = 1;");
  project.write({ "revisions/v1.json": change(project.read("revisions/v1.json")) });
  expect(await project.run("check")).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("a revision file survives a formatter, CRLF and a byte-order mark", async () => {
  const project = await released("int32 n = 1;");
  const reformatted = JSON.stringify(JSON.parse(project.read("revisions/v1.json")), null, "\t");
  project.write({ "revisions/v1.json": `\ufeff${reformatted.replaceAll("\n", "\r\n")}` });
  expect((await project.run("check")).stdout).toContain("Compatible with v1");
});

test("a stored payload that today's codec reads differently fails, though the schemas are the same", async () => {
  const project = await released("int32 n = 1;");
  const { checksum: _, ...stored } = JSON.parse(project.read("revisions/v1.json"));
  // As if an earlier Everwire had written int32 in zigzag.
  stored.samples = [{ type: "t.Order", value: { n: 1 }, protobuf: Buffer.from([8, 2]).toString("base64") }];
  const checksum = `sha256:${createHash("sha256").update(JSON.stringify(stored)).digest("hex")}`;
  project.write({ "revisions/v1.json": { ...stored, checksum } });
  const result = await project.run("check");
  expect(result).toMatchObject({ status: 1, stdout: expect.stringContaining("[stored-sample]") });
  expect(result.stdout).toContain("v1 writes n = 1, bytes 08 02; current reads 2");
});

test("`release` is a function too", () => {
  const project = workspace({ ...config(), ...schema("int32 n = 1;") });
  const cwd = project.folder;
  expect(release("v1", { cwd })).toMatchObject({ report: { ok: true }, file: project.path("revisions/v1.json") });
  expect(() => release("v1", { cwd })).toThrow(SchemaError);
  project.write(schema("string n = 1;"));
  expect(release("v2", { cwd })).toEqual({ report: expect.objectContaining({ ok: false }) });
  expect(project.list("revisions")).toEqual(["v1.json"]);
});

// Never make these files again: they stand for every revision that users have committed.
test.each([1, 2])("a revision in format %i opens, runs and replays", (format) => {
  const project = workspace();
  cpSync(join(repository, "test/compat/fixtures/format-1"), project.folder, { recursive: true });
  if (format === 2) cpSync(join(repository, "test/compat/fixtures/format-2.json"), project.path("revisions/v1.json"));
  const report = check({ cwd: project.folder });
  expect(report).toMatchObject({
    ok: true,
    notes: [],
    constraints: [],
    revisions: [{ label: "v1" }, { label: "current" }],
  });
  expect(new Set(report.cells.map(({ format }) => format)).size).toBe(3);

  expect(report.unchecked.some(({ reason }) => reason.includes("format 1"))).toBe(format === 1);

  const customer = project.read("schemas/customer.schema.json");
  project.write({
    "schemas/customer.schema.json": customer.replace('"type": "string"', '"type": "string", "minLength": 7'),
  });
  expect(check({ cwd: project.folder }).constraints).toMatchObject([{ rule: "constraint-tightened" }]);

  project.write({ "schemas/order.proto": project.read("schemas/order.proto").replace("uint64 total", "uint32 total") });
  const findings = check({ cwd: project.folder }).cells.flatMap((cell) => cell.findings);
  expect(findings.map(({ field, verdict }) => `${field} ${verdict}`)).toContain("shop.Order.total corrupts");
});
