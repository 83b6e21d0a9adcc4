import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import { build } from "../../../support/build.js";
import { everyType, urlConverter } from "../../../support/every-type.js";

// The copy that generated code loads.
const { z } = createRequire(import.meta.url)("zod");
const generate = (files, config) => build(files, { formats: [], emit: ["zod"], ...config });

test.each([
  {},
  { int64: "string", timestamp: "date", wellKnown: "plain", readers: "dotnet" },
  { fields: { "shop.Card.number": { convert: "./url.js#url" }, "shop.Order.wait": { raw: true } } },
])("z.toJSONSchema describes every type under the settings %j", (config) => {
  const { schema, load } = generate({ ...everyType, "url.ts": urlConverter }, config);
  const ajv = new Ajv2020({ strict: false });
  for (const { module, name } of schema.declarations) {
    for (const io of ["input", "output"]) {
      const described = z.toJSONSchema(load(`${module}.zod`)[`${name}Schema`], { io });
      expect(ajv.validateSchema(described), name).toBe(true);
      expect(JSON.stringify(described), name).not.toContain("$unknown");
    }
  }
});

test("a message is an object at the top, as a tool's arguments must be, with the types of its fields", () => {
  const text = `syntax = "proto3"; import "google/protobuf/wrappers.proto";
    message M { uint64 id = 1; double ratio = 2; bytes data = 3; M next = 4; google.protobuf.BoolValue flag = 5; }
    message Odd { string constructor = 1; Odd next = 2; }`;
  const { MSchema, OddSchema } = generate({ "a.proto": text }, { wellKnown: "plain" }).load("a.zod");
  expect(z.toJSONSchema(MSchema)).toMatchObject({
    type: "object",
    required: ["id", "ratio", "data"],
    properties: {
      id: { type: "integer", minimum: 0 },
      ratio: { type: "number" },
      data: { type: "string", contentEncoding: "base64" },
      next: { $ref: "#" },
      flag: { type: "boolean" },
    },
  });
  expect(z.toJSONSchema(OddSchema)).toMatchObject({
    type: "object",
    properties: { constructor: { type: "string" }, next: { $ref: "#" } },
  });
});

test("bytes from another realm are bytes", () => {
  const { load } = generate(
    { "a.proto": 'syntax = "proto3"; message M { bytes data = 1; }' },
    { emit: ["zod", "validate"] },
  );
  const value = { data: runInNewContext("new Uint8Array(1)") };
  expect([load("a.zod").MSchema.safeParse(value).success, load("a.validate").validateM(value).ok]).toEqual([
    true,
    true,
  ]);
});
