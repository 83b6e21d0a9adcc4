import { expect, test } from "vitest";
import { protoCodec } from "../../../support/json.js";

const m = protoCodec(
  `int32 id = 1; Status status = 2; repeated Status history = 3; map<string, Status> by_name = 4;
  oneof last { Status result = 5; int64 count = 6; } M child = 7;`,
  "enum Status { NONE = 0; PAID = 1; }",
);

test("unknown fields are written back as their text, also after spread and structuredClone", () => {
  const text = '{"id":1,"child":{"é":[1.0, 1e400]},"big":12345678901234567890123,"__proto__":{"a":null}}';
  expect(m.write(structuredClone({ ...m.read(text) }))).toBe(text);
});

test("the unknown option drops or refuses them", () => {
  expect(m.read('{"x":1,"status":"NEW"}', { unknown: "drop" })).toStrictEqual(m.create());
  expect(m.write(m.read('{"x":1}'), { unknown: "drop" })).toBe("{}");
  expect(m.readFailure('{"child":{"x":1}}', { unknown: "reject" })).toBe("unknown_data M.child.x");
  expect(m.readFailure('{"history":["PAID","NEW"]}', { unknown: "reject" })).toBe("unknown_data M.history[1]");
});

test("another format's unknown data is left out, or refused on request", () => {
  const value = m.create({ $unknown: { protobuf: Uint8Array.of(0x78, 1) } });
  expect(m.write(value)).toBe("{}");
  expect(m.writeFailure(value, { unknown: "reject" })).toBe("unknown_data M");
});

test.each([
  ['{"status":7}', { status: 7 }],
  ['{"status":"NEW"}', { status: 0 }],
  ['{"history":["PAID","NEW",7,"NONE"]}', { history: [1, 7, 0] }],
  ['{"byName":{"a":"NEW","b":"PAID"}}', { byName: { b: 1 } }],
  ['{"result":"NEW"}', {}],
  ['{"id":1,"child":{"id":2,"history":["PAID"]},"history":["NEW","PAID"]}', { history: [1] }],
])("an unknown enum value comes back unchanged: %s", (text, known) => {
  expect(m.read(text)).toMatchObject(known);
  expect(m.rewrite(text)).toBe(text);
});

test("the kept text takes the field's place under every option", () => {
  const text = m.write(m.read('{"by_name":{"a":"NEW"},"status":"NEW"}'), { defaults: true, protoNames: true });
  expect(text).toBe('{"id":0,"history":[],"byName":{"a":"NEW"},"status":"NEW"}');
});

test("a field that the application changed wins over the kept text", () => {
  const value = m.read('{"status":"NEW","history":["NEW"],"result":"NEW"}');
  value.history.push(1);
  expect(m.write({ ...value, status: 1, last: { case: "count", value: 1n } })).toBe(
    '{"status":"PAID","history":["PAID"],"count":"1"}',
  );
});

test("unknown data cannot repeat a declared field, nor break out of its place", () => {
  const withUnknown = (...json) => m.create({ id: 1, $unknown: { json } });
  expect(m.write(withUnknown(["id", "2"], ['"}', "3"]))).toBe('{"id":1,"\\"}":3}');
  expect(m.writeFailure(withUnknown(["x", '1,"id":2']))).toBe("malformed M.$unknown");
  expect(m.writeFailure(withUnknown(["x", 1]))).toBe("wrong_type M.$unknown");
  expect(m.writeFailure(withUnknown(null))).toBe("wrong_type M.$unknown");
});
