import { expect, test } from "vitest";
import { reference } from "../../codegen/model/index.js";
import { Exchange } from "../../compat/matching/exchange.js";
import { Revision } from "../../compat/matching/revision.js";
import { findDifferences } from "../../compat/running/differences.js";
import { RandomValues } from "../../compat/values/random.js";
import { filesOf, SchemaMaker } from "../compat/random-schema.js";
import { compare, findingsOf } from "../compat/support.js";
import { build } from "../support/build.js";
import { fuzzRuns, fuzzSeed, seededRandom } from "../support/fuzz.js";

/** One pair of schemas costs as much as this many payloads do. */
const costOfPair = 200;
const valuesPerCell = 40;

test("no safe cell of a mutated schema is refuted by the generated modules", () => {
  const tally = { safe: 0, unsafe: 0 };
  const runs = fuzzRuns(60, costOfPair);
  const faults = [];
  const unexplained = new Map();
  for (let run = 0; run < runs; run++) {
    const seed = fuzzSeed * 1_000_000 + run;
    const maker = new SchemaMaker(seededRandom(seed));
    const outlines = [maker.outline()];
    outlines.push(maker.mutated(maker.random(2) ? outlines[0] : maker.mutated(outlines[0])));
    const history = outlines.map(filesOf);
    const report = compare(history, { roots: ["t.M", "M"] });
    const built = history.map((files) => build(files));
    for (const { rule, verdict, field, message, witness } of findingsOf(report)) {
      if (rule === "disagreement" || verdict === "unproven")
        unexplained.set(seed, `${rule} ${field}: ${witness?.summary ?? message}`);
    }
    for (const { verdict, direction, format } of report.cells) {
      tally[verdict === "safe" ? "safe" : "unsafe"]++;
      const [writer, reader] = direction === "backward" ? built : built.toReversed();
      const refutation = verdict === "safe" && refute(writer, reader, { format, direction }, seed);
      if (refutation) faults.push(`${seed} ${direction} ${format}: ${refutation}`);
    }
  }
  expect(faults).toEqual([]);
  // These fail the check, so they hide nothing, but they must stay rare. The quick run allows none.
  if (unexplained.size > 0)
    console.info(`${unexplained.size} of ${runs} pairs were unproven, or failed only when run.`);
  expect(unexplained.size, [...unexplained].join("\n")).toBeLessThan(runs / 100);
  expect(Math.min(tally.safe, tally.unsafe)).toBeGreaterThan((tally.safe + tally.unsafe) / 8);
});

/** Runs whole modules on values that the check did not try. */
function refute(writer, reader, { format, direction }, seed) {
  const [from, to] = [writer, reader].map(({ schema }) =>
    reference(schema.declarations.find(({ name }) => name === "M").id),
  );
  const sides = { writer: new Revision("writer", writer.schema), reader: new Revision("reader", reader.schema) };
  const exchange = new Exchange({ ...sides, format, direction, between: [], strict: false });
  const values = new RandomValues(writer.schema, seed);
  for (let count = 0; count < valuesPerCell; count++) {
    const value = values.next(from);
    const bytes = writer.load(`t.${format}`).encodeM(value);
    try {
      const read = reader.load(`t.${format}`).decodeM(bytes);
      const changed = findDifferences(exchange, from, to, value, read)[0]?.path ?? plainChange(value, read);
      if (changed !== undefined) return `${changed} changed`;
    } catch (error) {
      return error.message;
    }
  }
  return undefined;
}

/** A second opinion that knows no schema: text and whole numbers under one name stay as they were. */
function plainChange(wrote, read) {
  const isPlain = (value) => typeof value === "string" || typeof value === "bigint";
  return Object.keys(wrote).find(
    (name) => isPlain(wrote[name]) && typeof read[name] === typeof wrote[name] && read[name] !== wrote[name],
  );
}
