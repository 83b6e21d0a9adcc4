import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { infer } from "everwire/compat";
import { expect, test } from "vitest";
import { forEachRow } from "../../compat/stored/input/batches.js";
import { syntaxProblem } from "../../compat/stored/input/syntax-problem.js";
import { build } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";

const seeds = [
  '{"id":17,"manifest":"A","payload":{"a":[1,"}\\"",null],"b":{}},"context":{"stream":"s-4","n":12}}',
  '{ "base64" : "CgNB\\nLTE=", "id" : "é", "payload" : null, "manifest" : "a\\u002ev2", "at": -1.5e3 }',
].map((line) => Buffer.from(line));

/** What JSON.parse makes of a line, if it is a row. */
function rowIn(bytes) {
  try {
    const row = JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
    const isBinary = (row.base64 ?? null) !== null;
    if (
      !row.manifest ||
      typeof row.manifest !== "string" ||
      (isBinary ? (row.payload ?? null) !== null : !("payload" in row))
    )
      return undefined;
    return { ...row, body: isBinary ? Buffer.from(row.base64.replace(/\s/g, ""), "base64") : row.payload };
  } catch {
    return undefined;
  }
}

test("a damaged line is a row only if JSON.parse agrees, and then the same row", () => {
  const random = seededRandom();
  let rows = 0;
  for (let run = 0; run < fuzzRuns(); run++) {
    const line = Buffer.from(mutate(seeds[run % seeds.length], random).filter((byte) => byte !== 0x0a));
    const expected = rowIn(line);
    forEachRow({ bytes: Buffer.concat([line, Buffer.from("\n")]), firstLine: 1 }, (row) => {
      if (row.problem || (row.isPayload && syntaxProblem(row.text))) {
        if (expected) expect(row.problem, String(line)).toMatch(/base64|each name once|COPY/);
        return;
      }
      rows++;
      const body = row.isPayload ? JSON.parse(Buffer.from(row.bytes)) : row.bytes;
      const id = typeof expected?.id === "number" ? Number(row.id) : row.id;
      expect([row.manifest, id, row.context, body], String(line)).toEqual([
        expected?.manifest,
        expected?.id,
        expected?.context,
        expected?.body,
      ]);
    });
  }
  expect(rows).toBeGreaterThan(100);
});

function randomJson(random, depth) {
  const pick = (items) => items[random(items.length)];
  const several = (make) => Array.from({ length: random(4) }, make);
  const choice = random(depth === 0 ? 1 : 6);
  if (choice === 0)
    return pick([null, true, 0, -7, 2.5, 1e300, "", "a", "b", "12", "2020-01-31", "a@example.com", "é\n"]);
  if (choice === 1) return several(() => randomJson(random, depth - 1));
  const keys = pick([
    ["a", "b", "c"],
    ["a", "type", "A", "a_b", "aB", ""],
    ["1", "2", "EUR", "__proto__", "$unknown", "$ref"],
  ]);
  const tag = random(3) > 0 ? [["kind", pick(["x", "y", "z"])]] : [];
  return Object.fromEntries([...tag, ...several(() => [pick(keys), randomJson(random, random(depth))])]);
}

test("an inferred schema is valid for every row by Ajv, and its codec gives every row back", async () => {
  const random = seededRandom();
  for (let run = 0; run < fuzzRuns(40, 500); run++) {
    const shapes = Array.from({ length: 1 + random(6) }, () => randomJson(random, 4));
    const payloads = Array.from(
      { length: random(2) ? shapes.length : 150 },
      (_, index) => shapes[index % shapes.length],
    );
    const [{ schema }] = (await infer(payloads.map((payload) => ({ manifest: "A", payload })))).schemas;
    const shown = JSON.stringify({ shapes, schema });
    const isValid = addFormats(new Ajv2020({ strict: false, ownProperties: true, validateSchema: false })).compile(
      schema,
    );
    const { decodeA, stringifyA } = build({ "a.schema.json": schema }, { formats: ["json"] }).load("a.json");
    for (const text of shapes.map((shape) => JSON.stringify(shape))) {
      // Ajv passes over a property of this name.
      expect(text.includes("__proto__") || isValid(JSON.parse(text)), shown).toBe(true);
      expect(JSON.parse(stringifyA(decodeA(text, { unknown: "reject" }))), shown).toEqual(JSON.parse(text));
    }
  }
});
