import { describe, expect, test } from "vitest";
import { cellsOf, compare, configured, notesIn, problemsIn, proto, protoText } from "../support.js";

const file = (body) => ({ "t.proto": protoText(body) });
const contract = (body, versions, write, more) =>
  configured(file(body), { contracts: { placed: { versions, write, ...more } } });

test("an enum that no message uses is a root, whose numbers count and whose names do not", () => {
  const history = ["A = 1; B = 2;", "A = 2; B = 1;"].map((body) => file(`enum E { NONE = 0; ${body} }`));
  expect(problemsIn(compare(history), { format: "protobuf" })).toEqual([
    "backward t.E enum-renumbered corrupts",
    "forward t.E enum-renumbered corrupts",
  ]);
  expect(compare(history, { formats: ["json"] }).ok).toBe(false);
  expect(compare(["A = 1;", "RENAMED = 1;"].map((body) => file(`enum E { NONE = 0; ${body} }`))).ok).toBe(true);
  expect(notesIn(compare([proto("", "enum E { NONE = 0; }"), proto("")]))).toEqual(["t.E type-name-gone"]);
});

describe("a guess", () => {
  test("does not take a similar new type for one that was removed", () => {
    const history = ["OrderCancelled { string order_id = 1;", "UserBanned { int64 user_id = 1;"].map((head) =>
      file(`message ${head} string reason = 2; int64 at = 3; }`),
    );
    const report = compare(history);
    expect([problemsIn(report), notesIn(report)]).toEqual([["backward t.OrderCancelled type-removed rejects"], []]);
  });

  test("does not take the request of a removed method for one in another package", () => {
    const api = (name, field, method) => ({
      [`${name}.proto`]: `syntax = "proto3"; package ${name}; message GetRequest { ${field} id = 1; } service S { rpc ${method}(GetRequest) returns (GetRequest); }`,
    });
    expect(problemsIn(compare([api("a", "string", "Get"), api("b", "int32", "Fetch")]))).toEqual([
      "backward a.S.Get method-removed rejects",
    ]);
  });
});

describe("with an Any in the schema", () => {
  const withAny = (body, config) =>
    configured(
      file(`import "google/protobuf/any.proto"; message Envelope { google.protobuf.Any event = 1; } ${body}`),
      config,
    );
  const nested = (name) => `message ${name} { string id = 1; } message Order { ${name} part = 1; }`;

  test("renaming a root fails", () => {
    const report = compare(["Placed", "Created"].map((name) => withAny(`message ${name} { string id = 1; }`)));
    expect(problemsIn(report)).toEqual(["backward t.Placed type-renamed rejects"]);
    expect(report.unchecked).toMatchObject([{ what: "t.Envelope.event" }]);
  });

  test("renaming another message is a note, and fails if a registry lists it", () => {
    const history = [withAny(nested("Line")), withAny(nested("Item"))];
    expect(notesIn(compare(history))).toEqual(["t.Line type-name-gone"]);
    expect(problemsIn(compare(history, { registries: { events: { include: ["t.Line"] } } }))).toEqual([
      "backward t.Line type-renamed rejects",
    ]);
  });

  const besideRoot = (body) => ["Placed", "Created"].map((name) => file(`${body} message ${name} { string id = 1; }`));

  test("an Any that a method takes counts too", () => {
    const service = "message Done {} service Log { rpc Append(google.protobuf.Any) returns (Done); }";
    const report = compare(besideRoot(`import "google/protobuf/any.proto"; ${service}`));
    expect(problemsIn(report)).toEqual(["backward t.Placed type-renamed rejects"]);
    expect(report.unchecked).toMatchObject([{ what: "t.Log.Append" }]);
  });

  test("an Any inside an imported type is listed as not checked", () => {
    const report = compare(
      besideRoot('import "google/protobuf/type.proto"; message Reply { google.protobuf.Option detail = 1; }'),
    );
    expect(report).toMatchObject({ ok: true, unchecked: [{ what: "google.protobuf.Option.value" }] });
  });

  test("a message is checked by its name, wherever else it moves", () => {
    const moved =
      "message Old { string id = 1; } message Line { int32 id = 1; } message Order { Old part = 1; Line line = 2; }";
    expect(problemsIn(compare([withAny(nested("Line")), withAny(moved)]))).toContain(
      "backward t.Line.id type-changed corrupts",
    );
  });
});

test("requests and replies flow in opposite directions", () => {
  const service = (request, reply) =>
    file(`message Q { ${request} n = 1; } message R { ${reply} n = 1; } service S { rpc Get(Q) returns (R); }`);
  const failingModes = (next) =>
    ["backward", "forward"].filter(
      (mode) => !compare([service("int32", "int32"), next], { mode, formats: ["protobuf"] }).ok,
    );
  expect([failingModes(service("int32", "int64")), failingModes(service("int64", "int32"))]).toEqual([
    ["backward"],
    ["forward"],
  ]);
});

describe("a contract decides its cells", () => {
  test("a type may hand its name to the next version", () => {
    const first = contract("message OrderPlaced { string id = 1; int32 euro_cents = 2; }", { 1: "t.OrderPlaced" });
    const body =
      "message OrderPlacedV1 { string id = 1; int32 euro_cents = 2; } message OrderPlaced { string id = 1; string currency = 2; }";
    const [second, third] = [1, 2].map((write) => contract(body, { 1: "t.OrderPlacedV1", 2: "t.OrderPlaced" }, write));
    expect(compare([first, second])).toMatchObject({ ok: true, notes: [] });
    expect(problemsIn(compare([first, second, third], { mode: "backward" }))).toEqual([]);
  });

  test("a version is checked in its own format alone, whatever `formats` says", () => {
    const history = (format) =>
      ["a", "b"].map((name) => contract(`message V { string ${name} = 1; }`, { 1: "t.V" }, 1, { format }));
    expect(compare(history("protobuf")).cells).toMatchObject(
      Array(2).fill({ format: "protobuf", manifest: "placed.v1", verdict: "safe" }),
    );
    expect(problemsIn(compare(history("json"), { formats: ["protobuf"] }))).toContain(
      "backward t.V.b name-changed corrupts",
    );
  });

  test("a version is checked backward if it may be stored, and forward if it is written", () => {
    const history = ["int32", "int64"].map((type) =>
      contract(
        `message V { ${type} n = 1; } message W {}`,
        { 1: { type: "t.V", format: "json" }, 2: "t.W", 3: "t.V" },
        2,
      ),
    );
    const report = compare(history);
    expect(
      cellsOf(report, {})
        .map(({ manifest, direction }) => `${manifest} ${direction}`)
        .sort(),
    ).toEqual(["placed.v1 backward", "placed.v2 backward", "placed.v2 forward"]);
    expect(report.ok).toBe(true);
  });
});
