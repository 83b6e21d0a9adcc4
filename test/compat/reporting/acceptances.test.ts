import { expect, test } from "vitest";
import { check, release, renderReport } from "../../../compat/index.js";
import { workspace } from "../../support/cli.js";
import { compare, configured, findingsOf, problemsIn, protoText } from "../support.js";

const suggestedIn = (report) =>
  [...renderReport(report).matchAll(/To accept it: (.+)/g)].map(([, entry]) => ({
    ...JSON.parse(entry),
    reason: "It is known.",
  }));

test("the suggested entry for a widening covers neither the narrowing after it, nor the next widening", () => {
  const { folder: cwd, write } = workspace({ "everwire.config.json": { input: "schemas" } });
  const retype = (type) => write({ "schemas/a.keymap.json": { messages: { M: { fields: { n: { key: 0, type } } } } } });
  retype("int16");
  release("v1", { cwd });
  retype("int32");
  const accept = suggestedIn(check({ cwd }));
  expect(accept).toMatchObject([{ field: "M.n", rule: "range-changed", direction: "forward", reader: "v1" }]);
  expect(release("v2", { cwd, accept }).report).toMatchObject({ ok: true, staleAccepts: [] });
  for (const type of ["int16", "int64"]) {
    retype(type);
    expect(check({ cwd, accept }).ok).toBe(false);
  }
});

test("the suggested entry for one version of a type does not cover the others", () => {
  const versions = { 1: { type: "t.V", manifest: "a" }, 2: { type: "t.V", manifest: "b" } };
  const history = ["int64", "int32"].map((type) =>
    configured(
      { "t.proto": protoText(`message V { ${type} n = 1; }`) },
      { contracts: { placed: { versions, write: 2 } } },
    ),
  );
  const entries = suggestedIn(compare(history));
  expect(entries.map(({ manifest }) => manifest)).toEqual(["a", "b"]);
  const report = compare(history, { accept: entries.slice(0, 1) });
  expect(problemsIn(report)).toHaveLength(1);
  expect(findingsOf(report).map(({ accepted, accept }) => accepted ?? accept.manifest)).toEqual(["It is known.", "b"]);
});
