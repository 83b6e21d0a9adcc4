import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scalar } from "../../../codegen/model/index.js";
import { Exchange } from "../../../compat/matching/exchange.js";
import { sameLeaf } from "../../../compat/matching/leaves.js";
import { Revision } from "../../../compat/matching/revision.js";
import { partsOf } from "../../../compat/values/parts.js";
import { fromStored } from "../../../compat/values/stored.js";
import { build, fromHex, thrown } from "../../support/build.js";
import { readCases } from "../../support/cases.js";
import { repository } from "../../support/scratch.js";
import { cellsOf, compare, findingsOf, jsonSchema, keyMap, schemaOf, verdictOf } from "../support.js";
import { changes } from "./changes.js";

const formats = ["protobuf", "msgpack", "json"];
const guide = readFileSync(join(repository, "docs/evolving.md"), "utf8");

/** The rows of the table below a heading, by their first column. */
function tableUnder(heading) {
  const section = guide.split(`\n### ${heading}\n`)[1].split("\n#")[0];
  const rows = section.split("\n").filter((line) => line.startsWith("| "));
  return new Map(
    rows
      .slice(2)
      .map((row) => row.slice(2, -2).split(" | "))
      .map(([name, ...rest]) => [name, rest]),
  );
}

function entryOf(report, format) {
  const [backward, forward] = ["backward", "forward"].map(
    (direction) => verdictOf(report, { format, direction }) ?? "–",
  );
  return backward === forward ? backward : `${backward} / ${forward}`;
}

describe.each(Object.entries(changes))("the guide's table for %s", (heading, rows) => {
  const table = tableUnder(heading);

  test("has a row for each change, and no other", () => {
    expect([...table.keys()]).toEqual(Object.keys(rows));
  });

  test.each(Object.entries(rows))("%s", (name, history) => {
    const report = compare(history);
    expect(formats.map((format) => entryOf(report, format))).toEqual(table.get(name));
    expect(findingsOf(report).filter(({ rule, witness }) => rule === "disagreement" || !witness)).toEqual([]);
  });
});

test("a double past 2^53 keeps its meaning as free-form JSON", () => {
  const [number, anything] = [{ type: "number" }, {}].map((a) => jsonSchema({ a }));
  const [writer, reader] = [number, anything].map((files) => new Revision("", schemaOf(files)));
  const exchange = new Exchange({ writer, reader, format: "json", between: [], strict: false });
  const isSame = (read) => sameLeaf(exchange, scalar("number"), { kind: "any" }, 2 ** 64, read);
  expect([18446744073709552000n, 18446744073709552001n].map(isSame)).toEqual([true, false]);
});

test("a message whose fields are all null is no union in Protobuf", () => {
  const messages = { A: { fields: { wait: { key: 0, type: "duration", nullable: true } } } };
  const unions = { U: { cases: { one: { key: 0, type: "A" } } } };
  const report = compare(
    ["A", "U"].map((type) => keyMap({ a: { key: 0, type } }, { messages, unions })),
    { roots: ["t.M"] },
  );
  expect(findingsOf(report, { format: "protobuf", direction: "backward" })).toContainEqual(
    expect.objectContaining({ rule: "union-changed", verdict: "rejects" }),
  );
});

test("a value that is not of its shape has no parts to show", () => {
  const list = { kind: "list", item: scalar("string") };
  const map = { kind: "map", key: scalar("string"), value: scalar("string") };
  expect([partsOf(list, "text"), partsOf(list, { a: 1 }), partsOf(map, null)]).toEqual([[], [], []]);
  expect(partsOf(list, ["a"])).toMatchObject([{ step: "[0]", value: "a" }]);
});

describe("the recorded cases", () => {
  test.each(readCases("evolution"))("$name", ({ file, old, new: now, expect: expected }) => {
    const history = [{ [file]: old }, { [file]: now }];
    const report = compare(history);
    const built = history.map((files) => build(files));
    for (const [format, directions] of Object.entries(expected)) {
      for (const [direction, verdict] of Object.entries(directions)) {
        const [cell, ...others] = cellsOf(report, { format, direction });
        expect(others).toEqual([]);
        expect(cell.verdict, `${format} ${direction}`).toMatch(verdict === "safe" ? /safe/ : /corrupts|rejects/);
        const [writer, reader] = (direction === "backward" ? built : built.toReversed()).map(({ load }) => ({
          codec: load(`t.${format}`),
          json: load("t.json"),
        }));
        for (const { witness } of cell.findings) expectReproducible(witness, writer, reader);
      }
    }
  });
});

/** The witness holds for the modules that `generate` writes, not only for those that the check ran. */
function expectReproducible(witness, writer, reader) {
  const bytes = fromHex(witness.bytes);
  expect([...writer.codec.encodeM(fromStored(witness.value))]).toEqual([...bytes]);
  if (witness.error) expect(thrown(() => reader.codec.decodeM(bytes)).message).toBe(witness.error);
  else expect(meaningIn(reader, bytes)).not.toEqual(meaningIn(writer, bytes));
}

/** The value, and its JSON too, where an enum's number has a name. */
function meaningIn({ codec, json }, bytes) {
  const value = codec.decodeM(bytes, { defaults: true });
  return [value, json.stringifyM(value)];
}
