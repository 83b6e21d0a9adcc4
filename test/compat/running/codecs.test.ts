import { expect, test } from "vitest";
import { formats } from "../../../codegen/model/index.js";
import { openRevision } from "../../../compat/matching/revision.js";
import { Codecs } from "../../../compat/running/codecs.js";
import { build } from "../../support/build.js";
import { seededRandom } from "../../support/fuzz.js";
import { filesOf, SchemaMaker } from "../random-schema.js";
import { proto } from "../support.js";

/** Each function by its name. What a module calls its own constants and imports is up to the module. */
function functionsIn(files, format) {
  const text = files
    .filter(({ path }) => path.endsWith(`.${format}.ts`))
    .map((file) => file.text)
    .join("\n");
  return [...text.matchAll(/^export function ([\w$]+)\(.*?^\}$/gms)].map(([whole, name]) => [
    name,
    whole.replace(/\$\d*/g, "").replace(/\b([a-z]+)\d+\b/g, "$1"),
  ]);
}

const nested = (label) =>
  proto("optional A a = 1;", `message A { optional B b = 1; } message B { ${label} int32 n = 1; }`, "proto2");
const histories = [
  [nested("optional"), nested("required")],
  ...[1, 2, 3, 4, 5, 6].map((seed) => {
    const maker = new SchemaMaker(seededRandom(seed));
    const outline = maker.outline();
    return [outline, maker.mutated(outline)].map(filesOf);
  }),
];

test.each(["speed", "size"])("the check runs the functions that `generate` writes for %s", (optimize) => {
  let compared = 0;
  for (const history of histories) {
    // The second revision gets whatever of the first one's code the check takes to be the same.
    const codecs = new Codecs(optimize);
    for (const { schema, files } of history.map((sources) => build(sources, { optimize }))) {
      const revision = openRevision("r", schema);
      for (const format of formats) {
        const shipped = new Map(functionsIn(files, format));
        const own = schema.declarations.filter(({ id, kind }) => kind !== "enum" && codecs.has(revision, id, format));
        const run = own.flatMap(({ id }) =>
          ["readers", "writers", undefined].map((half) => codecs.fileOf({ revision, id, format }, half)),
        );
        for (const [name, text] of functionsIn(run, format)) {
          expect(text).toBe(shipped.get(name));
          compared++;
        }
      }
    }
  }
  expect(compared).toBeGreaterThan(500);
});
