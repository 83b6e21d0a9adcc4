import { decodeConfluent, decodeConfluentHeader, encodeConfluent, validated } from "everwire";
import { describe, expect, test } from "vitest";
import { build, fromHex, thrown, toHex } from "../../support/build.js";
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

describe("a codec's own indexes", () => {
  const { load } = build({
    "a.proto": `syntax = "proto3";
      message Payment { string id = 1; }
      enum Kind { KIND_NONE = 0; }
      message Refund { map<string, string> tags = 2; message Line { string id = 1; } string id = 1; }
      message A { message B { message C { message D { string id = 1; } } } }`,
  });
  const codecs = load("a.protobuf");

  test.each([
    ["Payment", "00"],
    ["Refund", "02 02"],
    ["Refund_Line", "04 02 00"],
    ["A_B_C_D", "08 04 00 00 00"],
  ])("of %s are written as %s", (name, indexes) => {
    const codec = validated(codecs[`${name}Codec`], () => ({ ok: true, issues: [] }));
    const value = load("a")[`create${name}`]({ id: "a" });
    const bytes = encodeConfluent(codec, value, { schemaId: 1 });
    expect(toHex(bytes)).toBe(`00 00 00 00 01 ${indexes} 0a 01 61`);
    expect(decodeConfluent(codec, bytes)).toEqual({ schemaId: 1, messageIndexes: codec.messageIndexes, value });
  });

  test("are not asked of a record, which the first release labelled [0] whatever its type", () => {
    expect(decodeConfluent(codecs.RefundCodec, fromHex("00 00 00 00 01 00 0a 01 61")).value.id).toBe("a");
  });

  test("tell a message without indexes from one that has five", () => {
    // The length 4 and the letters are all even, as indexes are.
    const record = fromHex("00 00 00 00 01 0a 04 62 64 66 68");
    expect(decodeConfluent(codecs.PaymentCodec, record)).toEqual({
      schemaId: 1,
      messageIndexes: [0],
      value: { id: "bdfh" },
    });
    expect(() => decodeConfluentHeader(record, "protobuf")).toThrow("both with and without message indexes");
  });
});

test("the result is a Buffer, which is all that kafkajs takes", () => {
  expect(Buffer.isBuffer(encodeConfluent(protobuf, note(), { schemaId: 1 }))).toBe(true);
});

describe("a GUID", () => {
  const schemaGuid = "89791762-2336-4186-9674-299b90a802e2";
  const header = "01 89 79 17 62 23 36 41 86 96 74 29 9b 90 a8 02 e2 02 02";
  const read = { schemaId: -1, schemaGuid, messageIndexes: [1], value: note("a") };

  test("is written and read as a prefix", () => {
    const bytes = encodeConfluent(protobuf, note("a"), { schemaGuid, messageIndexes: [1] });
    expect(toHex(bytes)).toBe(`${header} 0a 01 61`);
    expect(decodeConfluent(protobuf, bytes)).toEqual(read);
    expect(() => encodeConfluent(protobuf, note(), { schemaGuid: "7" })).toThrow("schemaGuid: expected a UUID");
  });

  test("is read from the last header of its name", () => {
    const payload = fromHex("0a 01 61");
    const headers = { __key_schema_id: [fromHex("00"), fromHex(header)] };
    expect(decodeConfluent(protobuf, payload, { headers, isKey: true })).toEqual(read);
    expect(() => decodeConfluent(protobuf, payload, { headers })).toThrow("starts with the byte 00 or 01");
  });
});
