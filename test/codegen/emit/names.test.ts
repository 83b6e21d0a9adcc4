import { describe, expect, it } from "vitest";
import { formats, hasCodec } from "../../../codegen/model/index.js";
import { build, thrown, typeErrors } from "../../support/build.js";
import { sampleValues } from "../../support/every-type.js";

// Schema text that a careless generator would turn into other code, in every source language and format.

const typeNames =
  "Object Array Error Record Uint8Array Date String Partial Reader Writer Codec Bytes Pieces Box Message Item Enum Unknown".split(
    " ",
  );
const fieldNames =
  "function class constructor toString hasOwnProperty __proto__ value reader writer result default".split(" ");
/** What a reader that keeps its fields in variables has, or calls, beside them. */
const variableNames =
  "function value reader result bytes item earlier error noFields leave readObject undefined arguments eval await".split(
    " ",
  );
// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text
const text = "*/ ` ${globalThis.broken = 1} \u2028 \u2029 \\ \" ' </script>";

const keyed = (entries, describe) => Object.fromEntries(entries.map((name, key) => [name, describe(key, name)]));

const sources = {
  "types.proto": `syntax = "proto3"; package function.class;
    import "other.proto"; import "google/protobuf/timestamp.proto";
    ${typeNames.map((name) => `message ${name} { bytes data = 1; repeated double list = 2; map<int64, Object> map = 3; }`).join("\n")}
    message Order { message Item { int32 a = 1; } Item nested = 1; Order_Item flat = 2; other.Order other = 3; google.protobuf.Timestamp at = 4; }
    message Order_Item { string b = 1; }
    message class { enum default { function = 0; constructor = 1; __proto__ = 5; } default kind = 1; }
    message read { Codec codec = 1; }
    message OrderCodec { Order order = 1; }
    message Fields { ${fieldNames.map((name, index) => `optional Object ${name} = ${index + 1};`).join(" ")} }
    message Variables { ${variableNames.map((name, index) => `repeated Object ${name} = ${index + 1};`).join(" ")} }
    message Lists { ${fieldNames.map((name, index) => `repeated int32 ${name} = ${index + 1};`).join(" ")} }`,
  "other.proto": `syntax = "proto2"; package other;
    // ${text}
    message Order {
      // ${text}
      optional string note = 1 [default = ${JSON.stringify(text)}];
      required string constructor = 2;
    }`,
  "map.keymap.json": {
    messages: {
      ...keyed(typeNames, () => ({
        description: text,
        fields: { data: { key: 0, type: "bytes" }, at: { key: 1, type: "timestamp?" } },
      })),
      Fields: { fields: keyed([...fieldNames, text], (key) => ({ key, type: "string", required: true })) },
      Lists: { fields: keyed([...fieldNames, text], (key) => ({ key, type: "int32[]?" })) },
      Loop: { fields: { back: { key: 0, type: "loop.Back" } } },
    },
    unions: { Choice: { discriminator: "kind", cases: { [text]: { key: 0, type: "Object" } } } },
    imports: ["./loop.keymap.json"],
  },
  "loop.keymap.json": {
    package: "loop",
    imports: ["./map.keymap.json"],
    messages: { Back: { fields: { next: { key: 0, type: "Loop" } } } },
  },
  "fields.schema.json": {
    title: "Fields",
    description: text,
    type: "object",
    required: fieldNames,
    properties: keyed([...fieldNames, text], (key) => ({
      enum: [text, "plain"],
      default: text,
      description: text,
      "x-key": key,
    })),
  },
  "ping.schema.json": {
    title: "Error",
    type: "object",
    properties: { pong: { $ref: "pong.schema.json", "x-key": 0 } },
  },
  "pong.schema.json": {
    title: "Record",
    type: "object",
    properties: { ping: { $ref: "ping.schema.json", "x-key": 0 } },
  },
};

const emit = ["validate", "zod", "grpc", "equality", "patch", "bind"];
const { schema, files, project, load } = build(sources, { formats: [...formats], emit });
const codecOf = ({ module, fullName }, format) =>
  Object.values(load(`${module}.${format}`)).find((codec) => codec?.typeName === fullName);

it("compiles, and gives fetch its bytes without a cast", () => {
  const use = formats.map(
    (format) => `import * as ${format} from "./generated/other.${format}.js";
      export const ${format}Response = new Response(${format}.encodeOrder({ constructor: "" }));`,
  );
  expect(typeErrors([...project, { path: "use.ts", text: use.join("\n") }])).toEqual([]);
});

it("loads every file, runs none of the schema's text, and has no require", () => {
  for (const { path } of files) load(path.replace(/\.ts$/, ""));
  expect(globalThis.broken).toBeUndefined();
  expect(files.filter((file) => /\brequire\(|\beval\(|new Function/.test(file.text))).toEqual([]);
});

describe.each(formats)("%s", (format) => {
  it("gives back every value", () => {
    for (const [declaration, value] of sampleValues(schema, 8)) {
      const codec = codecOf(declaration, format);
      expect(structuredClone(codec.decode(codec.encode(value)))).toEqual(value);
    }
  });

  it("reports a required field that every object inherits as missing", () => {
    const { encodeOrder, decodeOrder } = load(`other.${format}`);
    const empty = { protobuf: [], msgpack: [0x80], json: [0x7b, 0x7d] }[format];
    const expected = { code: "missing_field", path: "Order.constructor" };
    expect(thrown(() => encodeOrder({}))).toMatchObject(expected);
    expect(thrown(() => decodeOrder(Uint8Array.from(empty)))).toMatchObject(expected);
  });

  it("keeps a default as text", () => {
    const { encodeOrder, decodeOrder } = load(`other.${format}`);
    expect(decodeOrder(encodeOrder({ constructor: "" }), { defaults: true }).note).toBe(text);
  });
});

it("does not rename a type when one with a like name is added", () => {
  const namesOf = (body) =>
    build({ "a.proto": `syntax = "proto3"; ${body}` })
      .schema.declarations.filter(hasCodec)
      .map(({ name }) => name);
  const [nested, flat] = ["message Order { message Item {} }", "message Order_Item {}"];
  expect(namesOf(nested + flat).sort()).toEqual([...namesOf(nested), ...namesOf(flat)].sort());
  expect(new Set(namesOf(nested + flat)).size).toBe(3);
});

it.each([
  [undefined, '"./other.js"'],
  ["ts", '"./other.ts"'],
  ["none", '"./other"'],
])("with importExtension %s, imports %s", (importExtension, specifier) => {
  expect(build({ "other.proto": sources["other.proto"] }, { importExtension }).text("other.json")).toContain(
    `from ${specifier};`,
  );
});
