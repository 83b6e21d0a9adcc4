import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { exportSchema } from "../../../../codegen/emit/export/index.js";
import { Diagnostics } from "../../../../codegen/model/index.js";
import { build } from "../../../support/build.js";
import { everyType, sampleValues } from "../../../support/every-type.js";

function exported(sources, config = {}) {
  const project = build(sources, { formats: ["json"], ...config });
  const ajv = addFormats(new Ajv2020({ strictTuples: false, allowUnionTypes: true, ownProperties: true }));
  const files = exportSchema(project.schema, "json-schema", new Diagnostics());
  for (const { path, text } of files) ajv.addSchema(JSON.parse(text), path);
  return { ...project, ajv, exports: files };
}

test.each([{}, { naming: "kebab", int64: "number" }])(
  "accepts the JSON of every kind of type with the settings %j",
  (config) => {
    const { schema, load, ajv } = exported(everyType, config);
    for (const [{ module, name, fullName }, value] of sampleValues(schema, 40).filter(([{ imported }]) => !imported)) {
      const validate = ajv.getSchema(`${module}.schema.json#/$defs/${fullName}`);
      validate(JSON.parse(load(`${module}.json`)[`stringify${name}`](value)));
      expect(validate.errors, fullName).toBeNull();
    }
  },
);

describe("an export", () => {
  const { ajv, exports } = exported(everyType);

  test.each([
    ["order.schema.json#/$defs/shop.Order", { totalCents: "1" }, { totalCents: "1.5" }],
    ["order.schema.json#/$defs/shop.Order", { status: 7 }, { status: "LOST" }],
    ["order.schema.json#/$defs/shop.Order", { voucher: "a" }, { voucher: "a", card: {} }],
    ["order.schema.json#/$defs/shop.Order", { flags: { 1: true } }, { flags: { "-1": true } }],
    ["order.schema.json#/$defs/shop.Order", { wait: "1s" }, { wait: { seconds: 1 } }],
    ["job.schema.json", { name: "a" }, {}],
    ["job.schema.json", { name: "a", level: "LOW" }, { name: "a", level: 3 }],
    ["trip.schema.json", { vehicle: { type: "e-bike", gears: 1 } }, { vehicle: { type: "e-bike" } }],
    ["trip.schema.json", { small: 127 }, { small: 128 }],
    ["drawing.schema.json", { shape: { kind: "square", side: 1 } }, { shape: { kind: "circle", side: 1 } }],
  ])("%s takes %j and not %j", (key, valid, invalid) => {
    expect([valid, invalid].map((data) => ajv.validate(key, data))).toEqual([true, false]);
  });

  test("needs no other file", () => {
    const { text } = exports.find(({ path }) => path === "trip.schema.json");
    const alone = addFormats(new Ajv2020()).compile(JSON.parse(text));
    expect([alone({ card: { name: "a" } }), alone({ card: { name: 1 } })]).toEqual([true, false]);
  });
});

test("a schema of an older draft keeps every rule", () => {
  const schema = {
    $schema: "http://json-schema.org/draft-04/schema#",
    type: "object",
    properties: { a: { type: "number", minimum: 0, exclusiveMinimum: true, not: { enum: [3] } }, b: { type: "null" } },
    dependencies: { b: ["a"] },
    additionalProperties: false,
  };
  const { ajv } = exported({ "a.schema.json": schema });
  const verdicts = [{ a: 1, b: null }, { a: 0 }, { a: 3 }, { b: null }, { c: 1 }].map((data) =>
    ajv.validate("a.schema.json", data),
  );
  expect(verdicts).toEqual([true, false, false, false, false]);
});
