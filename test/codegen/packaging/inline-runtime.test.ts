import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { dialects } from "../../../codegen/javascript/index.js";
import { inlineRuntime, typeScript } from "../../../codegen/packaging/inline-runtime.js";
import { loadModules } from "../../../compat/load-modules.js";
import * as everwire from "../../../src/index.js";
import { build, thrown, typeErrors } from "../../support/build.js";
import { workspace } from "../../support/cli.js";
import { convertAll } from "../../support/convert-all.js";
import { everyType } from "../../support/every-type.js";
import { generateInFolder, packagesOf } from "../../support/generate-in-folder.js";
import { payloadsOf } from "../../support/payloads.js";
import { repository } from "../../support/scratch.js";

const order = { "order.proto": 'syntax = "proto3"; message Order { string id = 1; int64 cents = 2; }' };
const checked = ({ path, text }) => ({
  path: path.replace(".d.ts", ".ts"),
  text: text.replace(/^\/\/ @ts-nocheck.*/m, ""),
});

it("imports no package, and gives the same bytes", async () => {
  const contracts = { placed: { versions: { 1: "shop.Card" } } };
  const emit = ["validate", "equality", "patch", "bind", "field-mask"];
  const { files } = await generateInFolder(everyType, { runtime: "inline", contracts, emit });
  expect(packagesOf(files)).toEqual([]);
  const { count, faults } = convertAll(loadModules(files)("registry").types, payloadsOf(build(everyType), 3));
  expect([count > 100, faults]).toEqual([true, []]);
});

it("holds only what is used, and exports the errors", async () => {
  const { files } = await generateInFolder(order, { runtime: "inline", formats: ["protobuf"] });
  const text = files.map((file) => file.text).join("");
  expect(text).not.toMatch(/function (readFloat|readMap|createContract|httpHandler)\b/);
  expect(files.filter(({ path }) => /\/(msgpack|json|http|streams)\//.test(path))).toEqual([]);
  const load = loadModules(files);
  const error = thrown(() => load("order.protobuf").decodeOrder(Uint8Array.of(0x0a, 5)));
  expect(error).toMatchObject({ code: "truncated", path: "Order.id" });
  expect(error).toBeInstanceOf(load("everwire-runtime/index").DecodeError);
  expect(error).toBeInstanceOf(everwire.DecodeError);
});

it("can copy every export of the runtime, with all that it needs", async () => {
  const { exports } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  const entries = Object.keys(exports).filter((entry) => exports[entry].require);
  const users = await Promise.all(
    entries.map(async (entry, index) => {
      const names = Object.keys(await import(join(repository, exports[entry].default.replace("dist/", "")))).join(", ");
      return [index, `//\n\nimport { ${names} } from "everwire${entry.slice(1)}";\n\nexport const all = [${names}];\n`];
    }),
  );
  const inlined = (ending, chosen) =>
    inlineRuntime(
      users.map(([index, text]) => ({ path: `user${index}${ending}`, text })),
      chosen,
      ".js",
    );
  expect(entries.length).toBeGreaterThan(5);
  expect(typeErrors(inlined(".ts", [typeScript]).map(checked))).toEqual([]);

  const project = workspace(Object.fromEntries(inlined(".js", dialects).map(({ path, text }) => [path, text])));
  const imports = users.map(([index]) => `import "./user${index}.js";`).join("");
  project.write({ "package.json": { type: "module" }, "main.js": `${imports} console.log("loaded");` });
  expect(execFileSync(process.execPath, [project.path("main.js")], { encoding: "utf8" })).toBe("loaded\n");
});

it("writes JavaScript that require loads, with its declarations", async () => {
  const config = { runtime: "inline", language: "js", module: "commonjs", emit: ["validate", "patch", "bind"] };
  const { files } = await generateInFolder(order, { ...config, contracts: { placed: { versions: { 1: "Order" } } } });
  expect(files.filter(({ path }) => !/\.(js|d\.ts)$/.test(path))).toEqual([]);
  expect(packagesOf(files)).toEqual([]);
  const project = workspace(Object.fromEntries(files.map(({ path, text }) => [path, text])));
  project.write({
    "package.json": { type: "commonjs" },
    "main.js": `const { types } = require("./registry.js");
      const { EncodeError } = require("./everwire-runtime/index.js");
      for (const codec of Object.values(types.Order)) console.log(codec.decode(codec.encode({ id: "a", cents: 2n })).cents);
      try { types.Order.json.encode({}); } catch (error) { console.log(error instanceof EncodeError); }`,
  });
  expect(execFileSync(process.execPath, [project.path("main.js")], { encoding: "utf8" })).toBe("2n\n2n\n2n\ntrue\n");

  const use = `import { DecodeError } from "./everwire-runtime/index.js";
    import { OrderCodec } from "./order.protobuf.js";
    export const cents: bigint = OrderCodec.decode(new Uint8Array(), { unknown: "drop" }).cents;
    export const offsetOf = (error: unknown): number => (error instanceof DecodeError ? error.offset : -1);
    // @ts-expect-error
    OrderCodec.decode(new Uint8Array(), { unknown: "strict" });`;
  const declarations = files.filter(({ path }) => path.endsWith(".d.ts")).map(checked);
  expect(typeErrors([...declarations, { path: "use.ts", text: use }])).toEqual([]);
});

it("gives way to schemas in a folder of its name", async () => {
  const { files } = await generateInFolder(
    { "everwire-runtime/errors.proto": order["order.proto"] },
    { runtime: "inline" },
  );
  const { encodeOrder } = loadModules(files)("everwire-runtime/errors.protobuf");
  expect([...encodeOrder({ id: "", cents: 1n })]).toEqual([0x10, 1]);
});
