import { createRequire } from "node:module";
import { describe, expect, it } from "vitest";
import { requestedOutputs } from "../../../codegen/model/index.js";
import { loadModules } from "../../../compat/load-modules.js";
import { build, thrown } from "../../support/build.js";
import { workspace } from "../../support/cli.js";
import { generateInFolder, packagesOf } from "../../support/generate-in-folder.js";

const shared = {
  "acme/money/v1.proto": `syntax = "proto3"; package acme.money;
    message Money { int64 cents = 1; Currency currency = 2; string note = 3; }
    enum Currency { NONE = 0; EUR = 1; }
    message Unused {}`,
};
const own = {
  "acme/moneybox.proto": `syntax = "proto3"; package acme; import "acme/money/v1.proto";
    message Box { money.Money total = 1; repeated money.Money parts = 2; map<string, money.Money> by_name = 3;
      oneof limit { money.Money most = 4; } money.Currency currency = 5; repeated money.Currency taken = 6; }`,
};
const sources = { ...shared, ...own };
const isShared = (specifier) => !specifier.startsWith("everwire");

it.each([
  [{ "acme/money": "@acme/money" }, {}, "@acme/money/v1.json.js"],
  [{ "./acme/money/": "@acme/money/" }, { importExtension: "none" }, "@acme/money/v1.json"],
  [{ "acme/money": "@acme/money/dist/*.mjs" }, {}, "@acme/money/dist/v1.json.mjs"],
  [{ "acme/money/v1.proto": "@acme/money/first" }, {}, "@acme/money/first.json.js"],
  [{ "acme/money/v1.proto": "@acme/money/*" }, {}, "@acme/money/v1.json"],
  [{ "acme/money": "@other", "acme/money/v1": "@acme/first" }, {}, "@acme/first.json.js"],
  [{ "acme/money": "../shared/money" }, {}, "../../../shared/money/v1.json.js"],
])("%j with %j", async (importMap, config, specifier) => {
  const { files, notices } = await generateInFolder(sources, { importMap, formats: ["json"], ...config });
  expect(files.map(({ path }) => path).sort()).toEqual(["acme/moneybox.json.ts", "acme/moneybox.ts", "registry.ts"]);
  expect(files.find(({ path }) => path === "acme/moneybox.json.ts").text).toContain(`from "${specifier}";`);
  expect(notices).toEqual([]);
});

describe.each([
  ["the package", {}, {}],
  ["a runtime each", { runtime: "inline" }, { runtime: "inline" }],
  ["codecs made for size in one", { optimize: "size" }, {}],
])("two packages with %s", (_, theirs, ours) => {
  it("write the bytes that one package would, and report errors with their paths", async () => {
    const emit = ["equality", "validate", "patch", "field-mask"];
    const loadShared = loadModules((await generateInFolder(shared, { emit, ...theirs })).files);
    const { files } = await generateInFolder(sources, { emit, importMap: { "acme/money": "@acme/money/*" }, ...ours });
    expect(packagesOf(files).filter(isShared)).toContain("@acme/money/v1.protobuf");
    const load = loadModules(files, (specifier) => loadShared(specifier.replace("@", "")));
    const money = { cents: 5n, currency: 1, note: "née ".repeat(50) };
    const init = {
      total: money,
      parts: [{ note: "a" }, money],
      byName: { a: money },
      limit: { case: "most", value: {} },
      taken: [1],
    };
    const box = load("acme/moneybox").createBox(init);
    const whole = build(sources).load("registry").types["acme.Box"];
    for (const [format, codec] of Object.entries(load("registry").types["acme.Box"])) {
      const bytes = codec.encode(box);
      expect([...bytes]).toEqual([...whole[format].encode(box)]);
      expect(codec.decode(bytes)).toEqual(box);
      expect(thrown(() => codec.encode({ ...box, parts: [{ ...money, cents: 1 }] }))).toMatchObject({
        name: "EncodeError",
        path: "Box.parts[0].cents",
      });
    }
    expect(load("acme/moneybox.equality").equalsBox(box, structuredClone(box))).toBe(true);
    expect(load("acme/moneybox.validate").validateBox({ ...box, total: { ...money, note: 1 } }).ok).toBe(false);
  });
});

it("notes a prefix that no schema is below", async () => {
  const { notices } = await generateInFolder(sources, { importMap: { "acme/mony": "@acme/money" } });
  expect(notices).toMatchObject([
    { message: expect.stringContaining('"acme/mony"'), remedy: 'Did you mean "acme/money"?' },
  ]);
});

it("is a flag, whose paths start from the current folder", async () => {
  const project = workspace({
    ...sources,
    "app/everwire.config.json": { input: "../acme/moneybox.proto", include: "..", out: "out" },
  });
  const generate = "generate -c app/everwire.config.json --import-map";
  expect(await project.run(`${generate} acme/money=./lib/money`)).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("app/out/acme/moneybox.ts")).toContain('from "../../../lib/money/v1.js";');
  expect(await project.run(`${generate} acme/money`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("PREFIX=MODULE"),
  });
});

it.each(["speed", "size"])("imports only what the other package exports by itself, for %s", async (optimize) => {
  const theirs = {
    "lib/p.proto": `syntax = "proto2"; package lib; enum Closed { A = 0; B = 3; }
      message Strict { required int32 id = 1; optional Closed kind = 2; extensions 100 to 199; }`,
    "lib/k.keymap.json": {
      package: "lib",
      enums: { Size: { Small: 0, Large: 1 } },
      messages: { Dog: { fields: { age: { key: 0, type: "int32" } } }, Cat: { fields: {} } },
    },
    "lib/j.json": {
      $defs: {
        Tone: { enum: ["warm", "cold"] },
        Id: { type: "string", minLength: 1 },
        Spot: { type: "object", properties: { x: { type: "number" } }, required: ["x"] },
        Spots: { type: "array", items: { $ref: "#/$defs/Spot" } },
        Dot: { type: "object", properties: { kind: { const: "dot" } }, required: ["kind"] },
        Box: { type: "object", properties: { kind: { const: "box" } }, required: ["kind"] },
      },
    },
  };
  const from = (name) => ({ $ref: `lib/j.json#/$defs/${name}` });
  const ours = {
    "p.proto": `syntax = "proto2"; import "lib/p.proto";
      message P { required lib.Strict one = 1; repeated lib.Closed kinds = 2 [packed = true]; map<string, lib.Closed> by_name = 3;
        optional lib.Closed kind = 4; map<int32, lib.Strict> by_id = 5; }`,
    "k.keymap.json": {
      imports: ["./lib/k.keymap.json"],
      unions: { Pet: { cases: { dog: { key: 0, type: "lib.Dog" }, cat: { key: 1, type: "lib.Cat" } } } },
      messages: {
        K: {
          fields: {
            pet: { key: 0, type: "Pet" },
            sizes: { key: 1, type: "lib.Size[]" },
            dog: { key: 2, type: "lib.Dog?" },
          },
        },
      },
    },
    "j.json": {
      type: "object",
      properties: {
        tone: from("Tone"),
        id: from("Id"),
        spots: from("Spots"),
        shape: { oneOf: [from("Dot"), from("Box")] },
        either: { anyOf: [from("Spot"), from("Tone")] },
      },
    },
  };
  const config = { optimize, emit: requestedOutputs };
  const loadShared = loadModules((await generateInFolder(theirs, config)).files, createRequire(import.meta.url));
  const { files } = await generateInFolder({ ...theirs, ...ours }, { ...config, importMap: { lib: "@lib/*" } });
  const imports = files.flatMap(({ text }) => [...text.matchAll(/^import \{([^}]*)\} from "@(lib\/.*)";/gm)]);
  const missing = imports.flatMap(([, list, path]) =>
    list
      .split(",")
      .map((entry) => entry.trim().split(" ")[0])
      .filter((name) => name && name !== "type" && !(name in loadShared(path)))
      .map((name) => `${path}: ${name}`),
  );
  expect([imports.length > 15, missing]).toEqual([true, []]);
});

it("refuses to import a check that the other package may know by another number", async () => {
  const schemas = {
    "lib/j.json": { type: "object", properties: { x: { type: "number", minimum: 5 } } },
    "j.json": { type: "number", not: { $ref: "lib/j.json#/properties/x" } },
  };
  const generated = generateInFolder(schemas, { emit: ["validate"], importMap: { lib: "@lib" } });
  await expect(generated).rejects.toThrow("j.validate.ts needs a part of @lib/j.validate.js that has no name there.");
});
