import { expect, test } from "vitest";
import { compare, jsonSchema, keyMap, proto } from "../compat/support.js";

const words = (text) => text.split(/\s+/);
const imports = words("timestamp duration wrappers struct field_mask").map(
  (name) => `import "google/protobuf/${name}.proto";`,
);
const declarations = `${imports.join(" ")} enum E { NONE = 0; ONE = 1; } message A { string s = 1; }`;
const inProto = (type) => [type, proto(`${type} a = 1;`, declarations)];
const inJsonSchema = (schema) => [JSON.stringify(schema), jsonSchema({ a: { ...schema, "x-key": 0 } })];

/** One field of each type, with the same name and key in all three languages. */
const types = [
  ...words("int32 uint64 sint32 sint64 fixed32 sfixed64 float double bytes E A").map(inProto),
  ...["repeated int32", "repeated A", "map<string, int32>"].map(inProto),
  ...words("Duration StringValue Int64Value Struct Value FieldMask").map((name) => inProto(`google.protobuf.${name}`)),
  ...words("bool int8 uint32 int64 string uuid decimal timestamp datetimeoffset duration any string[]").map((type) => [
    `${type} in a key map`,
    keyMap({ a: { key: 0, type } }, { layout: "map" }),
  ]),
  ...[{ type: "integer" }, { type: "integer", format: "int64" }, { type: "number" }, { type: ["string", "null"] }].map(
    inJsonSchema,
  ),
  ...[{ enum: ["a", "b"] }, { enum: [1, 2] }, { const: "a" }].map(inJsonSchema),
];

test.each(types.slice(1))("%s against each other type is proved safe or has a witness", (name, files) => {
  const others = types.slice(
    0,
    types.findIndex(([other]) => other === name),
  );
  const open = others.flatMap(([other, older]) => {
    const report = compare([older, files], { roots: ["t.M", "M"] });
    return report.cells.flatMap(({ format, direction, findings }) =>
      findings
        .filter(({ rule, witness }) => rule === "disagreement" || !witness)
        .map(({ message, witness }) => `${other} to ${name}, ${format} ${direction}: ${witness?.summary ?? message}`),
    );
  });
  expect(open).toEqual([]);
});
