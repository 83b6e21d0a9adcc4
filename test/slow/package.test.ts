import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { repository, writeFiles } from "../support/scratch.js";
import { describeWith } from "../support/shared.js";

const scratch = mkdtempSync(join(tmpdir(), "everwire-package-"));
const source = join(scratch, "source");
const tool = (name) => join(repository, "node_modules/.bin", name);
const pnpm = process.env.EVERWIRE_PNPM;
let tarball = "";

/** What `npm run` adds would let a user's project reach this repository's packages. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^NODE_(PATH|ENV)$/.test(name)),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(":"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
};

function attempt(cwd, command, ...words) {
  return new Promise((resolve) => {
    execFile(command, words, { cwd, env, maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? error?.signal ?? 0, stdout, stderr }),
    );
  });
}

async function run(cwd, command, ...words) {
  const { status, stdout, stderr } = await attempt(cwd, command, ...words);
  expect(status, `${command} ${words.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

// The work tree as a repository of its own, so that uncommitted work is tested too and dist/ is left alone.
beforeAll(async () => {
  const listed = await run(repository, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listed.split("\0").filter((path) => path && existsSync(join(repository, path)))) {
    cpSync(join(repository, path), join(source, path));
  }
  await run(source, "git", "init");
  await run(source, "git", "add", ".");
  await run(source, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Snapshot");
  symlinkSync(join(repository, "node_modules"), join(source, "node_modules"));
  tarball = join(source, (await run(source, "npm", "pack")).trim().split("\n").at(-1));
});

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const application = `
import assert from "node:assert/strict";
import { DecodeError } from "everwire";
import { createOrder } from "./generated/order.js";
import { OrderCodec as json } from "./generated/order.json.js";
import { OrderCodec as msgpack } from "./generated/order.msgpack.js";
import { OrderCodec as protobuf } from "./generated/order.protobuf.js";
import { SaleCodec } from "./generated/sale.msgpack.js";
import { validateUser } from "./generated/user.validate.js";

const order = createOrder({ id: "a", items: [{ sku: "tea", quantity: 2, priceCents: 2n ** 60n }] });
for (const codec of [json, msgpack, protobuf]) {
  assert.deepEqual(codec.decode(codec.encode(order)), order);
  assert.throws(() => codec.decode(codec.encode(order).subarray(0, 5)), DecodeError);
}
assert.deepEqual([...SaleCodec.encode({ count: 7 })], [0x91, 7]);
assert.deepEqual([validateUser({ name: "a" }).ok, validateUser({ name: "" }).ok], [true, false]);
`;

const moreSchemas = {
  "schemas/sale.keymap.yaml": "messages:\n  Sale:\n    fields:\n      count: { key: 0, type: int32 }\n",
  "schemas/user.json": '{ "type": "object", "properties": { "name": { "type": "string", "minLength": 1 } } }',
};

/** An empty project goes from installing to a caught break. */
async function useAsNewcomer(name, install, settings = {}) {
  const folder = join(scratch, name);
  const bin = join(folder, "node_modules/.bin/everwire");
  const add = (files) =>
    writeFiles(
      folder,
      Object.entries(files).map(([path, text]) => ({ path, text })),
    );
  mkdirSync(folder);
  add({ "package.json": '{ "private": true, "type": "module" }', ...settings });
  await run(folder, ...install);

  await run(folder, bin, "init");
  const { $schema } = JSON.parse(readFileSync(join(folder, "everwire.config.json"), "utf8"));
  expect(existsSync(join(folder, $schema))).toBe(true);
  add({ ...moreSchemas, "main.js": application });
  await run(folder, bin, "generate", "--language", "js", "--emit", "validate");
  await run(folder, process.execPath, "--disallow-code-generation-from-strings", "main.js");

  await run(folder, bin, "release", "v1");
  await run(folder, bin, "check");
  const order = join(folder, "schemas/order.proto");
  writeFileSync(order, readFileSync(order, "utf8").replace("int32 quantity", "sint32 quantity"));
  expect(await attempt(folder, bin, "check")).toMatchObject({ status: 1, stdout: expect.stringContaining("corrupts") });
  return { folder, bin, add };
}

const gitUrl = `git+${pathToFileURL(source)}`;

describe.concurrent("under npm", () => {
  test("from a git URL", () => useAsNewcomer("npm-git", ["npm", "install", gitUrl]));

  test("from the tarball, where every entry point loads and the generated TypeScript compiles", async () => {
    const { folder, bin, add } = await useAsNewcomer("npm-tarball", ["npm", "install", tarball]);
    const { exports } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
    const entries = Object.keys(exports).filter((entry) => !/\*|\.json$/.test(entry));
    const imports = entries.map((entry) => `import "everwire${entry.slice(1)}";`).join("\n");
    add({ "entries.js": imports, "entries.ts": imports });
    await run(folder, process.execPath, "entries.js");
    await run(folder, bin, "generate", "--emit", "validate");
    const files = ["entries.ts", "generated/registry.ts", "generated/user.validate.ts"];
    const tsc = join(repository, "node_modules/typescript/bin/tsc");
    await run(folder, process.execPath, tsc, "--noEmit", "--strict", "--module", "nodenext", ...files);
  });
});

describeWith("pnpm, named by EVERWIRE_PNPM", Boolean(pnpm), "under pnpm", () => {
  test.concurrent("from the tarball", () => useAsNewcomer("pnpm-tarball", [pnpm, "add", tarball]));

  test.concurrent("from a git URL, once its build is allowed", async () => {
    const commit = (await run(source, "git", "rev-parse", "HEAD")).trim();
    const allowed = `onlyBuiltDependencies: ["everwire@${gitUrl}#${commit}"]\n`;
    await useAsNewcomer("pnpm-git", [pnpm, "add", gitUrl], { "pnpm-workspace.yaml": allowed });
  });
});

describe.concurrent("the tarball", () => {
  test("satisfies publint", () => run(scratch, tool("publint"), "--strict", tarball));

  test("has types that resolve", () => run(scratch, tool("attw"), tarball, "--profile", "esm-only"));

  test("holds only the build, the JSON Schemas and the papers", async () => {
    const paths = (await run(scratch, "tar", "-tzf", tarball)).trim().split("\n");
    const expected = /^package\/(dist\/.*\.(js|d\.ts)|schemas\/\w+\.schema\.json|package\.json|README\.md|LICENSE)$/;
    expect(paths.filter((path) => !expected.test(path))).toEqual([]);
  });
});
