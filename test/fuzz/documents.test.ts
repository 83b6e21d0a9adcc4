import { expect, test } from "vitest";
import { stringify } from "yaml";
import { parseConfig } from "../../codegen/config/index.js";
import { Diagnostics } from "../../codegen/model/index.js";
import { decodeText } from "../../codegen/project/decode-text.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";

const shared = { int64: "number", aliases: ["é"] };
const config = {
  input: ["a"],
  fields: { "a.*": shared, b: shared },
  contracts: { c: { versions: { 1: "A" }, write: 1 } },
};

test.each([
  ["config.json", `// A comment.\n${JSON.stringify(config, null, 1)}`],
  ["config.yaml", `# A comment.\n${stringify(config)}`],
])("a damaged %s is read, or refused with a place", (path, sample) => {
  const random = seededRandom();
  for (let run = 0; run < fuzzRuns(1000, 20); run++) {
    const diagnostics = new Diagnostics();
    const text = decodeText(mutate(Buffer.from(sample), random), path, diagnostics);
    const parsed = parseConfig({ path, location: path, text }, diagnostics);
    const isPlaced = diagnostics.all.every(({ position }) => position.line >= 1 && position.column >= 1);
    expect((parsed !== undefined || diagnostics.failed) && isPlaced, text).toBe(true);
  }
});
