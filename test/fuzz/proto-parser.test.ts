import { describe, expect, it } from "vitest";
import { isIdentifier, referencesOf } from "../../codegen/model/index.js";
import { languageCases } from "../codegen/sources/proto/support/cases.js";
import { grammaticalFiles, mutatedFiles } from "../codegen/sources/proto/support/random-source.js";
import { read, readSet } from "../codegen/sources/proto/support/read.js";
import { shop } from "../codegen/sources/proto/support/shop.js";
import { build } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";
import { compileWithProtoc } from "../support/protoc.js";

function damagedFiles(random) {
  const { files } = languageCases[random(languageCases.length)];
  return { ...files, "a.proto": new TextDecoder().decode(mutate(Buffer.from(files["a.proto"]), random)) };
}

function expectSound({ ok, diagnostics, declarations, services }) {
  expect(diagnostics.filter(({ remedy }) => !remedy)).toEqual([]);
  if (!ok) return;
  const ids = new Set(declarations.map(({ id }) => id));
  const ofMethods = services.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output]));
  expect([...declarations.flatMap(referencesOf), ...ofMethods].filter((id) => !ids.has(id))).toEqual([]);
  expect([...declarations, ...services].filter(({ name }) => !isIdentifier(name))).toEqual([]);
}

/** Tries `check` on seeded inputs, and expects both verdicts to come up. */
function fuzz(runs, makeInput, check) {
  const random = seededRandom();
  const verdicts = new Set();
  for (let run = 0; run < runs; run++) {
    const input = makeInput(random);
    try {
      verdicts.add(check(input, run));
    } catch (cause) {
      const shown = input instanceof Uint8Array ? Buffer.from(input).toString("base64") : JSON.stringify(input);
      throw new Error(`Run ${run} failed on ${shown}`, { cause });
    }
  }
  expect(verdicts).toEqual(new Set([true, false]));
}

describe("the .proto reader gives a sound model, or errors with a place and a remedy", () => {
  it.each([
    ["damaged bytes", damagedFiles],
    ["edited tokens", mutatedFiles],
    ["files from the grammar", grammaticalFiles],
  ])("for %s", (_, makeFiles) => {
    fuzz(fuzzRuns(1500, 40), makeFiles, (files, run) => {
      const result = read(files);
      expectSound(result);
      expect(result.diagnostics.filter(({ position }) => !position)).toEqual([]);
      // Generating costs far more than reading.
      if (result.ok && run % 20 === 0) {
        const { files: outputs, load } = build(files, { input: ["a.proto"], emit: ["grpc"] });
        for (const { path } of outputs) load(path.replace(/\.ts$/, ""));
      }
      return result.ok;
    });
  });

  it("for damaged descriptor sets", () => {
    const { bytes } = compileWithProtoc(shop, ["shop/order.proto"]);
    // A changed byte keeps all lengths right, so more of those get past the decoder.
    const damage = (random) => (random(4) ? bytes.with(random(bytes.length), random(128)) : mutate(bytes, random));
    fuzz(fuzzRuns(1500, 40), damage, (damaged) => {
      const result = readSet(damaged);
      expectSound(result);
      return result.ok;
    });
  });
});
