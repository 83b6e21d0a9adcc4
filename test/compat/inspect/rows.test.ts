import { describe, expect, test } from "vitest";
import { Catalog, formats, reference, scalarNames } from "../../../codegen/model/index.js";
import { explain } from "../../../compat/inspect/explain.js";
import { WireCodecs } from "../../../compat/payloads/wire-codecs.js";
import { RandomValues } from "../../../compat/values/random.js";
import { build, fromHex } from "../../support/build.js";
import { throughBuiltInConverters } from "../../support/built-in-converters.js";
import { fuzzRuns, fuzzSeed } from "../../support/fuzz.js";

// Inspect has readers of its own, and must see what the generated ones see. In these schemas the name of a field says
// what it holds, as in `list_int8`, so that the two can be compared without a schema.

const words = (...lists) => lists.join(" ").split(" ");
const protoScalars = words(
  "bool int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64 float double string bytes",
);
const keyMapScalars = words(
  "bool int8 int16 int32 int64 uint8 uint16 uint32 uint64 float double string bytes uuid decimal",
  "timestamp datetimeoffset duration",
);
const jsonScalars = {
  integer: { type: "integer" },
  number: { type: "number" },
  string: { type: "string" },
  int64: { type: "integer", format: "int64" },
};

let number = 0;
const protoFields = (declare) => [...protoScalars, "Level"].map((type) => `${declare(type)} = ${++number};`).join("\n");
const proto = `syntax = "proto3";
  enum Level { Low = 0; High = 1; Below = -1; }
  message Root {
    ${protoFields((type) => `${type} one_${type}`)}
    ${protoFields((type) => `repeated ${type} list_${type}`)}
    ${protoFields((type) => `map<sint32, ${type}> map_${type}`)}
    oneof choice { ${protoFields((type) => `${type} case_${type}`)} }
    repeated Root inner_root = 100;
  }`;

const keyed = (entries) => Object.fromEntries(entries.map(([name, type], key) => [name, { key, type }]));
const shapesOf = (type) => [
  [`one_${type}`, `${type}?`],
  [`grid_${type}`, `${type}[][]`],
  [`map_${type}`, `map<int32, ${type}[]>`],
];
const keyMap = {
  messages: {
    Root: { fields: keyed([...[...keyMapScalars, "Level"].flatMap(shapesOf), ["inner_root", "Either[]"]]) },
    Left: { fields: keyed([["left_int8", "int8"]]) },
  },
  enums: { Level: { Low: 0, High: 1 } },
  unions: { Either: { discriminator: "type", cases: { a: { key: 0, type: "Root" }, b: { key: 3, type: "Left" } } } },
};

const object = (entries, required = []) => ({
  type: "object",
  properties: Object.fromEntries(entries.map(([name, schema], key) => [name, { ...schema, "x-key": key }])),
  required,
});
const caseOf = (tag, key) => ({
  ...object(
    [
      [`${tag}_integer`, jsonScalars.integer],
      ["type", { const: tag }],
    ],
    ["type"],
  ),
  "x-key": key,
});
const jsonSchema = {
  title: "Root",
  ...object([
    ...Object.entries(jsonScalars).flatMap(([type, schema]) => [
      [`one_${type}`, { anyOf: [schema, { type: "null" }] }],
      [`list_${type}`, { type: "array", items: { anyOf: [schema, { type: "null" }] } }],
      [`map_${type}`, { type: "object", additionalProperties: schema }],
    ]),
    ["fixed_double", { const: 2.5 }],
    ["inner_root", { type: "array", items: { oneOf: ["left", "right"].map(caseOf) } }],
  ]),
};

const sources = { "a.proto": proto, "a.keymap.json": keyMap, "a.schema.json": jsonSchema };

test("the schemas have every scalar", () => {
  expect(new Set([...protoScalars, ...keyMapScalars, ...Object.keys(jsonScalars)])).toEqual(new Set(scalarNames));
});

/** `list_int8`, `listInt8` and `List-Int8` are one name. */
const plainName = (name) => name.replace(/[-_]/g, "").toLowerCase();
const fieldName = /^(one|list|map|case|grid|inner|left|right|fixed)(?=\D)(.+)/;
const typeOf = (path) => fieldName.exec(path.at(-1))[2];

const timeOf = (seconds, nanos) =>
  new Date(Number(seconds) * 1000).toJSON().replace(".000", nanos ? `.${String(nanos).padStart(9, "0")}` : "");

/** The leaves that a decoded scalar has in a payload. JSON's times are shown as they are spelled. */
function spell(value, type, format) {
  if (value instanceof Uint8Array) return [format === "json" ? Buffer.from(value).toString("base64") : value.length];
  if (value instanceof Date) {
    const seconds = Math.floor(value / 1000);
    return spell({ seconds: BigInt(seconds), nanos: (value - seconds * 1000) * 1e6 }, type, format);
  }
  if (typeof value !== "object") return [value];
  const { seconds, nanos, offsetMinutes = 0 } = value;
  if (format !== "msgpack") return format === "json" ? ["time"] : [seconds, nanos, offsetMinutes];
  if (type === "duration") return [BigInt(seconds) * 10_000_000n + BigInt(nanos / 100)];
  return [timeOf(seconds + BigInt(offsetMinutes * 60), nanos), offsetMinutes];
}

function* decodedLeaves(value, path, format) {
  if (value === null) return;
  if (typeof value !== "object" || value instanceof Uint8Array || value instanceof Date || "nanos" in value) {
    for (const leaf of spell(value, typeOf(path), format)) yield [path, String(leaf)];
    return;
  }
  const isMessage = !Array.isArray(value) && (path.length === 0 || typeOf(path) === "root");
  for (const [key, part] of Object.entries(value)) {
    if (!isMessage) yield* decodedLeaves(part, path, format);
    else if (key === "choice") yield* decodedLeaves(part.value, [...path, plainName(part.case)], format);
    else if (key !== "type") yield* decodedLeaves(part, [...path, plainName(key)], format);
  }
}

function* shownLeaves(rows, format) {
  const trail = [];
  for (const [index, { depth, label, value }] of rows.entries()) {
    const name = plainName(label.split(" ").at(-1).replaceAll('"', ""));
    trail.splice(depth, Infinity, fieldName.test(name) ? name : undefined);
    const path = trail.filter(Boolean);
    const type = path.length > 0 ? typeOf(path) : "root";
    const isContainer =
      rows[index + 1]?.depth > depth || / of 0 /.test(value) || (type !== "bytes" && value === "0 bytes");
    if (type === "root" || isContainer || label === "1 key" || /^(nil|null)$/.test(value)) continue;
    if (format === "json" && /^(timestamp|datetimeoffset|duration)$/.test(type)) yield [path, "time"];
    else
      yield [path, value.startsWith('"') ? JSON.parse(value) : value.replace(/^\w+ \((.*)\)$| (ticks|bytes?)$/, "$1")];
  }
}

const levels = { Low: "0", High: "1", Below: "-1" };

/** By path, and without the zero values, which a format may leave out. */
function tally(leaves) {
  const found = {};
  for (const [path, text] of leaves) {
    const type = typeOf(path);
    const isFloat = /^(float|double|number)$/.test(type);
    const leaf = isFloat
      ? String(type === "float" ? Math.fround(text) : Number(text))
      : type === "level"
        ? (levels[text] ?? text)
        : text;
    if (!["", "0", "false"].includes(leaf)) found[path] = [...(found[path] ?? []), leaf];
  }
  return found;
}

const settings = [
  {},
  { int64: "string", naming: "kebab", types: { Root: { layout: "names" } } },
  { int64: "number", timestamp: "date", naming: "pascal", types: { Root: { layout: "map" } } },
];

describe.each(Object.keys(sources).flatMap((file) => settings.map((config) => [file, config])))(
  "%s with %j",
  (file, config) => {
    const { schema, load } = build({ [file]: sources[file] }, config);
    const { catalog } = new WireCodecs(schema);
    const root = reference(catalog.find("Root")[0].id);

    test.each(formats)("inspect sees in %s what the decoder does", (format) => {
      const { RootCodec } = load(`a.${format}`);
      const random = new RandomValues(schema, fuzzSeed, { size: 150 });
      const paths = new Set();
      for (let run = 0; run < fuzzRuns(6, 2000); run++) {
        const bytes = RootCodec.encode(throughBuiltInConverters(Catalog.of(schema), root, random.next(root)));
        const rows = [...explain(bytes, format, catalog, root)];
        expect(rows.filter(({ label }) => label.endsWith("(unknown)"))).toEqual([]);
        const decoded = tally(decodedLeaves(RootCodec.decode(bytes), [], format));
        expect(tally(shownLeaves(rows, format))).toEqual(decoded);
        for (const path of Object.keys(decoded)) paths.add(path);
      }
      expect(paths.size).toBeGreaterThan(10);
    });
  },
);

function meanings(files, type, format, bytes) {
  const { catalog } = new WireCodecs(build(files).schema);
  const rows = explain(bytes, format, catalog, reference(catalog.find(type)[0].id));
  return Array.from(rows, ({ label, value }) => `${label}: ${value}`);
}

test("a negative offset from UTC is shown as such", () => {
  const files = { "a.keymap.json": { messages: { A: { fields: keyed([["at", "datetimeoffset"]]) } } } };
  expect(meanings(files, "A", "protobuf", fromHex("0a 03 18 d7 04"))).toEqual([
    "1 at: 3 bytes",
    "3 offsetMinutes: -300",
  ]);
});

test("a name that two fields have goes to the one that the decoder gives it", () => {
  const files = {
    "a.proto": 'syntax = "proto3"; message A { int32 a = 1 [json_name = "b"]; int32 b = 2 [json_name = "c"]; }',
  };
  expect(meanings(files, "A", "json", Buffer.from('{"b":1}'))[1]).toBe('"b" a: 1');
  expect(meanings(files, "A", "msgpack", fromHex("81 a1 62 01"))[1]).toBe('"b": 1');
});

test("a payload of a type that is no message is a box", () => {
  const files = { "a.schema.json": { title: "Ids", type: "array", items: object([["id", { type: "integer" }]]) } };
  expect(meanings(files, "Ids", "protobuf", fromHex("0a 02 08 05")).at(-1)).toBe("1 id: 5");
});
