import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { build, typeErrors } from "../../../support/build.js";
import { everyType, sampleValues, urlConverter } from "../../../support/every-type.js";
import { describeShared, readShared, sharedPath } from "../../../support/shared.js";

const generate = (files, config) => build(files, { formats: [], emit: ["zod"], ...config });
const schemaOf = (schema, config) =>
  generate({ "a.schema.json": { ...schema, title: "A" } }, config).load("a.zod").ASchema;
const pathsOf = (result) => result.error?.issues.map(({ path }) => path.join("."));

test.each([{}, { int64: "string", timestamp: "date" }, { int64: "number" }])(
  "every value parses to itself with the settings %j",
  (config) => {
    const { schema, load } = generate(everyType, config);
    for (const [{ module, name }, value] of sampleValues(schema, 25)) {
      expect(load(`${module}.zod`)[`${name}Schema`].parse(value)).toEqual(value);
    }
  },
);

describe("a value that the writers would refuse", () => {
  const fields = { "shop.Card.number": { convert: "./url.js#url" }, "shop.Order.wait": { raw: true } };
  const { load } = generate({ ...everyType, "url.ts": urlConverter }, { fields });

  test.each([
    ["Order", { totalCents: 1 }, "totalCents"],
    ["Order", { totalCents: 2n ** 63n }, "totalCents"],
    ["Order", { status: 7 }, "status"],
    ["Order", { items: [{ sku: "a", quantity: -1 }] }, "items.0.quantity"],
    ["Order", { flags: { "-1": true } }, "flags.-1"],
    ["Order", { flags: { x: true } }, "flags.x"],
    ["Order", { payment: { case: "voucher", value: 1 } }, "payment.value"],
    ["Order", { payment: { case: "card", value: { number: "a", holder: "" } } }, "payment.value.number"],
    ["Order", { placed: { seconds: 0n, nanos: -1 } }, "placed.nanos"],
    ["Order", { wait: { seconds: 0n, nanos: 0 } }, "wait.format"],
    ["Object", { constructor: 1 }, "constructor"],
    ["Trip", { id: "1" }, "id"],
    ["Trip", { small: 128 }, "small"],
    ["Trip", { fare: "1e3" }, "fare"],
    ["Trip", { length: { seconds: 1n, nanos: -1 } }, "length"],
    ["Trip", { vehicle: { type: "van", plate: 1, load: 1 } }, "vehicle.plate"],
  ])("fails with its path: %s %o", (name, init, path) => {
    const module = name === "Trip" ? "trip" : "order";
    const value = load(module)[`create${name}`](init);
    expect(pathsOf(load(`${module}.zod`)[`${name}Schema`].safeParse(value))).toContain(path);
  });
});

test.each([
  [{ type: "integer", minimum: 1, exclusiveMaximum: 9, multipleOf: 2 }, [2, 8], [0, 3, 10, 2.5]],
  [{ type: "integer", format: "int64", minimum: 0.5, maximum: 9.5, multipleOf: 1.5 }, [3n, 9n], [0n, 2n, 12n]],
  [{ type: "string", minLength: 2, maxLength: 2, pattern: "^\\p{L}|/" }, ["é🙂", "1/"], ["é", "abc", "12"]],
  [
    { type: "array", items: {}, maxItems: 2, uniqueItems: true },
    [[{ a: 1 }, { a: 2 }]],
    [
      [{ a: 1 }, { a: 1 }],
      [1, 2, 3],
    ],
  ],
  [{ type: "object", minProperties: 1, maxProperties: 1 }, [{ a: 1 }], [{}, { a: 1, b: 2 }]],
  [{ type: "object", properties: { a: {} }, additionalProperties: false }, [{ a: 1 }], [{ b: 1 }]],
  [
    { type: "object", properties: { a: {} }, patternProperties: { "^x": { type: "null" } } },
    [{ x: null, b: 1 }],
    [{ x: 1 }],
  ],
])("checks %j", (source, valid, invalid) => {
  const schema = schemaOf(source);
  expect(valid.map((value) => schema.parse(value))).toEqual(valid);
  expect(invalid.filter((value) => schema.safeParse(value).success)).toEqual([]);
});

test("formats follow the draft, unless the setting says otherwise", () => {
  const email = { type: "string", format: "email" };
  const draft7 = { ...email, $schema: "http://json-schema.org/draft-07/schema#" };
  const takes = (source, config) => schemaOf(source, config).safeParse("no address").success;
  expect([takes(email), takes(email, { assertFormats: true })]).toEqual([true, false]);
  expect([takes(draft7), takes(draft7, { assertFormats: false })]).toEqual([false, true]);
});

test("a keyword that Zod does not check gets a notice", () => {
  const { notices } = generate({ "a.schema.json": { type: "string", not: { const: "a" } } });
  expect(notices).toMatchObject([{ message: "The Zod schema of A does not check not.", position: { line: 1 } }]);
});

test("files may refer to each other", () => {
  const file = (other) => ({
    type: "object",
    properties: { next: { $ref: `${other}.schema.json` }, n: { type: "null" } },
  });
  const { ASchema } = generate({ "a.schema.json": file("b"), "b.schema.json": file("a") }).load("a.zod");
  expect(pathsOf(ASchema.safeParse({ next: { next: { n: 1 } } }))).toEqual(["next.next.n"]);
});

test("the inferred type is the generated one", () => {
  const text = `
    import type { z } from "zod";
    import type { Order } from "./generated/order.js";
    import { OrderSchema } from "./generated/order.zod.js";
    export const there = (order: Order): z.infer<typeof OrderSchema> => order;
    export const back = (input: unknown): Order => OrderSchema.parse(input);
    export const wrong = (input: unknown): number => OrderSchema.parse(input).totalCents;`;
  const errors = typeErrors([...generate(everyType).project, { path: "use.ts", text }], "typescript-5");
  expect(errors).toEqual([expect.stringMatching(/'bigint' is not assignable to type 'number'/)]);
});

describeShared("the official JSON Schema suite", () => {
  test("no valid instance is refused", () => {
    const folder = "suites/json-schema/tests/draft2020-12";
    const groups = readdirSync(sharedPath(folder))
      .filter((name) => name.endsWith(".json"))
      .flatMap((name) => JSON.parse(readShared(`${folder}/${name}`)))
      .filter(({ schema }) => typeof schema === "object" && !JSON.stringify(schema).includes("localhost:1234"));
    expect(groups.length).toBeGreaterThan(300);
    const refused = groups.flatMap(({ schema, description, tests }) => {
      const parser = schemaOf(schema);
      const wronged = tests.filter(({ valid, data }) => valid && !parser.safeParse(data).success);
      return wronged.map((one) => `${description}: ${one.description}`);
    });
    expect(refused).toEqual([]);
  });
});
