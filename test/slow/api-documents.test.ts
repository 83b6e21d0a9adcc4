import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { examplesOf, parseApi } from "../support/api-examples.js";
import { build, typeErrors } from "../support/build.js";
import { repository } from "../support/scratch.js";
import { describeShared, sharedPath } from "../support/shared.js";

const documentsIn = (folder, extension) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(extension))
    .map((path) => [path.replaceAll("/", "_"), readFileSync(join(folder, path), "utf8")]);

/** Generates each document, and reads and writes its examples. Those that a reader refuses must be invalid. */
function run(documents) {
  const outcomes = { kept: 0, refused: [] };
  const files = documents.flatMap(([name, text], index) => {
    const { schema, load, files } = build({ [name]: text }, { formats: ["json"], emit: ["validate"] });
    for (const { address, label, value } of examplesOf(parseApi(text))) {
      const body = schema.operations.find((one) => one.address === address).bodies.find((one) => one.label === label);
      const type = schema.declarations.find(({ id }) => id === body.type);
      const { decode, encode } = load(`${type.module}.json`)[`${type.name}Codec`];
      let decoded;
      try {
        decoded = decode(Buffer.from(JSON.stringify(value)));
      } catch {
        expect(load(`${type.module}.validate`)[`validate${type.name}`](value).ok).toBe(false);
        outcomes.refused.push(address);
        continue;
      }
      expect(JSON.parse(Buffer.from(encode(decoded)).toString()), `${name} ${address}`).toEqual(value);
      outcomes.kept++;
    }
    return files.map(({ path, text }) => ({ path: `${index}/${path}`, text }));
  });
  expect(typeErrors(files)).toEqual([]);
  return { kept: outcomes.kept, refused: [...new Set(outcomes.refused)] };
}

describe("@readme/oas-examples", () => {
  test.each([
    // The examples of these two are JSON text, in a string where an array or an object belongs.
    ["3.0", { kept: 27, refused: ["PUT /requestBody-primitive-example", "PATCH /requestBody-primitive-example"] }],
    ["3.1", { kept: 10, refused: [] }],
  ])("every document of OpenAPI %s generates and compiles, and its examples survive", (version, expected) => {
    expect(run(documentsIn(join(repository, "node_modules/@readme/oas-examples", version, "json"), ".json"))).toEqual(
      expected,
    );
  });
});

describeShared("the examples of AsyncAPI", () => {
  test("generate and compile, and their examples survive", () => {
    // One has a number as the example of a string, and the other a string for an array.
    const refused = ["adeo-{}-case-study-COSTING-REQUEST-{} CostingRequest", "/ subscriptionStatus"];
    expect(run(documentsIn(sharedPath("real/asyncapi"), ".yml"))).toEqual({ kept: 70, refused });
  });
});
