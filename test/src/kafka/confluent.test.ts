import { decodeConfluent, decodeConfluentHeader, encodeConfluent } from "everwire";
import { expect, test } from "vitest";
import { fromHex, thrown, toHex } from "../../support/build.js";
import { note, noteCodecs } from "../../support/streams.js";

const { protobuf, json } = noteCodecs();

test.each([
  [7, [0], "00 00 00 00 07 00"],
  [0x01020304, [1], "00 01 02 03 04 02 02"],
  [0x7fffffff, [1, 0], "00 7f ff ff ff 04 02 00"],
  [0, [0, 0], "00 00 00 00 00 04 00 00"],
  [1, [64], "00 00 00 00 01 02 80 01"],
  [1, [0x7fffffff], "00 00 00 00 01 02 fe ff ff ff 0f"],
])("schema %i with the indexes %j starts %s", (schemaId, messageIndexes, header) => {
  const bytes = encodeConfluent(protobuf, note("a"), { schemaId, messageIndexes });
  expect(toHex(bytes)).toBe(`${header} 0a 01 61`);
  expect(decodeConfluent(protobuf, bytes)).toEqual({ schemaId, messageIndexes, value: note("a") });
  expect(decodeConfluentHeader(bytes, "protobuf")).toEqual({
    schemaId,
    messageIndexes,
    payloadOffset: bytes.length - 3,
  });
});

test("the first message is the default, and its long form is read too", () => {
  expect(toHex(encodeConfluent(protobuf, note(), { schemaId: 1 }))).toBe("00 00 00 00 01 00");
  expect(decodeConfluent(protobuf, fromHex("00 00 00 00 01 02 00")).messageIndexes).toEqual([0]);
});

test("JSON has no indexes", () => {
  const bytes = encodeConfluent(json, note(), { schemaId: 258 });
  expect(toHex(bytes)).toBe("00 00 00 01 02 7b 7d");
  expect(decodeConfluent(json, bytes)).toEqual({ schemaId: 258, value: note() });
  expect(() => encodeConfluent(json, note(), { schemaId: 1, messageIndexes: [0] })).toThrow("only Protobuf");
});

test.each([
  ["", "truncated"],
  ["0a 01 61", "malformed"],
  ["00 00 00 01", "truncated"],
  ["00 00 00 00 01", "truncated"],
  ["00 80 00 00 00 00", "out_of_range"],
  ["00 00 00 00 01 01", "out_of_range"],
  ["00 00 00 00 01 02 03", "out_of_range"],
  ["00 00 00 00 01 fe ff ff ff 0f 00", "truncated"],
])("the header %j is %s", (bytes, code) => {
  expect(thrown(() => decodeConfluent(protobuf, fromHex(bytes)))).toMatchObject({ name: "DecodeError", code });
});

test("a tombstone's null is refused, not read", () => {
  expect(thrown(() => decodeConfluent(protobuf, null))).toMatchObject({ name: "DecodeError", code: "wrong_type" });
});

test("an offset in the payload counts from the start of the record", () => {
  const { offset, path } = thrown(() => protobuf.decode(fromHex("0a 01 ff")));
  const error = thrown(() => decodeConfluent(protobuf, fromHex("00 00 00 00 01 00 0a 01 ff")));
  expect(error.message).toBe(`${path}: invalid UTF-8 (at byte ${offset + 6})`);
});

test.each([
  { schemaId: -1 },
  { schemaId: 2 ** 31 },
  { schemaId: 1.5 },
  { schemaId: 1, messageIndexes: [] },
  { schemaId: 1, messageIndexes: [-1] },
])("the header %j is not written", (header) => {
  expect(thrown(() => encodeConfluent(protobuf, note(), header))).toMatchObject({
    name: "EncodeError",
    code: "out_of_range",
  });
});
