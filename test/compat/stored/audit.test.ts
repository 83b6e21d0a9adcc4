import { audit, mergeAudits, release, renderAudit } from "everwire/compat";
import { describe, expect, test } from "vitest";
import { fromHex } from "../../support/build.js";
import { seededRandom } from "../../support/fuzz.js";
import { base64, object, order, outline, shop, shopSteps, store, up } from "./support.js";

const secret = "s3cr3t";
const cases = [object({ type: { const: "card" } }, ["type"]), object({ type: { const: "cash" } }, ["type"])];
const colour = { enum: ["red", "blue"] };
const sources = {
  "event.schema.json": {
    title: "Event",
    ...object({
      total: { type: "integer" },
      colour,
      lines: { type: "array", items: object({ count: { type: "integer" }, colour }) },
      rates: { type: "object", additionalProperties: object({ rate: { type: "number" } }) },
      payment: { oneOf: cases },
      either: { anyOf: [{ type: "integer" }, object({ colour })] },
    }),
  },
  "note.proto": `syntax = "proto3"; enum Level { LOW = 0; HIGH = 1; }
    message Note { string text = 1; Level level = 2; repeated Note replies = 3; oneof body { Note quote = 4; } }`,
};
const formats = { 1: "Note", 2: { type: "Note", format: "msgpack" }, 3: { type: "Note", format: "json" } };
const config = { contracts: { event: { versions: { 1: "Event" } }, note: { versions: formats, write: 1 } } };
const event = (payload) => ({ manifest: "event.v1", payload });
const note = (version, hex) => ({ manifest: `note.v${version}`, base64: base64(fromHex(hex)) });

const planted = [
  [event({ total: secret }), "rejects Event.total"],
  [event({ total: 8642.5 }), "rejects Event.total"],
  [event({ lines: [{}, { count: secret }] }), "rejects Event.lines[].count"],
  [event({ rates: { [secret]: { rate: null } } }), "rejects Event.rates[*].rate"],
  [event({ colour: secret }), "unknown-value Event.colour"],
  [event({ lines: [{ colour: secret }, { colour: "green" }] }), "unknown-value Event.lines[].colour"],
  [event({ payment: { type: secret } }), "unknown-value Event.payment"],
  [event({ either: { colour: secret } }), "unknown-value Event.either.colour"],
  [event({ payment: { type: "card", last4: secret } }), "unknown-field Event.payment.last4"],
  [event({ rates: { [secret]: { gift: 1 } } }), "unknown-field Event.rates[*].gift"],
  [event({ [`${secret}@example.com`]: 1 }), "unknown-field Event[*]"],
  [note(1, "10 07"), "unknown-value Note.level"],
  [note(1, "1a 04 22 02 48 01"), "unknown-field Note.replies[].quote.#9"],
  [note(1, "08 01"), "unknown-value Note.text"],
  [note(1, "0a 05 61"), "rejects Note.text"],
  [note(2, "81 02 07"), "unknown-value Note.level"],
  [note(2, "81 09 07"), "unknown-field Note.#9"],
  [{ manifest: "note.v3", payload: { level: secret } }, "unknown-value Note.level"],
  [{ manifest: "note.v3", payload: { quote: { text: 8642 } } }, "rejects Note.quote.text"],
  [{ manifest: "note.v1", payload: {} }, "rejects Note"],
  [{ manifest: "note.v9", payload: {} }, "unknown-manifest "],
  [`{"manifest":"event.v1","payload":{"total":${secret}}}`, "bad-row "],
];

describe("an audit", () => {
  test("finds each planted fault, once for its record, and prints nothing that was stored", async () => {
    const { options } = store(sources, config);
    const rows = planted.map(([row]) => row);
    const report = await audit([...rows, event({ total: 1, colour: "red", either: 1 }), note(1, "10 01")], options);
    const found = rows.map((_, index) =>
      report.groups.filter(({ ids }) => ids.includes(index + 1)).map(({ kind, path }) => `${kind} ${path}`),
    );
    expect(found).toEqual(planted.map(([, expected]) => [expected]));
    expect(report.groups.reduce((sum, { records }) => sum + records, 0)).toBe(rows.length);
    expect([report.ok, report.records]).toEqual([false, rows.length + 2]);
    for (const form of ["text", "json", "markdown", "html"])
      expect(renderAudit(report, form)).not.toMatch(/s3cr3t|8642/);
    expect(renderAudit(await audit(rows, { ...options, showValues: true }))).toContain(secret);
  });

  test("passes with unknown fields, and counts the versions that nothing has", async () => {
    const rows = [{ id: "b", ...event({ gift: true }) }, { id: "a", ...event({ gift: false }) }, note(2, "80")];
    expect(await audit(rows, store(sources, config).options)).toEqual({
      version: 1,
      ok: true,
      records: 3,
      manifests: Object.entries({ "event.v1": 2, "note.v1": 0, "note.v2": 1, "note.v3": 0 }).map(
        ([manifest, records]) => ({ manifest, records }),
      ),
      groups: [
        {
          kind: "unknown-field",
          manifest: "event.v1",
          path: "Event.gift",
          records: 2,
          ids: ["a", "b"],
          message: "the schema has no such field",
        },
      ],
    });
  });

  test("reads as the application does, with its numbers and converters", async () => {
    const converter = `export const code = { read(text: string) { if (!text) throw new Error("empty"); return text; }, write: String };`;
    const { options } = store(
      { "a.proto": 'syntax = "proto3"; message A { int64 count = 1; string code = 2; }', "code.ts": converter },
      {
        contracts: { a: { versions: { 1: "A" }, format: "json" } },
        fields: { "A.count": { int64: "number" }, "A.code": { convert: "./code.js#code" } },
      },
    );
    const rows = [{ count: "9007199254740993", code: "a" }, { code: "" }, { code: "a" }].map((payload) => ({
      manifest: "a.v1",
      payload,
    }));
    expect(outline(await audit(rows, options))).toEqual(["rejects A.code ×1", "rejects A.count ×1"]);
  });

  test("keeps the user's text out of the markup", async () => {
    const report = await audit(
      [{ id: "<b>|`\u001b", manifest: "<script>|`", payload: {} }],
      store(sources, config).options,
    );
    expect(renderAudit(report, "html")).not.toMatch(/<script|<b>/);
    expect(renderAudit(report, "markdown")).toContain("`` <script>\\|` ``");
    expect(renderAudit(report)).not.toContain("\u001b");
  });
});

describe("against a release", () => {
  const proto = (body) => ({ "a.proto": `syntax = "proto3"; ${body}` });
  const contracts = (format) => ({ contracts: { a: { versions: { 1: "A" }, format } } });

  test.each([
    [
      "protobuf",
      "message A { int32 n = 1; }",
      "message A { sint32 n = 1; }",
      [{ n: 5 }, { n: 0 }],
      ["corrupts A.n ×1"],
    ],
    [
      "protobuf",
      "message A { int64 n = 1; }",
      "message A { int32 n = 1; }",
      [{ n: 5n }, { n: 2n ** 40n }],
      ["corrupts A.n ×1"],
    ],
    ["protobuf", "message A { int32 n = 1; }", "message A { int64 count = 1; }", [{ n: 5 }], []],
    [
      "msgpack",
      "message A { int32 a = 1; int32 b = 2; }",
      "message A { int32 a = 2; int32 b = 1; }",
      [
        { a: 1, b: 2 },
        { a: 3, b: 3 },
      ],
      ["corrupts A.a ×1", "corrupts A.b ×1"],
    ],
    [
      "json",
      "message A { int32 n = 1; }",
      "message A { int32 count = 1; }",
      [{ n: 5 }],
      ["corrupts A.n ×1", "unknown-field A.n ×1"],
    ],
  ])("in %s, %s becomes %s", async (format, before, after, values, expected) => {
    const project = store(proto(before), contracts(format));
    const contract = project.code().load("contracts").createAContract();
    const rows = values.map((value) => ({ manifest: "a.v1", base64: base64(contract.serialize(value).bytes) }));
    release("r1", project.options);
    project.change(proto(after));
    expect(outline(await audit(rows, { ...project.options, against: "r1" }))).toEqual(expected);
  });

  test("a field that was unknown then has lost no meaning, and a wrong label is named", async () => {
    const project = store(proto("message A { int32 a = 1; }"), contracts("json"));
    release("r1", project.options);
    project.change(proto("message A { int32 a = 1; int32 b = 2; }"));
    const rows = [{ manifest: "a.v1", payload: { a: 1, b: 2 } }];
    expect(outline(await audit(rows, { ...project.options, against: "r1" }))).toEqual([]);
    await expect(audit(rows, { ...project.options, against: "r2" })).rejects.toThrow(
      'no release "r2". Choose one of r1.',
    );
  });
});

test("with steps, it reports a throw and a result of the wrong type, and gives each step the row's context", async () => {
  const upgrade = (value, context) => {
    if (context?.refuse) throw new Error(secret);
    return { ...up(value), ...(value.coupon && { cents: 1.5 }) };
  };
  const replace = () => [{ contract: "added", value: { sku: "a", count: -1 } }];
  const rows = [
    order(1),
    { ...order(2), context: { refuse: true } },
    order(3, { coupon: "A" }),
    { id: 4, manifest: "changed.v1", payload: {} },
  ];
  const report = await audit(rows, {
    ...store(shop.sources, shop.config).options,
    steps: shopSteps({ upgrade, replace }),
  });
  expect(report.groups.map(({ kind, path, ids }) => [kind, path, ids])).toEqual([
    ["step-failed", "Moved.count", [4]],
    ["step-failed", "Order", [2]],
    ["step-failed", "Placed.cents", [3]],
  ]);
  expect(JSON.stringify(report)).not.toContain(secret);
});

test("merged reports are what one run gives, also past the bounds on paths and manifests", async () => {
  const { options } = store(sources, config);
  const random = seededRandom();
  const letters = () => Array.from({ length: 3 }, () => String.fromCharCode(97 + random(26))).join("");
  const makers = [
    () => planted[random(planted.length)][0],
    () => event({ [letters()]: 1 }),
    () => ({ manifest: letters(), payload: 1 }),
    () => "oops",
  ];
  const rows = Array.from({ length: 4000 }, () => makers[random(4)]()).map((row) =>
    typeof row === "string" || random(4) === 0 ? row : { ...row, id: random(2) ? random(1e6) : letters() },
  );
  const run = (some) => audit(some, { ...options, showValues: true });
  const [whole, ...parts] = await Promise.all([rows, rows.slice(0, 7), rows.slice(7, 3100), rows.slice(3100)].map(run));
  expect(whole.groups.filter(({ manifest, path }) => manifest === "(others)" || path === "(others)")).toHaveLength(2);
  expect(JSON.stringify(mergeAudits([mergeAudits(parts.slice(0, 2)), parts[2]]))).toBe(JSON.stringify(whole));
});
