import { expect, test } from "vitest";
import { compare, configured, findingsOf, jsonSchema, keyMap, notesIn, problemsIn, proto } from "../support.js";

const string = { type: "string" };
const withEnum = (body, fields = "S s = 1;") => proto(fields, `enum S { NONE = 0; PAID = 1; ${body} }`);

test("removing an enum value corrupts stored JSON", () => {
  const report = compare([withEnum("REFUNDED = 2;"), withEnum("reserved 2;")]);
  expect(report.cells.filter(({ verdict }) => verdict !== "safe")).toMatchObject([
    { format: "json", direction: "backward", verdict: "corrupts" },
  ]);
  expect(findingsOf(report)[0].witness).toMatchObject({
    text: '{"s":"REFUNDED"}',
    differences: [{ read: "NONE (0)" }],
  });
});

test("adding one makes one note, however many fields use it, which says what older JSON readers see", () => {
  const fields = "S a = 1; repeated S b = 2; message Part { S c = 1; } Part part = 3;";
  const history = [withEnum("", fields), withEnum("REFUNDED = 2;", fields)];
  for (const mode of ["full", "backward", "forward"]) {
    expect(compare(history, { mode })).toMatchObject({
      ok: true,
      notes: [{ rule: "enum-value-added", type: "t.S", message: expect.stringContaining("In JSON they see NONE") }],
    });
  }
});

test("`rules` sets the level of a note, and `accept` covers an error", () => {
  const history = [withEnum(""), withEnum("REFUNDED = 2;")];
  const at = (level, accept) => compare(history, { rules: { "enum-value-added": level }, accept });
  expect(at("off")).toMatchObject({ ok: true, notes: [] });
  expect(at("error")).toMatchObject({ ok: false, notes: [{ level: "error" }] });
  expect(at("error", [{ rule: "enum-value-added", reason: "Told them." }])).toMatchObject({
    ok: true,
    notes: [{ accepted: "Told them." }],
    staleAccepts: [],
  });
});

const stored = (fields) => configured(proto(fields), { contracts: { placed: { versions: { 1: "t.M" } } } });

test.each([
  ["a property without a key is removed", [jsonSchema({ a: string, b: string }), jsonSchema({ a: string })], "M.b"],
  ["it is renamed", [jsonSchema({ b: string }), jsonSchema({ c: string })], "M.b"],
  [
    "a field of a contract is replaced",
    [stored("int32 cents = 1;"), stored("reserved 1; int64 units = 2;")],
    "t.M.cents",
  ],
])("when %s, a note says that the stored values are no longer read", (_, history, field) => {
  expect(compare(history)).toMatchObject({
    ok: true,
    notes: [{ rule: "field-removed", field, message: expect.stringContaining("stored values are no longer read") }],
  });
});

test("a field that several objects are combined from makes one note", () => {
  const combined = (properties) => {
    const variant = (name) => ({ allOf: [{ $ref: "#/$defs/Base" }, { properties: { [name]: string } }] });
    return jsonSchema(
      { x: variant("x"), y: variant("y"), z: { $ref: "#/$defs/Base" } },
      { $defs: { Base: { type: "object", properties } } },
    );
  };
  expect(compare([combined({ a: string, b: string }), combined({ a: string })]).notes).toHaveLength(1);
});

test.each([
  ["a number", [proto("reserved 2, 5 to 9;"), proto("reserved 5 to 7;")], "2, 8 to 9"],
  ["a name", [proto('reserved "price";'), proto("")], '"price"'],
  ["an enum's number", [withEnum("reserved 2;"), withEnum("")], "2"],
  [
    "a key",
    [{ reserved: [3] }, {}].map((rest) => ({ "t.keymap.json": { messages: { M: { fields: {}, ...rest } } } })),
    "3",
  ],
])("deleting the reservation of %s is noted", (_, history, freed) => {
  expect(compare(history).notes).toMatchObject([
    { rule: "reservation-removed", message: expect.stringContaining(`no longer reserves ${freed},`) },
  ]);
});

test("using a reserved number is noted, and fails where history shows the earlier field", () => {
  const history = [proto("int32 price = 2;"), proto("reserved 2;"), proto("int32 weight = 2;")];
  expect(notesIn(compare(history.slice(1)))).toEqual(["t.M.weight reserved-key-used"]);
  expect(problemsIn(compare(history))).toContain("backward t.M.weight key-reused corrupts");
  expect(notesIn(compare([withEnum("reserved 2;"), withEnum("VOID = 2;")]))).toContain("t.M.s reserved-key-used");
});

test("a new member of a oneof is noted, and a new oneof is not", () => {
  expect(
    notesIn(compare([proto("oneof o { string a = 1; }"), proto("oneof o { string a = 1; string b = 2; }")])),
  ).toEqual(["t.M.b oneof-member-added"]);
  expect(notesIn(compare([proto(""), proto("oneof o { string a = 1; string b = 2; }")]))).toEqual([]);
});

test("a wide enum cannot renumber a value", () => {
  const flags = (high) => keyMap({ f: { key: 0, type: "F" } }, { enums: { F: { None: 0, High: high } } });
  expect(problemsIn(compare([flags(2 ** 40), flags(2 ** 41)]))).toContain("backward t.M.f enum-renumbered corrupts");
});
