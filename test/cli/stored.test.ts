import { encodeEnvelope, fromRow } from "everwire";
import { describe, expect, test } from "vitest";
import { down, lines, order, outline, shop, split, store, up } from "../compat/stored/support.js";
import { workspace } from "../support/cli.js";
import { savedForms } from "../support/saved-forms.js";

const rows = lines([order(1), order(2, { gift: "é" }), "oops", { id: 4, manifest: "order.v2", base64: "CgFB" }]);
const found = ["bad-row  ×1", "unknown-field Order.gift ×1"];
const steps = `import * as c from "./generated/contracts.js";
export default c.createContracts({
  order: c.createOrderContract({ upgrade: { 1: ${up} }, downgrade: { 2: ${down} } }),
  changed: c.createChangedContract({ replace: ${split} }),
  added: c.createAddedContract(), removed: c.createRemovedContract(), ping: c.createPingContract(),
});`;
const shopProject = () => store(shop.sources, { ...shop.config, out: "generated" });
const reportOf = async (project, flags, input) =>
  JSON.parse((await project.run(`audit --report json${flags}`, { input })).stdout);

describe("audit", () => {
  test.each(Object.entries({ ...savedForms, "carriage returns": (text) => text.replaceAll("\n", "\r") }))(
    "reads rows with %s",
    async (_, save) => {
      const bytes = Buffer.from(save(rows));
      const report = await reportOf(shopProject(), "", [bytes.subarray(0, 1), bytes.subarray(1)]);
      expect([report.records, outline(report)]).toEqual([4, found]);
    },
  );

  test("reads psql's spaces, nulls and broken base64, and names the escaping of COPY", async () => {
    const payload = Buffer.from([0x0a, 80, ...Buffer.alloc(80, 97)])
      .toString("base64")
      .replace(/.{76}/g, "$&\\n");
    const printed = [
      `{"id" : 1, "manifest" : "order.v2", "payload" : null, "base64" : "${payload}"}`,
      JSON.stringify(order(2, { coupon: 'a"b' })),
    ];
    expect(await reportOf(shopProject(), "", lines(printed))).toMatchObject({ ok: true, records: 2 });
    const { groups } = await reportOf(shopProject(), "", lines(printed).replaceAll("\\", "\\\\"));
    expect(groups).toMatchObject([
      { kind: "bad-row", ids: [1, 2], message: expect.stringMatching(/^it has the escaping of COPY/) },
    ]);
  });

  test.each([
    ['{"manifest":"order.v2","base64":"","manifest":1}', "each name once"],
    ['[{"manifest":"order.v2","base64":""}]', "JSON array"],
    ['"{""manifest"":""order.v2""}"', "CSV"],
  ])("says why %s is no row", async (line, cause) => {
    expect((await reportOf(shopProject(), "", line)).groups).toMatchObject([
      { message: expect.stringContaining(cause) },
    ]);
  });

  test("reads envelopes and bare streams, and counts a last record that is cut off", async () => {
    const project = shopProject();
    const envelope = encodeEnvelope(fromRow(order(1, { gift: 1 })));
    expect(outline(await reportOf(project, "", [envelope, envelope.subarray(0, 9)]))).toEqual(found);
    expect(
      outline(await reportOf(project, " --type Changed --from protobuf", Buffer.from([2, 0x18, 1, 1, 0x0a]))),
    ).toEqual(["rejects Changed.sku ×1", "unknown-field Changed.#3 ×1"]);
  });

  test("names each line by its file, and merges the reports on files into the report on all", async () => {
    const project = shopProject();
    project.write({ "a.jsonl": rows.trimEnd(), "b.jsonl": `\n${rows}\n` });
    const { status, stdout } = await project.run("audit a.jsonl b.jsonl");
    expect([status, stdout]).toEqual([1, expect.stringContaining("2 records: line 3 of a.jsonl, line 4 of b.jsonl")]);
    for (const name of "ab") await project.run(`audit ${name}.jsonl --report json --output ${name}.out`);
    const merged = await project.run("audit --merge a.out b.out --report json");
    expect([merged.status, JSON.parse(merged.stdout)]).toEqual([1, await reportOf(project, " a.jsonl b.jsonl")]);
  });

  test.each([
    ["audit missing.jsonl", "There is no file at missing.jsonl"],
    ["audit --merge a.jsonl", "a.jsonl is not the report of an audit"],
    ["audit a.jsonl --output a.jsonl", "--output is a file that is being read"],
    ["audit a.jsonl --steps missing.ts", "missing.ts cannot be loaded"],
    ["audit a.jsonl --type Order", "Add --from"],
    ["migrate a.jsonl", "No steps were given"],
    ["migrate a.jsonl --steps steps.ts --rejects a.jsonl", "--rejects is a file that is being read"],
  ])("%s is refused", async (commandLine, message) => {
    const project = shopProject();
    project.write({ "a.jsonl": rows });
    expect(await project.run(commandLine)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
    expect(project.read("a.jsonl")).toBe(rows);
  });
});

test("migrate accounts for every row, and check takes the same steps", async () => {
  const project = shopProject();
  project.write({ "steps.ts": steps });
  await project.run("generate");
  const input = rows + lines([{ manifest: "ping.v1", payload: {} }]);
  const { status, stdout, stderr } = await project.run("migrate --steps steps.ts --rejects bad.jsonl", { input });
  expect([status, stdout]).toEqual([
    1,
    lines([{ id: 1, manifest: "order.v2", base64: "CgNBLTEQ4gkYAQ==" }, rows.split("\n")[3]]),
  ]);
  expect(project.read("bad.jsonl")).toBe(lines(rows.split("\n").slice(1, 3)));
  expect(stderr).toContain("Read 5 rows: 1 migrated, 1 unchanged, 1 retired, 2 refused. Wrote 2 rows.");
  const escaped = await project.run("migrate --steps steps.ts", {
    input: lines([order(1, { coupon: '"' })]).replaceAll("\\", "\\\\"),
  });
  expect(escaped).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("COPY") });
  expect((await project.run("check --steps steps.ts")).status).toBe(0);
});

test("infer writes a project that audits clean, and overwrites nothing", async () => {
  const project = workspace({ "rows.jsonl": lines([order(1), order(2, { gift: true })]) });
  expect((await project.run("infer rows.jsonl --out schemas")).status).toBe(0);
  expect(await reportOf(project, " rows.jsonl")).toMatchObject({ ok: true, groups: [] });
  const before = project.contents(".");
  expect(await project.run("infer rows.jsonl --out schemas")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("already exists"),
  });
  expect(project.contents(".")).toEqual(before);
  expect((await project.run("infer rows.jsonl --out again")).stdout).toContain(
    '"order": { "versions": { "1": "Order" } }',
  );
  expect(project.read("everwire.config.json")).toBe(before["everwire.config.json"]);
});

test("convert --stream --rejects goes on past what it cannot read or write", async () => {
  const project = shopProject();
  const input = lines([{ by: 1 }, { by: "x" }, { gift: 1 }, { by: 2 }]);
  const { status, bytes } = await project.run(
    "convert --stream --type Changed --from json --to protobuf --rejects bad.jsonl",
    { input },
  );
  expect([status, [...bytes], project.read("bad.jsonl")]).toEqual([
    1,
    [2, 0x10, 1, 2, 0x10, 2],
    '{"by":"x"}\n{"gift":1}\n',
  ]);
});
