import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, test } from "vitest";
import { requestedOutputs } from "../../codegen/model/index.js";
import { everyType } from "../support/every-type.js";
import { attempt, packed, run } from "../support/packed.js";
import { repository, writeFiles } from "../support/scratch.js";
import { describeWith } from "../support/shared.js";

const scratch = inject("runFolder");
const { source, tarball } = await packed();
const tool = (name) => join(repository, "node_modules/.bin", name);
const tsc = (name) => [process.execPath, join(repository, "node_modules", name, "bin/tsc")];
const pnpm = process.env.EVERWIRE_PNPM;

const { exports } = JSON.parse(readFileSync(join(source, "package.json"), "utf8"));
const entries = Object.keys(exports).filter((entry) => !/\*|\.json$/.test(entry));
const isRuntime = (entry) => (exports[entry].default ?? exports[entry]).startsWith("./dist/src/");
const specifierOf = (entry) => `everwire${entry.slice(1)}`;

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

async function newProject(name, install, files) {
  const folder = join(scratch, name);
  const add = (more) =>
    writeFiles(
      folder,
      Object.entries(more).map(([path, text]) => ({
        path,
        text: typeof text === "string" ? text : JSON.stringify(text),
      })),
    );
  mkdirSync(folder);
  add(files);
  await run(folder, ...install);
  return { folder, add, bin: join(folder, "node_modules/.bin/everwire") };
}

/** An empty project goes from installing to a caught break. */
async function useAsNewcomer(name, install, settings = {}) {
  const { folder, bin, add } = await newProject(name, install, {
    "package.json": { private: true, type: "module" },
    ...settings,
  });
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
    const imports = entries.map((entry) => `import "${specifierOf(entry)}";`).join("\n");
    add({ "entries.js": imports, "entries.ts": imports });
    await run(folder, process.execPath, "entries.js");
    await run(folder, bin, "generate", "--emit", "validate");
    const files = ["entries.ts", "generated/registry.ts", "generated/user.validate.ts"];
    await run(folder, ...tsc("typescript"), "--noEmit", "--strict", "--module", "nodenext", ...files);
  });

  test("in CommonJS, where every kind of output compiles for ES2017, with the package or inlined", async () => {
    const schemas = Object.fromEntries(Object.entries(everyType).map(([path, text]) => [`schemas/${path}`, text]));
    const { folder, bin, add } = await newProject("commonjs", ["npm", "install", tarball], {
      "package.json": {},
      ...schemas,
    });
    const emit = requestedOutputs.filter((name) => name !== "zod" && name !== "grpc");
    const contracts = { placed: { versions: { 1: "shop.Card" } } };
    const consumers = { billing: { reads: ["shop.Order.id", "shop.Card.number"] } };
    add({
      "everwire.config.json": { input: "schemas", emit, contracts, consumers },
      "tsconfig.json": {
        compilerOptions: { module: "commonjs", target: "es2017", strict: true, types: [], outDir: "dist" },
      },
      "main.ts": `${entries
        .filter(isRuntime)
        .map((entry) => `import "${specifierOf(entry)}";`)
        .join("\n")}
        import { DecodeError } from "everwire";
        import * as inlined from "./inlined/registry";
        import * as linked from "./linked/registry";
        for (const { types } of [linked, inlined]) {
          try { types["shop.Order"].json.decode(new Uint8Array(1)); } catch (error) { console.log(error instanceof DecodeError); }
        }`,
      "copies.mjs": `import { createRequire } from "node:module";
        import { DecodeError } from "everwire";
        const required = createRequire(import.meta.url)("everwire").DecodeError;
        console.log(required === DecodeError, new required("malformed", "", "", 0) instanceof DecodeError);`,
    });
    await run(folder, bin, "generate", "--out", "linked");
    await run(folder, bin, "generate", "--out", "inlined", "--runtime", "inline");
    await run(folder, ...tsc("typescript-5"));
    const node = (...words) => run(folder, process.execPath, ...words);
    const withoutRequireOfModules = "--no-experimental-require-module";
    expect([await node("dist/main.js"), await node(withoutRequireOfModules, "dist/main.js")]).toEqual([
      "true\ntrue\n",
      "true\ntrue\n",
    ]);
    expect([await node("copies.mjs"), await node(withoutRequireOfModules, "copies.mjs")]).toEqual([
      "true true\n",
      "false true\n",
    ]);
  });

  test("as a development dependency, which the program then runs without", async () => {
    const main = `const { createOrder } = require("./generated/order.js");
      const { OrderCodec } = require("./generated/order.protobuf.js");
      console.log(OrderCodec.decode(OrderCodec.encode(createOrder({ items: [{ priceCents: 5n }] }))).items[0].priceCents);`;
    const { folder, bin } = await newProject("inlined", ["npm", "install", "--save-dev", tarball], {
      "package.json": { type: "commonjs" },
      "main.js": main,
    });
    await run(folder, bin, "init");
    await run(folder, bin, "generate");
    rmSync(join(folder, "node_modules"), { recursive: true });
    expect(await run(folder, process.execPath, "main.js")).toBe("5n\n");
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

  test("has types for the runtime under every moduleResolution", () =>
    run(scratch, tool("attw"), tarball, "--entrypoints", ...entries.filter(isRuntime)));

  test("has types for the generator and the check, which are ES modules", () =>
    run(
      scratch,
      tool("attw"),
      tarball,
      "--ignore-rules",
      "cjs-resolves-to-esm",
      "--entrypoints",
      ...entries.filter((entry) => !isRuntime(entry)),
    ));

  test("holds only the build, the source of the runtime, the JSON Schemas and the papers", async () => {
    const paths = (await run(scratch, "tar", "-tzf", tarball)).trim().split("\n");
    const expected =
      /^package\/(dist\/.*\.(js|d\.ts)|dist\/commonjs\/package\.json|src\/.*\.ts|schemas\/\w+\.schema\.json|package\.json|README\.md|LICENSE)$/;
    expect(paths.filter((path) => !expected.test(path))).toEqual([]);
  });
});
