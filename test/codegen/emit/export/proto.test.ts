import { createFileRegistry, fromBinary, toBinary, toJson } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, test } from "vitest";
import { exportSchema } from "../../../../codegen/emit/export/index.js";
import { Diagnostics } from "../../../../codegen/model/index.js";
import { build, thrown } from "../../../support/build.js";
import { keyedTypes, sampleValues } from "../../../support/every-type.js";
import { compileWithProtoc, inFolder, protoc } from "../../../support/protoc.js";

function exported(sources, config = {}) {
  const project = build(sources, { formats: [], ...config });
  const files = exportSchema(project.schema, "proto", new Diagnostics());
  const texts = Object.fromEntries(files.map(({ path, text }) => [path, text]));
  const { stderr, bytes } = compileWithProtoc(texts, Object.keys(texts));
  expect(stderr).toBe("");
  return { texts, registry: createFileRegistry(fromBinary(FileDescriptorSetSchema, bytes)) };
}

const keyed = (properties, more = {}) => ({
  type: "object",
  properties: Object.fromEntries(
    Object.entries(properties).map(([name, schema], key) => [name, { ...schema, "x-key": key }]),
  ),
  ...more,
});

describe("an export of every kind of type", () => {
  const { schema, load } = build(keyedTypes, { formats: ["protobuf"] });
  const { texts, registry } = exported(keyedTypes);
  const nameOf = ({ id, fullName, module }) => (id === fullName ? id : `${module}.${fullName}`);
  const codecOf = ({ module, name }) => load(`${module}.protobuf`)[`${name}Codec`];

  function unknownNumbers(value) {
    if (typeof value !== "object" || value === null || value instanceof Uint8Array) return [];
    const { $unknown = [], ...rest } = value;
    return [...$unknown.map(({ no }) => no), ...Object.values(rest).flatMap(unknownNumbers)];
  }

  test("declares every field that we write, and what another library writes with it reads back the same", () => {
    for (const [declaration, value] of sampleValues(schema, 40).filter(([{ imported }]) => !imported)) {
      const [type, codec] = [registry.getMessage(nameOf(declaration)), codecOf(declaration)];
      const theirs = fromBinary(type, codec.encode(value));
      // These two mark null and empty, which Protobuf has no words for.
      expect(unknownNumbers(theirs).filter((number) => number !== 19000 && number !== 19001)).toEqual([]);
      expect(codec.decode(toBinary(type, theirs))).toEqual(value);
    }
  });

  test("gives values the meaning that they have for us", () => {
    const { createTrip } = load("trip");
    const trip = createTrip({
      small: -1,
      local: { seconds: 60n, nanos: 0, offsetMinutes: -90 },
      grid: [[1, 2]],
      data: { a: [true] },
      state: 1,
      vehicle: { type: "e-bike", gears: 0 },
    });
    const type = registry.getMessage("fleet.Trip");
    expect(toJson(type, fromBinary(type, load("trip.protobuf").encodeTrip(trip)))).toMatchObject({
      small: -1,
      local: { seconds: "60", offsetMinutes: -90 },
      grid: [{ value: [1, 2] }],
      data: { a: [true] },
      state: "Moving",
      vehicle: { "e-bike": { gears: 0 } },
    });
  });

  test("lets protoc decode our bytes", () => {
    const input = load("profile.protobuf").encodeProfile({
      name: "a",
      nickname: null,
      serial: -2n,
      role: "admin",
      tags: ["x", null],
    });
    const { stdout } = inFolder(texts, (cwd) => protoc(["--decode=profile.Profile", "profile.proto"], { cwd, input }));
    expect(String(stdout).replace(/\s+/g, " ")).toBe(
      'name: "a" serial: -2 role: "admin" tags { value: "x" } tags { } ',
    );
  });

  test("keeps defaults, closed enums, comments, reservations and services", () => {
    const { field } = registry.getMessage("legacy.Job");
    const defaults = ["retries", "level", "motto", "limit"].map((name) => field[name].getDefaultValue());
    expect(defaults).toEqual([-3n, 2, "é\n", -Infinity]);
    expect(registry.getEnum("legacy.Level").open).toBe(false);
    expect(registry.getService("shop.Orders").method.watch.methodKind).toBe("server_streaming");
    expect(registry.getMessage("shop.Order").proto.reservedName).toEqual(["coupon"]);
    expect(texts["order.proto"]).toContain('syntax = "proto3";');
    expect(texts["order.proto"]).toContain("// What a customer bought.\nmessage Order {");
  });

  test("does not depend on how values appear", () => {
    const fields = { "shop.Order.items": { raw: true }, "shop.Order.id": { convert: "./id.js#id" } };
    expect(exported(keyedTypes, { int64: "string", timestamp: "date", fields }).texts).toEqual(texts);
  });
});

test("names that clash in Protobuf, or are not allowed there, get others", () => {
  const text = { type: "string" };
  const names = ["a_b", "aB", "a-b", "", "1st", "é", "[x]", 'q"\n', "message", "Inner", "rowsEntry", "_"];
  const schema = keyed(
    {
      ...Object.fromEntries(names.map((name) => [name, text])),
      inner: keyed({ google: keyed({ data: {} }), again: { $ref: "#/$defs/Inner" } }),
      rows: { type: "object", additionalProperties: { type: "array", items: { type: "array", items: text } } },
      level: { enum: [1, 2] },
      rank: { enum: [2, 0] },
    },
    { title: "A", description: "*/ ends\rnothing\u2028}", $defs: { Inner: keyed({ own: text }) } },
  );
  const { registry } = exported({ "2 odd-name.schema.json": schema });
  const { fields } = registry.getMessage("x2_odd_name.A");
  expect(fields.map(({ number }) => number)).toEqual(Array.from({ length: 16 }, (_, index) => index + 1));
  expect(fields[12].message.field.again.message.typeName).toBe("x2_odd_name.Inner");
});

test("files that refer to each other become one", () => {
  const file = (other) => keyed({ next: { $ref: `${other}.schema.json` } });
  const { texts, registry } = exported({
    "a.schema.json": file("b"),
    "b.schema.json": file("a"),
    "c.schema.json": file("b"),
  });
  expect(Object.keys(texts)).toEqual(["a.proto", "c.proto"]);
  expect(registry.getMessage("c.C").field.next.message.typeName).toBe("a.B");
});

test("a root that is no object is boxed", () => {
  const roots = {
    names: { type: "array", items: { type: "string" } },
    level: { enum: [1, 2] },
    role: { enum: ["a", "b"] },
  };
  const sources = Object.fromEntries(Object.entries(roots).map(([name, schema]) => [`${name}.schema.json`, schema]));
  const user = keyed(Object.fromEntries(Object.keys(sources).map((path) => [path, { $ref: path }])));
  const { registry } = exported({ ...sources, "user.schema.json": user });
  const kinds = ["names.Names", "level.LevelBox", "role.Role"].map(
    (name) => registry.getMessage(name).field.value.fieldKind,
  );
  expect(kinds).toEqual(["list", "enum", "scalar"]);
});

test.each([
  [{ type: "object", properties: { a: { type: "string" } } }, /no key for "a".*everwire keys/],
  [keyed({ a: { type: "array", prefixItems: [{ type: "string" }] } }), /A\.a holds a tuple.*--roots/],
  [keyed({ a: { type: ["string", "number"] } }), /A\.a holds an untagged union.*discriminator/],
])("what Protobuf cannot carry is an error with its place and a remedy: %j", (schema, message) => {
  const error = thrown(() => exported({ "a.schema.json": schema }));
  expect(error.message).toMatch(message);
  expect(error.message).toMatch(/^a\.schema\.json:4:\d+: /);
});
