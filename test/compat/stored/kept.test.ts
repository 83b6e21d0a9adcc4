import { audit, check, release } from "everwire/compat";
import { describe, expect, test } from "vitest";
import { base64, object, store } from "./support.js";

const keptFile = "revisions/kept.jsonl";
const keptIn = (project) =>
  project
    .read(keptFile)
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
const findingsOf = ({ cells }) =>
  cells.filter(({ counts, direction }) => counts && direction === "backward").flatMap(({ findings }) => findings);
const proto = (body) => ({ "a.proto": `syntax = "proto3"; ${body}` });
const configOf = (format, more) => ({ contracts: { a: { versions: { 1: "A" }, format } }, ...more });

async function keep(project, values) {
  const contract = project.code().load("contracts").createAContract();
  const rows = values.map((value) => ({ manifest: "a.v1", base64: base64(contract.serialize(value).bytes) }));
  await audit(rows, { ...project.options, keep: true });
}

describe.each(["protobuf", "msgpack", "json"])("kept records in %s", (format) => {
  test("have filler for text, bytes and keys, and keep numbers and enum values", async () => {
    const project = store(
      proto(`import "google/protobuf/struct.proto"; enum Level { LOW = 0; HIGH = 1; }
        message A { string name = 1; bytes data = 2; map<string, A> peers = 3; map<int32, string> byId = 4; Level level = 5;
          int64 count = 6; oneof contact { string email = 7; } google.protobuf.Struct more = 8; }`),
      configOf(format),
    );
    const blank = { name: "", data: new Uint8Array(), peers: {}, byId: {}, level: 0, count: 0n };
    const more = { fields: { Moriarty: { kind: { case: "stringValue", value: "Moriarty" } } } };
    const contact = { case: "email", value: "moriarty@crime.example" };
    const data = Buffer.from("Moriarty, a professor of mathematics");
    await keep(project, [
      {
        name: "James Moriarty",
        data,
        peers: { Moriarty: { ...blank, name: "Moriarty" } },
        byId: { 4711: "Moriarty" },
        level: 1,
        count: 2n ** 40n,
        contact,
        more,
      },
    ]);
    const [{ payload, base64: binary }] = keptIn(project);
    const bytes = payload ? Buffer.from(JSON.stringify(payload)) : Buffer.from(binary, "base64");
    expect(project.read(keptFile) + bytes).not.toMatch(/moriarty|crime|4711|TW9y/i);
    expect(project.code().load("contracts").createAContract().deserialize("a.v1", bytes)).toMatchObject({
      name: "xxxxxxxxxxxxxx",
      peers: { key1: { name: "Xxxxxxxx" } },
      level: 1,
      count: 2n ** 40n,
      contact: { value: "xxxx@example.com" },
    });
  });

  test("tell a finding that stored data meets from one that it does not", async () => {
    const project = store(proto("message A { int64 small = 1; int64 large = 2; }"), configOf(format));
    await keep(
      project,
      [1n, 2n, 2n ** 40n].map((large) => ({ small: 7n, large })),
    );
    expect(keptIn(project).map(({ records }) => records)).toEqual([2, 1]);
    expect(release("r1", project.options).report.ok).toBe(true);
    project.change(proto("message A { int32 small = 1; int32 large = 2; }"));
    const affected = findingsOf(check(project.options)).map(
      ({ rule, field, kept }) => `${rule} ${field} ${kept.records}`,
    );
    expect(new Set(affected)).toEqual(
      new Set(["range-changed A.small 0", "range-changed A.large 1", "kept-record A.large 1"]),
    );
  });
});

describe("check", () => {
  const schema = (properties) => ({ "a.schema.json": { title: "A", ...object(properties) } });
  const rowsOf = (payloads) => payloads.map((payload) => ({ manifest: "a.v1", payload }));

  test("fails when a new field does not fit what was stored under its name, which no two schemas show", async () => {
    const project = store(schema({ id: { type: "integer" } }), configOf("json"));
    await audit(rowsOf([{ id: 1 }, { id: 2, coupon: "SPRING" }, { id: "unreadable" }]), {
      ...project.options,
      keep: true,
    });
    expect(release("r1", project.options).report.ok).toBe(true);
    project.change(schema({ id: { type: "integer" }, coupon: { type: "string" } }));
    expect(check(project.options).ok).toBe(true);
    project.change(schema({ id: { type: "integer" }, coupon: { type: "integer" } }));
    expect(findingsOf(check(project.options))).toMatchObject([
      { rule: "kept-record", field: "A.coupon", kept: { records: 1, of: 2 } },
    ]);
  });

  test("replays a former name as it was stored", async () => {
    const sources = schema({ id: { type: "integer" } });
    const project = store(sources, configOf("json", { fields: { "A.id": { aliases: ["key"] } } }));
    await audit(rowsOf([{ id: 1 }, { key: 2 }]), { ...project.options, keep: true });
    expect(keptIn(project).map(({ payload }) => payload)).toEqual([{ id: 1 }, { key: 2 }]);
  });

  test("keeps few records of many shapes, and among them every field", async () => {
    const names = [..."abcdefghijk"];
    const project = store(
      schema(Object.fromEntries([...names, "rare"].map((name) => [name, { type: "integer" }]))),
      configOf("json"),
    );
    const payloads = Array.from({ length: 2048 }, (_, bits) =>
      Object.fromEntries(names.filter((_, bit) => bits & (1 << bit)).map((name) => [name, 1])),
    );
    await audit(rowsOf([...payloads, { rare: 1 }]), { ...project.options, keep: true });
    const kept = keptIn(project);
    expect(kept.length).toBeLessThan(63);
    expect(new Set(kept.flatMap(({ payload }) => Object.keys(payload)))).toEqual(new Set([...names, "rare"]));
  });

  test("names a damaged line, and a manifest that no contract has", () => {
    const project = store(schema({}), configOf("json"));
    project.write({ [keptFile]: '{"manifest":"gone","records":5,"payload":{}}\r\n' });
    expect(findingsOf(check(project.options))).toMatchObject([
      { rule: "kept-record", field: "gone", kept: { records: 5 } },
    ]);
    project.write({ [keptFile]: "\n<<<<<<< HEAD\n" });
    expect(() => check(project.options)).toThrow("kept.jsonl:2:1: This is not a kept record");
  });
});

test("a kept record that is misread harms the consumers of its contract", async () => {
  const config = configOf("protobuf", { consumers: { billing: { contracts: ["a"] } } });
  const project = store(proto("message A { int64 large = 1; }"), config);
  await keep(project, [{ large: 2n ** 40n }]);
  expect(release("r1", project.options).report.ok).toBe(true);
  project.change(proto("message A { int32 large = 1; }"));
  for (const options of [project.options, { ...project.options, consumer: "billing" }]) {
    expect(findingsOf(check(options)).filter(({ rule }) => rule === "kept-record")).toMatchObject([
      { field: "A.large", consumers: ["billing"] },
    ]);
  }
});
