import { infer } from "everwire/compat";
import { describe, expect, test } from "vitest";
import { build } from "../../support/build.js";
import { object } from "./support.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const cycle = (count, ...values) => times(count, (index) => values[index % values.length]);
const text = { type: "string" };
const integer = { type: "integer" };
const dictionary = (additionalProperties) => ({ type: "object", additionalProperties });
const tagged = (name, tag, properties) =>
  object({ [name]: { const: tag }, ...properties }, [name, ...Object.keys(properties)]);

/** The schema of the property `x`, which has each of these texts. The generated reader must give each back as it was. */
async function schemaOf(texts) {
  const { schemas, groups } = await infer(texts.map((each) => `{"manifest":"A","payload":{"x":${each}}}`));
  const [{ schema }] = schemas;
  const { decodeA, stringifyA } = build({ "a.schema.json": schema }, { formats: ["json"] }).load("a.json");
  const exactly = (json) => JSON.parse(json.replace(/(?<!["\d.])-?\d{16,}(?!["\d.])/g, '"digits $&"'));
  for (const each of new Set(texts))
    expect(exactly(stringifyA(decodeA(`{"x":${each}}`, { unknown: "reject" }))).x).toEqual(exactly(each));
  expect(groups).toEqual([]);
  return schema.properties.x;
}

const patched = ["firstName", "lastName", "city", "zip", "street", "phone", "bio", "title"];
const free = { description: expect.any(String) };

describe("the inferred type", () => {
  test.each([
    [
      "optional and nullable fields",
      [
        { a: 1, b: null },
        { a: 2, b: "x", c: true },
      ],
      object({ a: integer, b: { type: ["string", "null"] }, c: { type: "boolean" } }, ["a", "b"]),
    ],
    ["whole and other numbers", [1, 1.5], { type: "number" }],
    ["a type that drifted", [1.5, "2.50"], { ...free, type: ["number", "string"], pattern: expect.any(String) }],
    ["one value, or a list of them", ["a", ["b"]], { ...free, type: ["array", "string"], items: text }],
    ["only null", [null], free],
    ["only empty lists", [[]], { type: "array" }],
    ["times", ["2020-01-31T10:00:00Z", "2020-01-31T10:00:00.5+01:00"], { ...text, format: "date-time" }],
    ["a day that is none", ["2020-01-31", "2020-02-31"], text],
    ["uuids", ["123e4567-e89b-12d3-a456-426614174000", null], { type: ["string", "null"], format: "uuid" }],
    ["a few words, seen a few times", cycle(12, "open", "paid"), text],
    [
      "a few words, seen often",
      cycle(200, "paid", "open", null),
      { type: ["string", "null"], enum: ["open", "paid", null] },
    ],
    ["a common word among rare ones", [...cycle(100, "a", "b"), "c", "d", "e"], text],
    ["ids as keys", [{ 17: 1, 18: 2 }, { 19: 3 }], dictionary(integer)],
    ["currencies as keys", [{ EUR: 1, USD: 2 }, { GBP: 3 }], dictionary(integer)],
    [
      "words that come and go as keys",
      times(40, (index) => ({ [`${"abcdefghijkl"[index % 12]}word`]: "a" })),
      dictionary(text),
    ],
    [
      "more keys than an object has",
      times(600, (index) => ({
        [index.toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])]: index % 2 ? 1 : null,
      })),
      dictionary({ type: ["integer", "null"] }),
    ],
    [
      "a patch, whose fields come and go",
      cycle(40, ...patched.map((name) => ({ [name]: "a" }))),
      { type: "object", properties: Object.fromEntries(patched.map((name) => [name, text])) },
    ],
    ["the key $unknown", [{ $unknown: 1 }], dictionary(integer)],
    [
      "odd names",
      [JSON.parse('{"__proto__":1,"constructor":2,"+1":3}')],
      object(JSON.parse('{"__proto__":{"type":"integer"},"constructor":{"type":"integer"},"+1":{"type":"integer"}}'), [
        "__proto__",
        "constructor",
        "+1",
      ]),
    ],
    [
      "a union with a usual tag",
      [{ type: "card", last4: "1" }, { type: "cash" }],
      { oneOf: [tagged("type", "card", { last4: text }), tagged("type", "cash", {})] },
    ],
    [
      "a union with any tag, and null",
      cycle(60, { via: "sms", to: 1 }, { via: "mail", to: "a" }, null),
      {
        anyOf: [
          { oneOf: [tagged("via", "mail", { to: text }), tagged("via", "sms", { to: integer })] },
          { type: "null" },
        ],
      },
    ],
    [
      "a union whose cases differ further in",
      [
        { kind: "a", data: { n: 1 } },
        { kind: "b", data: { s: "" } },
      ],
      {
        oneOf: [
          tagged("kind", "a", { data: object({ n: integer }, ["n"]) }),
          tagged("kind", "b", { data: object({ s: text }, ["s"]) }),
        ],
      },
    ],
    [
      "a word that decides nothing",
      [
        { type: "a", n: 1 },
        { type: "b", n: 2 },
      ],
      object({ type: text, n: integer }, ["type", "n"]),
    ],
    ["a name that is no tag", [{ who: "ann", n: 1 }, { who: "bob" }], object({ who: text, n: integer }, ["who"])],
  ])("of %s", async (_, values, expected) => {
    expect(await schemaOf(values.map((value) => JSON.stringify(value)))).toEqual(expected);
  });

  test.each([
    [["1", "-9007199254740993"], { ...integer, format: "int64" }],
    [["18446744073709551615"], { ...integer, format: "uint64" }],
    [["18446744073709551615", "-1"], free],
    [["9007199254740993", "1.5"], free],
    [["123456789012345678901234567890"], free],
    [["1.0", "1e3"], { type: "number" }],
  ])("of the numbers %j", async (texts, expected) => {
    expect(await schemaOf(texts)).toEqual(expected);
  });
});

test("manifests become contracts, whose names never clash", async () => {
  const manifests = [
    "OrderCreated",
    "order_created",
    "paid.v1",
    "paid.v2",
    "Shop.Refund.V3",
    "注文",
    "../../etc",
    "contracts",
  ];
  const { schemas, contracts } = await infer(manifests.map((manifest) => ({ manifest, payload: { id: 1 } })));
  expect(contracts).toMatchObject({
    "order-created": { versions: { 1: { type: "OrderCreated", manifest: "OrderCreated" } } },
    paid: { versions: { 1: "PaidV1", 2: "PaidV2" }, write: 2 },
    "shop-refund": { versions: { 3: { manifest: "Shop.Refund.V3" } } },
  });
  expect(schemas.filter(({ path }) => !/^[a-z\d-]+\.schema\.json$/.test(path))).toEqual([]);
  const { schema } = build(Object.fromEntries(schemas.map(({ path, schema }) => [path, schema])), { contracts });
  expect(schema.contracts.flatMap(({ versions }) => versions.map(({ manifest }) => manifest)).sort()).toEqual(
    manifests.sort(),
  );
});

test("it says what no schema reads, or reads in full", async () => {
  const payloads = [
    '{"a":1,"a":2}',
    '{"b":1e999}',
    `${"[".repeat(200)}${"]".repeat(200)}`,
    '{"c":0.12345678901234567890123}',
  ];
  const { groups, rounded } = await infer([
    ...payloads.map((each) => `{"manifest":"A","payload":${each}}`),
    { manifest: "B", base64: "CAE=" },
    "oops",
  ]);
  expect(groups.map(({ kind, ids }) => [kind, ids])).toEqual([
    ["bad-row", [6]],
    ["rejects", [1, 2, 3]],
    ["not-json", [5]],
  ]);
  expect(rounded).toEqual(["A.c"]);
});
