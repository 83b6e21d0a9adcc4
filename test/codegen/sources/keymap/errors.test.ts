import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { z } from "zod";
import { keyMapShape } from "../../../../codegen/sources/keymap/index.js";
import { everyType } from "../../../support/every-type.js";
import { errorsOf, message } from "../../../support/key-map.js";
import { repository } from "../../../support/scratch.js";

const withField = (entry, settings) => ({ messages: { M: message({ x: entry }, settings) }, enums: { E: { One: 1 } } });
const withUnion = (union) => ({ messages: { M: message({ type: "string" }), N: {} }, unions: { U: union } });

const others = {
  "p.proto": 'syntax = "proto3"; package p; message Twin { int32 a = 1; int32 b = 2; }',
  "q.proto": 'syntax = "proto3"; package q; message Twin {} enum Kind { NONE = 0; }',
  "s.schema.json": {
    title: "S",
    type: "object",
    properties: { a: { type: "string", "x-key": 0 }, b: { type: "string" } },
  },
};

const wrongShapes = [
  [{ mesages: {} }, 'Unknown key "mesages". Did you mean "messages"?'],
  [{ enums: { E: { ["__proto__"]: null } } }, '"__proto__" must be'],
  [{ package: "a b" }, 'as in "shop.v1"'],
  [withField({ type: "bool", key: -1 }), "A key is 0 or more"],
  [withField({ type: "bool", key: 1.5 }), '"key" must be a whole number'],
  [withField({ type: "bool", key: 2 ** 29 }), "A key is at most 536870910"],
  [withField({}), '"type" is missing'],
  [withField("bool", { layout: "name" }), 'Did you mean "names"?'],
  [{ enums: { E: { A: 1.5 } } }, "must be a whole number"],
];

test.each([
  ...wrongShapes,
  [{ enums: { E: { A: 2 ** 64 } } }, "must fit 64 bits"],
  [{ enums: { E: { values: { A: 2 ** 31 }, type: "int32" } } }, "must fit its type, int32"],
  [withField("strng"), 'Unknown type "strng". Did you mean "string"?'],
  [withField("long"), 'Did you mean "int64"?'],
  [withField("constructor"), 'Unknown type "constructor"'],
  [withField("int32["), 'expected "]", found the end'],
  [withField("int32??"), 'expected the end, found "?"'],
  [withField(""), "expected a name"],
  [withField("map<string>"), 'expected ",", found ">"'],
  [withField("map<double, bool>"), "must be integers, enums, bool, string or uuid"],
  [withField(`${"map<bool,".repeat(5000)}bool`), "too long"],
  [withField({ type: "bool", key: undefined }), '"x" has no "key"'],
  [withField({ type: "bool", key: 18_999 }), "field number 19000"],
  [withField("bool", { reserved: [0, 3] }), "Key 0 is reserved. Use a key that was never used, such as 4."],
  [withField("bool", { reserved: ["x"] }), 'The name "x" is reserved'],
  [withField({ type: "bool?", required: true }), 'both have a "?" and be required'],
  [withField({ type: "uint8", default: 256 }), "an integer from 0 to 255"],
  [withField({ type: "int32", default: 1.5 }), "an integer from"],
  [withField({ type: "string", default: null }), "must be a string"],
  [withField({ type: "float", default: 1e39 }), "range of a float"],
  [withField({ type: "bytes", default: "a" }), "base64"],
  [withField({ type: "map<int8, bool>", default: { a: true } }), "an integer from -128"],
  [withField({ type: "E", default: "one" }), 'E has no member "one". Did you mean "One"?'],
  [withField({ type: "M", default: {} }), "cannot have a default"],
  [{ messages: { M: message({ a: "bool", b: { key: 0, type: "bool" } }) } }, 'Key 0 already belongs to "a"'],
  [{ messages: { M: message({ $unknown: "bool" }) } }, "where values keep unknown data"],
  [{ messages: { "a-b": {} } }, "cannot be the name of a type"],
  [{ messages: { uuid: {} } }, "is a built-in type"],
  [{ messages: { M: {} }, enums: { M: { A: 0 } } }, "M is also declared at"],
  [{ enums: { E: {} } }, "An enum needs a member"],
  [{ enums: { E: { A: 0, B: 0 } } }, '0 is already the value of "A"'],
  [{ enums: { E: { A: 0, B: "b" } } }, "cannot mix numbers and strings"],
  [{ enums: { E: { values: { A: 0 }, reserved: [0] } } }, "The value 0 is reserved"],
  [withUnion({ cases: {} }), "A union needs a case"],
  [withUnion({ cases: { a: { type: "N" } } }), '"a" has no "key"'],
  [withUnion({ cases: { a: { key: 0, type: "string" } } }), "must be a plain message"],
  [withUnion({ cases: { a: { key: 0, type: "M" } } }), 'M has a field "type", where the tag belongs'],
  [withUnion({ cases: { $unknown: { key: 0, type: "N" } } }), "the tag of an unknown case"],
  [withUnion({ cases: { a: { key: 1, type: "N" } }, reserved: [1] }), "Key 1 is reserved"],
  [{ ...withField("Lost"), imports: ["./lost.proto"] }, 'Cannot find "./lost.proto"'],
  [{ imports: ["./money"] }, "is not a schema file"],
  [withField("p.Twin"), "declared in p.proto, which is not imported"],
  [{ ...withField("Twin"), imports: ["p.proto", "q.proto"] }, 'Write one of "p.Twin", "q.Twin"'],
  [{ keys: { S: { a: 1 } } }, "Its own schema gives it the key 0"],
  [{ keys: { S: { b: 0 } } }, 'Key 0 already belongs to "a"'],
  [{ keys: { "p.Twin": { a: 2 } } }, 'Key 2 already belongs to "b"'],
  [{ keys: { Kind: {} } }, "neither a message nor a tagged union"],
  [{ messages: { M: {} }, keys: { M: {} } }, "M already has keys"],
])("mistake %# gets its one error", (keyMap, expected) => {
  expect(errorsOf({ ...others, "a.keymap.json": keyMap })).toEqual([expect.stringContaining(expected)]);
});

test("errors of shape and of meaning come at once, each at its place", () => {
  const text = `{
  "messages": {
    "A": { "fields": { "x": { "key": "0", "type": "B" }, "y": { "key": 1, "type": "Nope" } } },
    "B": { "feilds": {}, "fields": { "x": { "key": 0, "type": "A" }, "y": { "key": 0, "type": "E" } } }
  },
  "enums": { "E": { "A": true } }
}`;
  const places = errorsOf({ "a.keymap.json": text }).map((error) => /^a\.keymap\.json:(\d+:\d+):/.exec(error)[1]);
  expect(places.sort()).toEqual(["3:38", "3:83", "4:12", "4:84", "6:26"]);
});

const published = join(repository, "schemas/keymap.schema.json");

test("the published JSON Schema is current (refresh it with `vitest -u`)", async () => {
  const input = JSON.stringify(z.toJSONSchema(keyMapShape, { io: "input", target: "draft-7" }), null, 2);
  const command = [
    join(repository, "node_modules/@biomejs/biome/bin/biome"),
    "format",
    `--stdin-file-path=${published}`,
  ];
  await expect(execFileSync(process.execPath, command, { input, encoding: "utf8", stdio: "pipe" })).toMatchFileSnapshot(
    published,
  );
});

test("the published JSON Schema gives editors the same verdicts", () => {
  const isValid = new Ajv().compile(JSON.parse(readFileSync(published, "utf8")));
  expect(isValid(everyType["trip.keymap.json"])).toBe(true);
  expect(wrongShapes.filter(([keyMap]) => isValid(keyMap))).toEqual([]);
});
