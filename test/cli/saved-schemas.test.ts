import { mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { loadModules } from "../../compat/load-modules.js";
import { workspace } from "../support/cli.js";
import { savedForms, withComments } from "../support/saved-forms.js";

const json = (value) => `${JSON.stringify(value, null, 2)}\n`;
const keymap = {
  package: "shop",
  imports: ["./money.proto"],
  messages: { Order: { fields: { total: { key: 0, type: "Money", description: "Größe in €" } } } },
};
const customer = { type: "object", properties: { city: { type: "string", default: "Zürich", "x-key": 0 } } };
const config = { input: "schemas", out: "out", formats: "json", int64: "string" };
const clean = {
  "everwire.config.json": json(config),
  "schemas/money.proto":
    'syntax = "proto3";\npackage shop;\n// In €,\n// net.\nmessage Money {\n  int64 cents = 1;\n}\n',
  "schemas/order.keymap.json": json(keymap),
  "schemas/customer.schema.json": json(customer),
};

const mapped = (change) => Object.fromEntries(Object.entries(clean).map(([path, text]) => change(path, text)));

async function outputOf(files, prepare = () => {}) {
  const project = workspace(files);
  prepare(project);
  expect(await project.run("generate")).toMatchObject({ status: 0, stderr: "" });
  return project.contents("out");
}

async function expectCleanOutput(files, prepare) {
  expect(await outputOf(files, prepare)).toEqual(await outputOf(clean));
}

describe("gives the output of clean files", () => {
  test.each(Object.entries(savedForms))("with %s", (_, save) =>
    expectCleanOutput(mapped((path, text) => [path, save(text)])),
  );

  test("with comments, trailing commas and a legacy code page in a comment", () =>
    expectCleanOutput(mapped((path, text) => [path, path.endsWith(".json") ? withComments(text) : text])));

  test("with a legacy code page in a .proto comment", () => {
    const legacy = Buffer.from(clean["schemas/money.proto"].replace("€", "\x80"), "latin1");
    return expectCleanOutput({ ...clean, "schemas/money.proto": legacy });
  });

  test("with upper-case extensions", () =>
    expectCleanOutput(
      mapped((path, text) => [
        path.replace(/(?<=\/\w+)\..*/, (extension) => extension.toUpperCase()),
        text.replace("money.proto", "money.PROTO"),
      ]),
    ));

  test("in YAML", () => {
    const asYaml = (path, text) => [path.replace(/json$/, "yaml"), stringify(JSON.parse(text))];
    return expectCleanOutput(mapped((path, text) => (/\/.*json$/.test(path) ? asYaml(path, text) : [path, text])));
  });

  test.each(["mes schémas (v2)", "[draft] {a,b}", "100% #1"])("below the folder %s", (folder) =>
    expectCleanOutput(mapped((path, text) => [path, text].map((part) => part.replace("schemas", folder)))),
  );

  test("with Windows separators in the config and in an import", () =>
    expectCleanOutput({
      ...clean,
      "everwire.config.json": { ...config, input: ".\\schemas\\**\\*", out: ".\\out\\" },
      "schemas/order.keymap.json": { ...keymap, imports: ["..\\schemas\\money.proto"] },
    }));

  test("through links to folders and files, in a circle, to nothing, and to a file that is also there itself", () => {
    const moved = mapped((path, text) => [path.replace("schemas/customer", "x").replace("schemas", "real"), text]);
    return expectCleanOutput(moved, ({ path }) => {
      symlinkSync("real", path("schemas"));
      symlinkSync("../x.schema.json", path("real/customer.schema.json"));
      symlinkSync(".", path("real/again"));
      symlinkSync("nowhere", path("real/broken"));
      symlinkSync("money.proto", path("real/cash.proto"));
    });
  });

  test("beside what editors and systems leave behind", () =>
    expectCleanOutput({ ...clean, "schemas/._money.proto": "\0", "schemas/money.proto~": "?" }, ({ path }) => {
      symlinkSync("somebody@host", path("schemas/.#money.proto"));
      mkdirSync(path("schemas/old.json"));
    }));
});

test.each(["crème brûlée", "a#b?c%20d", "it's `$x`"])("a file named %s can be imported by another", async (name) => {
  const project = workspace({
    [`schemas/${name}.json`]: { title: "Inner", ...customer },
    "schemas/outer.json": { type: "object", properties: { inner: { $ref: `${encodeURIComponent(name)}.json` } } },
  });
  expect((await project.run("generate schemas --out out --formats json")).status).toBe(0);
  const files = Object.entries(project.contents("out")).map(([path, text]) => ({ path, text }));
  expect(loadModules(files)("outer.json").stringifyOuter({ inner: { city: "Bern" } })).toBe(
    '{"inner":{"city":"Bern"}}',
  );
  for (const { path } of files) expect(decodeURIComponent(new URL(path, "file:///").pathname)).toBe(`/${path}`);
});

describe("names the cause", () => {
  const twice = (text, line) => text.replace(line, `${line}\n${line}`);

  test.each([
    ["everwire.config.json", (text) => twice(text, '"out": "out",'), /:4:1: error: Duplicate key "out"/],
    ["schemas/order.keymap.json", (text) => twice(text, '"key": 0,'), /Duplicate key "key"/],
    ["schemas/customer.schema.json", (text) => twice(text, '"type": "object",'), /:3:1: error: Duplicate key "type"/],
    ["schemas/customer.schema.json", (text) => Buffer.from(text, "latin1"), /:6:20: .* legacy code page/],
    ["schemas/customer.schema.json", (text) => text.replace('"object"', "“object”"), /straight double quotes/],
    ["schemas/customer.schema.json", () => "", /The file is empty/],
    ["everwire.config.json", (text) => text.replace('"out",', '"src\\out",'), /Write a backslash as \\\\/],
    ["schemas/money.proto", (text) => `${text}import "money.proto";`, /money.proto:8:\d+: error: .*(cycle|itself)/],
  ])("%s: %#", async (path, spoil, message) => {
    const project = workspace({ ...clean, [path]: spoil(clean[path]) });
    const { status, stderr } = await project.run("generate");
    expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect(stderr).toContain(`${path}:`);
  });
});
