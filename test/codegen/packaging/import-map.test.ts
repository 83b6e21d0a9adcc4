import { describe, expect, it } from "vitest";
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
