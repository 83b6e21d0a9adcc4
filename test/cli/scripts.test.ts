import { expect, test } from "vitest";
import { exportProject, generateProject, loadProject, writeExport, writeOutput } from "../../codegen/index.js";
import { addKeys, convert, inspect, PayloadError, SchemaError } from "../../compat/index.js";
import { fromHex } from "../support/build.js";
import { workspace } from "../support/cli.js";

// What the commands do, from a script whose current folder is not the project's.

const files = {
  "everwire.config.json": { input: ["schemas"] },
  "schemas/item.proto": 'syntax = "proto3"; message Item { string sku = 1; int32 count = 2; }',
};

test("inspect gives rows, and then what is wrong", async () => {
  const { parts, ...about } = await inspect(Buffer.from("0a0161 12"), { cwd: workspace(files).folder, type: "Item" });
  expect(about).toEqual({ encoding: "hex", format: "protobuf", isGuess: true, typeName: "Item" });
  const [{ rows }] = parts;
  const seen = [];
  expect(() => {
    for (const row of rows) seen.push(row);
  }).toThrow(PayloadError);
  expect(seen).toEqual([{ start: 0, end: 3, depth: 0, label: "1 sku", value: '"a"' }]);
});

test("convert gives every record before a bad one", async () => {
  const options = { cwd: workspace(files).folder, from: "protobuf", to: "json", stream: true };
  let text = "";
  const run = async () => {
    for await (const chunk of convert([fromHex("02 10"), fromHex("05 02 18 01")], options)) text += Buffer.from(chunk);
  };
  await expect(run()).rejects.toMatchObject({ name: "PayloadError", remedy: expect.stringContaining("drop-unknown") });
  expect(text).toBe('{"count":5}\n');
});

test("convert leaves its input as it was", async () => {
  const input = Buffer.from('\uFEFF{"count":5}');
  const { value } = await convert(input, { cwd: workspace(files).folder, from: "json", to: "protobuf" }).next();
  expect([[...value], String(input)]).toEqual([[0x10, 5], '\uFEFF{"count":5}']);
});

test("addKeys writes a key map beside the schema, once", () => {
  const schema = { title: "Note", type: "object", properties: { text: { type: "string" } } };
  const { folder: cwd, path, read } = workspace({ ...files, "schemas/note.schema.json": schema });
  expect(addKeys({ cwd }).files).toEqual([{ path: path("schemas/note.keymap.json"), keys: 1 }]);
  expect(JSON.parse(read("schemas/note.keymap.json"))).toEqual({
    imports: ["./note.schema.json"],
    keys: { Note: { text: 0 } },
  });
  expect(addKeys({ cwd }).files).toEqual([]);
});

test("an export replaces only an earlier export", () => {
  const { folder: cwd, path, read } = workspace(files);
  const exported = exportProject(loadProject({ cwd }), "proto");
  writeExport(path("out"), exported);
  writeExport(path("out"), exported);
  expect(read("out/item.proto")).toContain("int32 count = 2;");
  expect(() => writeExport(path("schemas"), exported)).toThrow(SchemaError);
});

test("writeOutput reports what differs, and removes only what was generated", async () => {
  const { folder: cwd, path, list } = workspace({ ...files, "out/mine.ts": "" });
  const filesFor = async (format) =>
    (await generateProject(loadProject({ cwd, overrides: { formats: [format] } }))).files;
  writeOutput(path("out"), await filesFor("json"));
  const next = await filesFor("msgpack");
  const changes = {
    added: [path("out/item.msgpack.ts")],
    changed: [path("out/registry.ts")],
    removed: [path("out/item.json.ts")],
  };
  expect(writeOutput(path("out"), next, { dryRun: true })).toEqual(changes);
  expect(writeOutput(path("out"), next)).toEqual(changes);
  expect(list("out")).toEqual(["item.msgpack.ts", "item.ts", "mine.ts", "registry.ts"]);
});
