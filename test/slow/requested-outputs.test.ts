import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { exportSchema } from "../../codegen/emit/export/index.js";
import { loadProject } from "../../codegen/index.js";
import { Diagnostics } from "../../codegen/model/index.js";
import { build, typeErrors } from "../support/build.js";
import { readCases } from "../support/cases.js";
import { seededRandom } from "../support/fuzz.js";
import { compileWithProtoc, descriptorSetOf } from "../support/protoc.js";
import { repository } from "../support/scratch.js";
import { describeShared, readShared, sharedPath } from "../support/shared.js";

// Views, equality, patches, binding, Zod and export, on schemas that were written elsewhere.

const require = createRequire(import.meta.url);
const everything = { formats: ["json"], emit: ["zod", "equality", "patch", "bind"], views: { log: { allow: ["*"] } } };

function protocErrors(schema) {
  const files = exportSchema(schema, "proto", new Diagnostics());
  const paths = files.map(({ path }) => path);
  if (schema.declarations.length + schema.services.length === 0) return paths.join();
  const { ok, stderr } = compileWithProtoc(Object.fromEntries(files.map(({ path, text }) => [path, text])), paths);
  return ok ? "" : stderr;
}

describe("GitHub's webhooks", () => {
  const source = { ...require("@octokit/webhooks-schemas"), title: "Event" };
  const { project, load, schema } = build({ "event.schema.json": source }, { ...everything, assertFormats: false });

  test("compile", () => {
    expect(typeErrors(project)).toEqual([]);
  });

  test("the examples that the export accepts pass Zod, and equal their clones", () => {
    const [{ text }] = exportSchema(schema, "json-schema", new Diagnostics());
    const ajv = new Ajv2020({ strict: false, validateFormats: false, inlineRefs: false, code: { optimize: false } });
    const isValid = ajv.compile(JSON.parse(text));
    const examples = require("@octokit/webhooks-examples").flatMap((event) => event.examples);
    const accepted = examples.filter((example) => isValid(example));
    expect(accepted).toHaveLength(277);
    const { equalsEvent, cloneEvent } = load("event.equality");
    for (const example of accepted) {
      const value = load("event.json").decodeEvent(JSON.stringify(example));
      expect(load("event.zod").EventSchema.parse(value)).toEqual(value);
      expect(equalsEvent(value, cloneEvent(value))).toBe(true);
    }
  });
});

test("a sample of google-proto-files exports to what protoc compiles", () => {
  const root = join(repository, "node_modules/google-proto-files");
  const paths = readdirSync(join(root, "google"), { recursive: true }).filter((path) => path.endsWith(".proto"));
  const random = seededRandom();
  const sample = Array.from({ length: 60 }, () => `google/${paths.sort()[random(paths.length)]}`);
  const input = sample.filter((path) => descriptorSetOf(root, [path]).ok);
  expect(input.length).toBeGreaterThan(30);
  const { schema } = loadProject({ cwd: root, configFile: false, overrides: { input, include: ["."] } });
  expect(protocErrors(schema)).toBe("");
});

describeShared("shared schemas", () => {
  test("every schema of the JSON Schema suite compiles", () => {
    const folder = "suites/json-schema/tests/draft2020-12";
    const schemas = readdirSync(sharedPath(folder))
      .filter((name) => name.endsWith(".json"))
      .flatMap((name) => JSON.parse(readShared(`${folder}/${name}`)).map(({ schema }) => schema))
      .filter((schema) => !JSON.stringify(schema).includes("localhost:1234"));
    expect(schemas.length).toBeGreaterThan(300);
    // As a property, each schema is reached by the view.
    const holder = { type: "object", properties: { held: { $ref: "held.schema.json" } } };
    const files = schemas.flatMap((schema, index) => {
      const { project } = build(
        { "a.schema.json": holder, "held.schema.json": schema },
        { ...everything, skipUnmatched: true },
      );
      return project.map(({ path, text }) => ({ path: `${index}/${path}`, text }));
    });
    expect(typeErrors(files)).toEqual([]);
  });
});

test("every valid case of the .proto language exports to what protoc compiles", () => {
  const cases = readCases("proto-language");
  const failures = cases
    .filter(({ valid, files }) => valid && !files["a.proto"].includes("message_set_wire_format"))
    .map(({ name, files }) => [name, protocErrors(build(files, { input: ["a.proto"], formats: [] }).schema)]);
  expect(failures.length).toBeGreaterThan(10);
  expect(failures.filter(([, errors]) => errors)).toEqual([]);
});
