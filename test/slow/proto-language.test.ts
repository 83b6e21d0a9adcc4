import { describe, expect, it } from "vitest";
import { languageCases } from "../codegen/sources/proto/support/cases.js";
import { descriptorDifferences } from "../codegen/sources/proto/support/descriptors.js";
import { differences, modelFacts } from "../codegen/sources/proto/support/facts.js";
import { grammaticalFiles, mutatedFiles } from "../codegen/sources/proto/support/random-source.js";
import { read, readSet } from "../codegen/sources/proto/support/read.js";
import { build, typeErrors } from "../support/build.js";
import { fuzzRuns, seededRandom } from "../support/fuzz.js";
import { compileWithProtoc } from "../support/protoc.js";

/** Expects protoc's verdict and facts from the text, and the same from its descriptor set. Gives the verdict. */
function expectAgreement(files) {
  const { ok, crashed, bytes, stderr } = compileWithProtoc(files);
  if (crashed) return undefined;
  const written = read(files);
  const context = [JSON.stringify(files), stderr, ...written.errors].join("\n");
  expect(written.ok, context).toBe(ok);
  if (!ok) return false;
  expect(descriptorDifferences(written, bytes), context).toEqual([]);
  const compiled = readSet(bytes, ["a.proto"]);
  expect(compiled.errors, context).toEqual([]);
  expect(descriptorDifferences(compiled, bytes), context).toEqual([]);
  const isOwn = (name) => !/^(google\.protobuf|pb)\./.test(name);
  expect(modelFacts(compiled, isOwn), context).toEqual(modelFacts(written, isOwn));
  // protobuf-es cannot load a method that takes a map's entry.
  if (written.services.some(({ methods }) => /Entry"/.test(JSON.stringify(methods)))) return true;
  expect(differences(written, bytes, ["a.proto"]), context).toEqual([]);
  return true;
}

describe("protoc", () => {
  it("confirms the verdict of each case, and what is made of the valid ones", () => {
    // protoc refuses a few by crashing.
    for (const { place, files, valid } of languageCases) expect(expectAgreement(files) ?? false, place).toBe(valid);
  });

  it.each([
    ["edited cases", mutatedFiles],
    ["files from the grammar", grammaticalFiles],
  ])("agrees on %s", (_, makeFiles) => {
    const random = seededRandom();
    const verdicts = Array.from({ length: fuzzRuns(300) }, () => expectAgreement(makeFiles(random)));
    expect(verdicts).toEqual(expect.arrayContaining([true, false]));
  });
});

it("generates code that compiles for each valid case", () => {
  const projects = languageCases
    // Those that extend descriptor.proto only define options, and generate the same few types.
    .filter(({ valid, files }) => valid && !files["a.proto"].includes("descriptor.proto"))
    .flatMap(({ place, files }) =>
      build(files, { input: ["a.proto"], emit: ["grpc"] }).files.map(({ path, text }) => ({
        path: `${place.replace(/\W/g, "-")}/${path}`,
        text,
      })),
    );
  expect(typeErrors(projects)).toEqual([]);
});
