import { createRequire } from "node:module";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { fromRow, toRow } from "everwire";
import { infer } from "everwire/compat";
import { expect, test } from "vitest";
import { build } from "../support/build.js";

const events = createRequire(import.meta.url)("@octokit/webhooks-examples");
const rows = events.flatMap(({ name, examples }) => examples.map((payload) => ({ manifest: name, payload })));

test("schemas inferred from GitHub's webhook examples read them all back unchanged", async () => {
  const { schemas, contracts, groups } = await infer(rows);
  expect([rows.length, schemas.length, groups]).toEqual([329, events.length, []]);
  const code = build(Object.fromEntries(schemas.map(({ path, schema }) => [path, schema])), {
    contracts,
    formats: ["json"],
  }).load("contracts");
  const all = Object.entries(code).flatMap(([name, create]) => (name.endsWith("Contract") ? create() : []));
  const set = code.createContracts(Object.fromEntries(all.map((contract) => [contract.name, contract])));
  const ajv = addFormats(new Ajv2020({ strict: false, code: { optimize: false } }));
  const validators = new Map(schemas.map(({ manifest, schema }) => [manifest, ajv.compile(schema)]));
  for (const row of rows) {
    const message = set.deserialize(row.manifest, fromRow(row).bytes, { unknown: "reject" });
    expect(toRow(set.serialize(message))).toEqual(row);
    expect(validators.get(row.manifest)(row.payload)).toBe(true);
  }
});
