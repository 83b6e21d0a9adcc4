import { describe, expect, test } from "vitest";
import { workspace } from "../support/cli.js";

test("writes a config and an example that generates", async () => {
  const project = workspace();
  expect(await project.run("init")).toMatchObject({ status: 0, stderr: "" });
  expect(project.list()).toEqual(["everwire.config.json", "schemas/order.proto"]);
  expect(await project.run("generate")).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("generated/order.ts")).toContain("export function createOrder(");
});

test("adds no example to schemas that are there", async () => {
  const project = workspace({ "schemas/order.proto": "// Mine." });
  await project.run("init");
  expect(project.contents("schemas")).toEqual({ "order.proto": "// Mine." });
  expect(JSON.parse(project.read("everwire.config.json"))).toMatchObject({ input: ["schemas"] });
});

test("never replaces a config", async () => {
  const project = workspace({ "everwire.config.json": "{}" });
  expect(await project.run("init")).toMatchObject({ status: 2, stderr: expect.stringContaining("already exists") });
  expect(project.contents(".")).toEqual({ "everwire.config.json": "{}" });
});

const proto = (body = "message A {}") => `syntax = "proto3"; ${body}`;

/** The config that `init` writes among `files`, once `generate` has shown that it works. */
async function configFor(files, cwd = ".") {
  const project = workspace({ ".git/HEAD": "", ...files });
  const { status, stderr } = await project.run("init", { cwd });
  expect(status, stderr).toBe(0);
  expect(await project.run("generate", { cwd })).toMatchObject({ status: 0, stderr: "" });
  const { $schema: _, ...config } = JSON.parse(project.read(`${cwd}/everwire.config.json`));
  return { config, stderr, project };
}

describe("tsconfig.json and package.json", () => {
  const usual = { input: ["schemas"], out: "generated" };
  const compiler = (compilerOptions, more = {}) => ({ "tsconfig.json": { compilerOptions, ...more } });
  const esm = { "package.json": { type: "module" } };

  test.each([
    ["ES modules for Node.js", { ...esm, ...compiler({ module: "NodeNext" }) }, {}],
    ["ES modules with old resolution", { ...esm, ...compiler({ module: "ES2022", moduleResolution: "node" }) }, {}],
    [
      "type stripping",
      { ...esm, ...compiler({ module: "nodenext", allowImportingTsExtensions: true }) },
      { importExtension: "ts" },
    ],
    ["CommonJS", compiler({ module: "CommonJS" }), { importExtension: "none" }],
    ["CommonJS under nodenext", compiler({ module: "nodenext" }), { importExtension: "none" }],
    ["a bundler", { ...esm, ...compiler({ module: "esnext", noEmit: true }) }, { importExtension: "none" }],
    ["rootDir", { ...esm, ...compiler({ rootDir: "lib" }) }, { out: "lib/generated" }],
    ["include", { ...esm, ...compiler({}, { include: ["env.d.ts", "app/**/*.ts"] }) }, { out: "app/generated" }],
    ["a folder src", { ...esm, ...compiler({ outDir: "dist" }), "src/main.ts": "" }, { out: "src/generated" }],
    ["src among others", { ...esm, ...compiler({}, { include: ["test", "src"] }) }, { out: "src/generated" }],
    [
      "what it extends, from a package too",
      {
        ...esm,
        "tsconfig.json": '// Ours\n{ "extends": ["@acme/tsconfig", "./config/base"], }',
        "node_modules/@acme/tsconfig/tsconfig.json": { compilerOptions: { noEmit: true, rootDir: "." } },
        "config/base.json": { extends: "../tsconfig.json", compilerOptions: { rootDir: "../code" } },
      },
      { out: "code/generated", importExtension: "none" },
    ],
    [
      "a list of references",
      {
        ...esm,
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
        "tsconfig.app.json": { compilerOptions: { noEmit: true }, include: ["src"] },
      },
      { out: "src/generated", importExtension: "none" },
    ],
    ["members of the wrong kind", { ...esm, "tsconfig.json": { compilerOptions: [], include: 5, extends: null } }, {}],
    ["JavaScript", { ...esm, "index.js": "" }, { language: "js" }],
    ["JavaScript with require", { "package.json": {}, "src/index.js": "" }, { language: "js", module: "commonjs" }],
    ["TypeScript without a tsconfig", { "package.json": { devDependencies: { tsx: "4" } }, "build.js": "" }, {}],
    ["a development dependency", { "package.json": { devDependencies: { everwire: "1" } } }, { runtime: "inline" }],
    ["grpc-js", { "package.json": { dependencies: { "@grpc/grpc-js": "1" } } }, { emit: ["grpc"] }],
    [
      "nice-grpc",
      { "package.json": { dependencies: { "@grpc/grpc-js": "1", "nice-grpc": "2" } } },
      { emit: ["rpc", "grpc"] },
    ],
  ])("%s", async (_, files, expected) => {
    expect((await configFor(files)).config).toEqual({ ...usual, ...expected });
  });

  test("a base that is not installed is noted", async () => {
    const { stderr } = await configFor({ "tsconfig.json": { extends: "@tsconfig/none/tsconfig.json" } });
    expect(stderr).toContain('extends "@tsconfig/none/tsconfig.json", which was not found');
  });

  test("a setting that names nothing is noted", async () => {
    const files = { ...compiler({ module: "comonjs" }), "buf.yaml": "version: v2\nmodules: [{path: protos}]\n" };
    const { stderr } = await configFor(files);
    expect(stderr).toContain('the unknown module "comonjs"');
    expect(stderr).toContain("buf names protos, and no .proto file is there");
  });

  test("a file that cannot be read is named, and nothing is written", async () => {
    const project = workspace({ "tsconfig.json": '{\n  "include": ["src"\n}' });
    expect(await project.run("init")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^tsconfig\.json:\d:\d+: error/),
    });
    expect(project.list()).toEqual(["tsconfig.json"]);
  });
});

describe("the schemas that are there", () => {
  const user = proto('import "common/id.proto"; message User { Id id = 1; }');
  const id = proto("message Id {}");
  const keyed = { type: "object", properties: { a: { "x-key": 0 } } };

  test.each([
    [
      "a usual folder",
      { "api/protos/users/user.proto": user, "api/protos/common/id.proto": id },
      { input: ["api/protos"] },
      "users/user.ts",
    ],
    [
      "among the code, and copied by the build",
      { "src/a/a.proto": proto(), "src/a/en.json": "[]", "dist/a/a.proto": proto() },
      { input: ["src/**/*.proto"] },
      "a/a.ts",
    ],
    [
      "an OpenAPI document, among other YAML",
      {
        "openapi.yaml":
          "openapi: 3.0.3\ncomponents:\n  schemas:\n    Id: { type: object, properties: { a: { x-key: 0 } } }\n",
        "compose.yaml": "services:\n  docs:\n    openapi: 3.0.3\n",
      },
      { input: ["openapi.yaml"] },
      "openapi.ts",
    ],
    [
      "documents however they spell their version, and no JSON that only mentions one",
      {
        "quoted.yaml":
          "'openapi': '3.0.3'\ncomponents: { schemas: { Id: { type: object, properties: { a: { x-key: 0 } } } } }\n",
        "indented.yaml":
          "  asyncapi: 3.0.0\n  components: { schemas: { Name: { type: object, properties: { a: { x-key: 0 } } } } }\n",
        "tabbed.json":
          '{ "openapi":\t"3.1.0", "components": { "schemas": { "Code": { "type": "object", "properties": { "a": { "x-key": 0 } } } } } }',
        "versions.json": { tools: { openapi: "3.0.3" } },
      },
      { input: ["indented.yaml", "quoted.yaml", "tabbed.json"] },
      "quoted.ts",
    ],
    [
      "an AsyncAPI document, a key map and a JSON Schema",
      {
        "api/events.json": { asyncapi: "3.0.0", components: { schemas: { Id: keyed } } },
        "api/order.keymap.json": { messages: { Order: { fields: {} } } },
        "api/user.schema.json": keyed,
        "api/en.json": { title: "Hello" },
      },
      { input: ["api/events.json", "api/order.keymap.json", "api/user.schema.json"] },
      "events.ts",
    ],
    [
      "buf.yaml with modules",
      {
        "buf.yaml": "version: v2\nmodules:\n  - path: api\n    excludes: [api/old]\n  - path: lib\n",
        "api/user.proto": user,
        "api/old/user.proto": "broken",
        "lib/common/id.proto": id,
      },
      { input: ["api", "!api/old", "lib"] },
      "common/id.ts",
    ],
    [
      "buf.yaml with a part of a module",
      {
        "buf.yaml": "version: v2\nmodules:\n  - {path: api, includes: [api/users]}\n",
        "api/users/user.proto": user,
        "api/common/id.proto": id,
      },
      { input: ["api/users/**/*.proto"], include: ["api"] },
      "users/user.ts",
    ],
    [
      "buf.yaml for the whole folder",
      { "buf.yaml": "version: v1\n", "users/user.proto": user, "common/id.proto": id, "data.json": "[]" },
      { input: ["**/*.proto"] },
      "users/user.ts",
    ],
    [
      "buf.work.yaml",
      {
        "buf.work.yaml": "version: v1\ndirectories: [api, lib]\n",
        "api/buf.yaml": "version: v1\nbuild:\n  excludes: [old]\n",
        "api/user.proto": user,
        "api/old/user.proto": "broken",
        "lib/common/id.proto": id,
      },
      { input: ["api", "!api/old", "lib"] },
      "user.ts",
    ],
  ])("%s", async (_, files, expected, output) => {
    const { config, project } = await configFor(files);
    expect(config).toEqual({ out: "generated", ...expected });
    expect(project.list("generated")).toContain(output);
  });

  test("buf.yaml at the top of a repository, with dependencies", async () => {
    const files = {
      "buf.yaml": "version: v2\nmodules: [{path: users/proto}, {path: lib}]\ndeps: [buf.build/acme/units]\n",
      "users/proto/user.proto": user,
      "lib/common/id.proto": id,
    };
    const { config, stderr } = await configFor(files, "users");
    expect(config).toMatchObject({ input: ["proto"], include: ["../lib"] });
    expect(stderr).toContain("depends on buf.build/acme/units");
  });
});

describe("a dependency that generates code too", () => {
  const withMoney = (manifest, more = {}) => ({
    "package.json": { dependencies: { money: "1" } },
    "proto/acme/bill.proto": proto(
      'import "acme/v1/money.proto"; import "acme/tax.proto"; message Bill { Money total = 1; Tax tax = 2; }',
    ),
    "node_modules/money/package.json": manifest,
    "node_modules/money/everwire.config.json": { input: "proto", out: "src/gen", int64: "string" },
    "node_modules/money/proto/acme/v1/money.proto": proto("message Money {}"),
    "node_modules/money/proto/acme/tax.proto": proto("message Tax {}"),
    ...more,
  });
  const built = {
    "node_modules/money/tsconfig.json": { compilerOptions: { outDir: "dist" } },
    "node_modules/money/src/index.ts": "",
  };

  test.each([
    ["without exports", withMoney({}, built), "money/dist/gen/acme/v1/money.js"],
    ["with conditions", withMoney({ exports: { "./*": { import: "./dist/*" } } }, built), "money/gen/acme/v1/money.js"],
    [
      "that exports its sources",
      withMoney({ exports: { "./protos/*": "./src/gen/*.ts" } }),
      "money/protos/acme/v1/money",
    ],
  ])("%s", async (_, files, specifier) => {
    const { config, project } = await configFor(files);
    expect(config).toMatchObject({ include: ["node_modules/money/proto"], int64: "string" });
    expect(project.list("generated").filter((path) => !/bill|registry/.test(path))).toEqual([]);
    expect(project.read("generated/acme/bill.ts")).toContain(`from "${specifier}";`);
    expect(project.read("generated/acme/bill.ts")).toContain(`from "${specifier.replace("v1/money", "tax")}";`);
  });

  test("that does not export it lends only its schemas", async () => {
    const { config, stderr } = await configFor(withMoney({ exports: "./index.js" }));
    expect(config).toEqual({ input: ["proto"], include: ["node_modules/money/proto"], out: "generated" });
    expect(stderr).toContain("money does not export its generated code");
  });
});
