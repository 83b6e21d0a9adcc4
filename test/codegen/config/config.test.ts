import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { z } from "zod";
import { configSchema, parseConfig } from "../../../codegen/config/index.js";
import { Diagnostics, describeDiagnostic } from "../../../codegen/model/index.js";

const published = fileURLToPath(new URL("../../../schemas/config.schema.json", import.meta.url));

function parse(value) {
  const diagnostics = new Diagnostics();
  const config = parseConfig({ path: "c.json", location: "c.json", text: JSON.stringify(value) }, diagnostics);
  return { config, errors: diagnostics.all.map(describeDiagnostic) };
}

const example = {
  input: "schemas",
  formats: ["json"],
  fields: {
    "shop.*.*_ms": { int64: "number" },
    "shop.Order.total": { convert: "./money.js#money" },
    "shop.Settings.values": { ignoreKeys: ["$*"] },
  },
  types: { "shop.Order": { hooks: "./order-hooks.js#orderHooks" } },
  views: { log: { allow: ["shop.Order.id"] } },
  contracts: { placed: { versions: { 1: "v1.Placed", 2: { type: "v2.Placed", manifest: "P2" } }, write: 1 } },
  accept: [{ reason: "Never stored.", field: "shop.Order.id" }],
};

const mistakes = [
  [{ otu: "generated" }, '1:2: Unknown key "otu". Did you mean "out"?'],
  [{ formats: ["protbuf"] }, 'not "protbuf". Did you mean "protobuf"?'],
  [{ formats: "xml" }, '"formats" must be "protobuf", "msgpack", "json" or a list, not "xml".'],
  [{ fields: { a: { convert: "./money.js" } } }, 'as in "./money.js#money"'],
  [{ fields: { a: { hooks: "./a.js#b" } } }, 'Unknown key "hooks"'],
  [{ contracts: { a: { versions: { v1: "A" } } } }, "A version is a whole number"],
  [{ accept: [{ field: "a" }] }, '"reason" is missing'],
];

test("every key is optional, and one item stands for a list", () => {
  expect(parse({}).errors).toEqual([]);
  expect(parse(example).config).toMatchObject({ ...example, input: ["schemas"] });
});

test.each(mistakes)("refuses %j", (value, message) => {
  expect(parse(value)).toEqual({ config: undefined, errors: [expect.stringContaining(message)] });
});

test("the published JSON Schema is current (refresh it with `vitest -u`)", async () => {
  const derived = z.toJSONSchema(configSchema, { io: "input", target: "draft-7" });
  const biome = fileURLToPath(new URL("../../../node_modules/@biomejs/biome/bin/biome", import.meta.url));
  const options = { input: JSON.stringify(derived, null, 2), encoding: "utf8", stdio: "pipe" };
  const formatted = execFileSync(process.execPath, [biome, "format", `--stdin-file-path=${published}`], options);
  await expect(formatted).toMatchFileSnapshot(published);
});

test("the published JSON Schema gives editors the same verdicts", () => {
  const isValid = new Ajv().compile(JSON.parse(readFileSync(published, "utf8")));
  expect(isValid(example)).toBe(true);
  expect(mistakes.filter(([value]) => isValid(value))).toEqual([]);
});
