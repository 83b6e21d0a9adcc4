import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { check } from "everwire/compat";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { repository } from "../support/scratch.js";

const shop = join(repository, "schemas/shop");

function copyOfShop() {
  const copy = workspace();
  cpSync(shop, copy.folder, { recursive: true });
  return copy;
}

async function findingsIn({ folder }) {
  const { ok, cells } = await check({ cwd: folder });
  const failing = cells.filter(({ counts }) => counts);
  return {
    ok,
    findings: failing.flatMap(({ writer, reader, findings }) =>
      findings.map((found) => ({ writer, reader, ...found })),
    ),
  };
}

test("every release of the shop reads every other, in all three formats", async () => {
  const { ok, revisions, cells } = await check({ cwd: shop });
  expect(ok).toBe(true);
  expect(revisions.filter(({ kind }) => kind === "release").map(({ label }) => label)).toEqual(["r1", "r2", "r3"]);
  expect(new Set(cells.map(({ format }) => format)).size).toBe(3);
  expect(cells.filter(({ counts, verdict }) => counts && verdict !== "safe")).toEqual([]);
});

test("its history reads version 2, then writes it, and still reads version 1", () => {
  const copy = copyOfShop();
  const rollout = ["r1", "r2", "r3"].map((label) => {
    const { contracts } = JSON.parse(copy.read(`revisions/${label}.json`));
    const { versions, write } = contracts.find(({ name }) => name === "order-placed");
    return { reads: versions.map(({ version }) => version), write };
  });
  expect(rollout).toEqual([
    { reads: [1], write: 1 },
    { reads: [1, 2], write: 1 },
    { reads: [1, 2], write: 2 },
  ]);
});

test("writing version 2 fails without the release that only reads it", async () => {
  const copy = copyOfShop();
  rmSync(copy.path("revisions/r3.json"));
  expect(await findingsIn(copy)).toEqual({ ok: true, findings: [] });
  rmSync(copy.path("revisions/r2.json"));
  expect(await findingsIn(copy)).toMatchObject({ ok: false, findings: [{ reader: "r1", field: "order-placed.v2" }] });
  expect((await copy.run("release r2")).status).toBe(1);
});

test("dropping version 1 fails, since two releases wrote it and the third still reads it", async () => {
  const copy = copyOfShop();
  const config = JSON.parse(copy.read("everwire.config.json"));
  delete config.contracts["order-placed"].versions[1];
  copy.write({ "everwire.config.json": config });
  const { ok, findings } = await findingsIn(copy);
  expect(ok).toBe(false);
  expect(findings.map(({ writer, field }) => `${writer} ${field}`)).toEqual([
    "r1 order-placed.v1",
    "r2 order-placed.v1",
    "r3 order-placed.v1",
  ]);
});
