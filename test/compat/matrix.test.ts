import { describe, expect, test } from "vitest";
import {
  cellsOf,
  compare,
  configured,
  findingsOf,
  jsonSchema,
  keyMap,
  proto,
  protoText,
  verdictOf,
} from "./support.js";

const rulesOf = (report, wanted) => [...new Set(findingsOf(report, wanted).map(({ rule }) => rule))];
const fromFirst = { writer: "r1", reader: "current" };

describe("history", () => {
  test("every revision meets every other, and only today's cells count", () => {
    const report = compare([proto("int64 a = 1;"), proto("int32 a = 1;"), proto("int64 a = 1;")], {
      formats: ["protobuf"],
    });
    expect(
      report.cells.map(({ writer, reader, verdict, counts }) => `${writer} ${reader} ${verdict} ${counts}`),
    ).toEqual([
      "r1 current safe true",
      "current r1 safe true",
      "r2 current safe true",
      "current r2 corrupts true",
      "r1 r2 corrupts false",
      "r2 r1 safe false",
    ]);
  });

  test.each([
    [
      "field number",
      ["string a = 1; int32 price = 2;", "string a = 1;", "string a = 1; int32 weight = 2;"].map((body) => proto(body)),
      "key-reused",
    ],
    [
      "key",
      [{ price: { key: 1, type: "int32" } }, {}, { weight: { key: 1, type: "int32" } }].map((fields) => keyMap(fields)),
      "key-reused",
    ],
    [
      "enum number",
      ["PAID = 1;", "", "VOID = 1;"].map((body) => proto("E e = 1;", `enum E { NONE = 0; ${body} }`)),
      "enum-renumbered",
    ],
  ])("a %s that was dropped in between is reused, however much later", (_, [first, gap, last], rule) => {
    const report = compare([first, gap, gap, gap, last]);
    for (const format of ["protobuf", "msgpack"]) {
      expect(findingsOf(report, { ...fromFirst, format })).toMatchObject([{ rule, verdict: "corrupts" }]);
      expect(verdictOf(compare([first, last]), { format })).toBe("safe");
    }
    // JSON has names: nothing is misread there, but a name that an enum has lost is not read at all.
    expect(rulesOf(report, { ...fromFirst, format: "json" })).toEqual(rule === "key-reused" ? [] : ["enum-renumbered"]);
  });

  test("a field that comes back under its own name and number is safe", () => {
    expect(compare([proto("int32 a = 1;"), proto(""), proto("int32 a = 1;")]).ok).toBe(true);
  });

  test("a rename through aliases passes at each step", () => {
    const aliased = (name, alias) =>
      configured(proto(`string ${name} = 1;`), { fields: { [`t.M.${name}`]: { aliases: [alias] } } });
    expect(compare([proto("string a = 1;"), aliased("a", "b")]).ok).toBe(true);
    expect(compare([aliased("a", "b"), aliased("b", "a")]).ok).toBe(true);
  });
});

describe("findings", () => {
  test("name the field, its line, the smallest witness and the safe way", () => {
    const order = (type) => ({
      "t.proto": protoText(
        `message Item {\n  ${type} quantity = 1;\n}\nmessage M { string id = 1; repeated Item items = 2; }`,
      ),
    });
    expect(findingsOf(compare([order("uint32"), order("uint64")]), { format: "protobuf" })).toMatchObject([
      {
        field: "t.Item.quantity",
        position: { file: "t.proto", line: 4 },
        remedy: expect.stringContaining("add one with a new name and key"),
        witness: {
          summary: "current writes items[0].quantity = 4294967296, bytes 12 06 08 80 80 80 80 10; r1 reads 0",
        },
      },
    ]);
  });

  test("each of several faults gets a witness, though the first stops every read", () => {
    const schema = (type, required) =>
      jsonSchema({ a: { type }, b: { type: "string" }, c: { type: "string" } }, { required });
    const findings = findingsOf(compare([schema("number", []), schema("integer", ["b", "c"])]), { format: "json" });
    expect(findings.map(({ field, witness }) => [field, witness.error.split(":")[0]])).toEqual([
      ["M.a", "M.a"],
      ["M.b", "M.b"],
      ["M.c", "M.c"],
    ]);
  });

  test("a suspicion that no value shows is unproven, and fails", () => {
    const schema = (type) => jsonSchema({}, { patternProperties: { "^(?=.*z)(?=.*7).{9}$": { type } } });
    const report = compare([schema("string"), schema("integer")]);
    expect(verdictOf(report, { format: "json" })).toBe("unproven");
    expect(report.ok).toBe(false);
  });

  test("converters and hooks are never imported", () => {
    const settings = {
      fields: { "t.M.a": { convert: "./gone.js#money" } },
      types: { "t.M": { hooks: "./gone.js#hooks" } },
    };
    const report = compare(["int64 a = 1;", "int32 a = 1;"].map((body) => configured(proto(body), settings)));
    expect(verdictOf(report, { format: "protobuf", direction: "backward" })).toBe("corrupts");
  });

  test("constraints and notes are reported apart, and fail nothing", () => {
    const tightened = compare([9, 3].map((maxLength) => jsonSchema({ a: { type: "string", maxLength } })));
    expect(tightened).toMatchObject({
      ok: true,
      constraints: [{ field: "M.a", direction: "backward", revisions: ["r1"] }],
    });
    const removed = compare([proto("string a = 1; string b = 2;"), proto("string a = 1;")]);
    expect(removed).toMatchObject({
      ok: true,
      notes: [{ field: "t.M.b", message: expect.stringContaining("not reserved") }],
    });
    expect(compare([proto("string a = 1; string b = 2;"), proto("string a = 1; reserved 2;")]).notes).toEqual([]);
  });
});

describe("roots", () => {
  const rootsOf = (files, policy) =>
    cellsOf(compare([files, files], policy), { format: "json", direction: "backward" }).map(({ root }) => root);

  test("are the types of services, those that nothing refers to, and rings", () => {
    const rest =
      "message In {} message Part {} message A { B b = 1; Part p = 2; } message B { A a = 1; } service S { rpc Do(In) returns (In); }";
    expect(rootsOf(proto("In in = 1; M next = 2;", rest))).toEqual(["t.In", "t.M", "t.A", "t.B"]);
    expect(rootsOf(proto("In in = 1;", rest), { roots: ["t.Part"] })).toEqual(["t.Part"]);
  });

  test("a root is followed through a rename, and is checked after it", () => {
    const renamed = (type) => ({ "t.proto": protoText(`message N { ${type} a = 1; }`) });
    expect(compare([proto("int64 a = 1;"), renamed("int64")])).toMatchObject({
      ok: true,
      notes: [
        { type: "t.N", rule: "rename-guessed", message: expect.stringContaining("t.M, renamed, which is a guess") },
      ],
    });
    const report = compare([proto("int64 a = 1;"), renamed("int64"), renamed("int32")]);
    expect(findingsOf(report, { ...fromFirst, format: "protobuf" })).toMatchObject([
      { rule: "range-changed", field: "t.N.a" },
    ]);
  });

  test("an unrelated new root does not stand in for a removed one", () => {
    expect(rulesOf(compare([proto("int64 a = 1;"), { "t.proto": protoText("message N { int64 b = 1; }") }]))).toEqual([
      "type-removed",
    ]);
  });

  test("a method's new type is compared with its old one", () => {
    const schema = (type) =>
      proto("int64 a = 1;", `message N { int32 a = 1; } service S { rpc Do(${type}) returns (M); }`);
    expect(rulesOf(compare([schema("M"), schema("N")]))).toEqual(["range-changed"]);
  });

  test("a type is followed into another language", () => {
    const report = compare([proto("int64 a = 1;"), jsonSchema({ a: { type: "integer", "x-key": 0 } })]);
    expect(findingsOf(report, { format: "protobuf" })).toMatchObject([{ rule: "range-changed", field: "M.a" }]);
  });
});

describe("policy", () => {
  const widened = [proto("int32 a = 1;"), proto("int64 a = 1;")];

  test("mode and formats choose the cells", () => {
    expect(compare(widened, { mode: "backward" }).ok).toBe(true);
    expect(compare(widened, { mode: "forward" }).ok).toBe(false);
    expect(compare([proto("int32 a = 1;"), proto("int32 b = 1;")], { formats: ["protobuf", "msgpack"] }).ok).toBe(true);
  });

  test.each([
    ["unknown-field", [proto("string a = 1;"), proto("string a = 1; string b = 2;")]],
    ["enum-value-unknown", ["", "PAID = 1;"].map((body) => proto("E e = 1;", `enum E { NONE = 0; ${body} }`))],
  ])("strict readers refuse an addition in JSON alone: %s", (rule, history) => {
    const failing = compare(history, { readers: "strict" }).cells.filter(({ verdict }) => verdict !== "safe");
    expect(failing).toMatchObject([{ format: "json", direction: "forward", verdict: "rejects", findings: [{ rule }] }]);
  });

  test.each([
    { field: "t.M.a" },
    { type: "t.M", field: "a" },
    { field: "t.*" },
    { rule: "range-changed" },
    { reader: "r1" },
  ])("%o accepts the finding, which keeps its verdict", (entry) => {
    const report = compare(widened, { accept: [{ ...entry, reason: "Small." }] });
    expect(report).toMatchObject({ ok: true, staleAccepts: [] });
    expect(findingsOf(report, { format: "protobuf" })).toMatchObject([{ verdict: "corrupts", accepted: "Small." }]);
  });

  test.each([{ field: "t.M.b" }, { type: "t.N" }, { rule: "key-reused" }, { writer: "r1" }])(
    "%o accepts nothing, and is stale",
    (entry) => {
      const report = compare(widened, { accept: [{ ...entry, reason: "Small." }] });
      expect(report).toMatchObject({ ok: false, staleAccepts: [{ index: 0, reason: "Small." }] });
    },
  );
});

describe("contracts", () => {
  const types = { "t.proto": protoText("message V1 { string id = 1; } message V2 { int64 id = 1; }") };
  const both = { 1: "t.V1", 2: "t.V2" };
  const release = (versions, write, name = "placed") =>
    configured(types, { contracts: { [name]: { versions, write } } });
  const [first, reading, writing] = [release({ 1: "t.V1" }, 1), release(both, 1), release(both, 2)];

  test("a version is read in one release, and written in the next", () => {
    expect(compare([first, reading]).ok).toBe(true);
    expect(compare([reading, writing]).ok).toBe(true);
  });

  test("writing it at once fails, and the message says what must ship first", () => {
    expect(findingsOf(compare([first, writing]))).toMatchObject([
      {
        rule: "read-before-write",
        message: expect.stringContaining("A release that reads version 2 and still writes version 1 must ship first"),
        witness: { error: 'unknown manifest "placed.v2"' },
      },
    ]);
    const [finding] = findingsOf(compare([first, reading, writing]));
    expect(finding.message).toContain("r2 is the first release that reads it, and must replace r1 first");
  });

  test("a version that was ever written must stay, and one that was only read may go", () => {
    expect(rulesOf(compare([reading, writing, release({ 2: "t.V2" }, 2)]), fromFirst)).toEqual(["version-dropped"]);
    expect(compare([reading, first]).ok).toBe(true);
  });

  test("a new contract passes, and so does a renamed one that keeps its manifest", () => {
    expect(compare([types, first]).ok).toBe(true);
    expect(compare([first, release({ 1: { type: "t.V1", manifest: "placed.v1" } }, 1, "ordered")]).ok).toBe(true);
    expect(rulesOf(compare([first, release({ 1: "t.V1" }, 1, "ordered")]))).toEqual(["version-dropped"]);
  });

  test("a manifest cannot change its type or its format", () => {
    expect(rulesOf(compare([first, release({ 1: "t.V2" }, 1)]))).toEqual(["type-changed"]);
    const moved = findingsOf(compare([first, release({ 1: { type: "t.V1", format: "json" } }, 1)]));
    expect(moved).toMatchObject(Array(2).fill({ rule: "format-changed", verdict: "rejects" }));
  });
});
