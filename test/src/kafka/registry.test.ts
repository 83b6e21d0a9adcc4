import { createKafkaDeserializer, createKafkaSerializer, encodeConfluent, UnknownSchemaError } from "everwire";
import { describe, expect, it } from "vitest";
import { build, fromHex, toHex } from "../../support/build.js";
import { fakeRegistry } from "./support.js";

const sources = {
  "currency.proto": 'syntax = "proto3"; package shop; enum Currency { EUR = 0; }',
  "money.proto": `syntax = "proto3"; package shop; import "currency.proto"; import "google/protobuf/empty.proto";
    message Money { Currency currency = 1; }`,
  "events.proto": `syntax = "proto3"; package shop; import "money.proto";
    message Payment { string id = 1; Money money = 2; }
    message Refund { map<string, string> tags = 2; message Line { string id = 1; } string id = 1; }`,
};
const contracts = {
  paid: {
    versions: { 1: { type: "shop.Payment", format: "json" }, 2: "shop.Payment", 3: "shop.Payment" },
    write: 3,
  },
  refunded: { versions: { 1: "shop.Refund" } },
};
const consumers = { billing: { contracts: ["refunded"], reads: ["shop.Refund.id"] } };
const { load } = build(sources, { emit: ["descriptors"], contracts, consumers });
const descriptors = load("descriptors").fileDescriptorSet();
const { PaymentCodec, RefundCodec, Refund_LineCodec } = load("events.protobuf");
const refund = { id: "a", tags: {} };
const caught = (promise) => promise.then(() => expect.unreachable()).catch((error) => error);

describe("a serializer", () => {
  it("registers a schema once, after each of its imports", async () => {
    const registry = fakeRegistry();
    const { serialize } = createKafkaSerializer(registry, Refund_LineCodec, { descriptors });
    const records = await Promise.all([1, 2].map(() => serialize("t", { id: "a" })));
    expect(records.map(toHex)).toEqual([1, 2].map(() => "00 00 00 00 03 04 02 00 0a 01 61"));
    expect(Buffer.isBuffer(records[0])).toBe(true);
    expect(registry.registerFullResponse.mock.calls.map(([subject, { references }]) => [subject, references])).toEqual([
      ["currency.proto", []],
      ["money.proto", [{ name: "currency.proto", subject: "currency.proto", version: 1 }]],
      ["t-value", [{ name: "money.proto", subject: "money.proto", version: 1 }]],
    ]);
  });

  it("registers nothing for a wrong value, a tombstone, or under register: false", async () => {
    const registry = fakeRegistry();
    const { serialize } = createKafkaSerializer(registry, RefundCodec, { descriptors });
    const lookUp = createKafkaSerializer(registry, RefundCodec, { descriptors, register: false });
    expect(await serialize("t", null)).toBeNull();
    await expect(serialize("t", undefined)).rejects.toMatchObject({ name: "EncodeError" });
    await expect(lookUp.serialize("t", refund)).rejects.toMatchObject({ name: "RegistryError", retriable: false });
    expect(registry.entries).toEqual([]);
    expect(await serialize("t", refund)).toEqual(await lookUp.serialize("t", refund));
  });

  it("puts a key's GUID in a header, where an empty message is no tombstone", async () => {
    const [registry, headers] = [fakeRegistry(), {}];
    const options = { descriptors, isKey: true, schemaIdIn: "header" };
    const key = await createKafkaSerializer(registry, PaymentCodec, options).serialize("t", { id: "" }, headers);
    expect([key.length, Object.keys(headers), registry.entries.at(-1).subject]).toEqual([
      0,
      ["__key_schema_id"],
      "t-key",
    ]);
    const { deserialize } = createKafkaDeserializer(registry, PaymentCodec, { isKey: true });
    expect(await deserialize("t", key, headers)).toEqual({ id: "" });
    expect(await deserialize("t", null, headers)).toBeNull();
  });

  it.each([
    [RefundCodec, "descriptors lacks shop.Refund"],
    [load("events.json").RefundCodec, "jsonSchemas lacks shop.Refund"],
    [load("events.msgpack").RefundCodec, "MessagePack"],
  ])("says what it cannot describe", async (codec, message) => {
    await expect(createKafkaSerializer(fakeRegistry(), codec, {}).serialize("t", refund)).rejects.toThrow(message);
  });
});

describe("a deserializer", () => {
  const withText = (schema) => {
    const registry = fakeRegistry();
    registry.add("t-value", { schemaType: "PROTOBUF", schema });
    return registry;
  };
  // The writer's file has the two in the other order.
  const swapped = `package shop; /* message No {} */ option (a) = { b: "message {" };
    message Refund { oneof o { string id = 1; } enum E { Z = 0; } message Line {} } message Payment {}`;

  it("resolves indexes in the writer's schema, once for each id", async () => {
    const registry = withText(swapped);
    const { deserialize } = createKafkaDeserializer(registry, RefundCodec);
    for (const _ of [1, 2]) expect(await deserialize("t", fromHex("00 00 00 00 01 00 0a 01 61"))).toEqual(refund);
    expect(registry.getBySubjectAndId).toHaveBeenCalledOnce();
  });

  it("lets a record build a million values, unless the options say otherwise", async () => {
    const codec = { ...RefundCodec, decode: (_, { maxValues }) => maxValues };
    const limitWith = (decode) =>
      createKafkaDeserializer(withText(swapped), codec, { decode }).deserialize("t", fromHex("00 00 00 00 01 00"));
    expect([await limitWith(), await limitWith({ maxValues: 5 })]).toEqual([1_000_000, 5]);
  });

  it.each([
    ["01 02 02 0a 01 61", "wrong_type", "is a shop.Payment"],
    ["01 04 00 00 0a 01 61", "wrong_type", "is a shop.Refund.Line"],
    ["01 02 12 0a 01 61", "wrong_type", "has no message at"],
    ["01 0a 01 61", "wrong_type", "the record has no indexes"],
    ["09 00 0a 01 61", "unknown_manifest", "schema 9 is not in the registry"],
  ])("refuses %s, and keeps the record for parking", async (tail, code, reason) => {
    const bytes = fromHex(`00 00 00 00 ${tail}`);
    const error = await caught(createKafkaDeserializer(withText(swapped), RefundCodec).deserialize("t", bytes));
    expect(error).toBeInstanceOf(UnknownSchemaError);
    expect(error).toMatchObject({ code, schemaId: bytes[4], message: expect.stringContaining(reason) });
    expect(error.bytes).toEqual(bytes);
  });

  it.each(["", "bdfh", "a"])("reads the id %j without indexes, if the schema has one message", async (id) => {
    const bytes = Buffer.concat([fromHex("00 00 00 00 01"), PaymentCodec.encode({ id })]);
    const registry = withText("package shop; message Payment {}");
    expect(await createKafkaDeserializer(registry, PaymentCodec).deserialize("t", bytes)).toEqual({ id });
  });

  it("parks the records of a damaged schema, since waiting would not help", async () => {
    const { deserialize } = createKafkaDeserializer(withText("CgUA"), RefundCodec);
    expect(await caught(deserialize("t", fromHex("00 00 00 00 01 00")))).toBeInstanceOf(UnknownSchemaError);
  });

  it("can be told what a record is", async () => {
    const identify = ({ schemaId }) => (schemaId === 1 ? "shop.Refund" : undefined);
    const { deserialize } = createKafkaDeserializer(withText("message Old {}"), RefundCodec, { identify });
    expect(await deserialize("t", encodeConfluent(RefundCodec, refund, { schemaId: 1, messageIndexes: [0] }))).toEqual(
      refund,
    );
  });

  it.each([undefined, "JSON"])("refuses a schema of the type %s", async (schemaType) => {
    const registry = fakeRegistry();
    registry.add("t-value", { schemaType, schema: "{}" });
    const { deserialize } = createKafkaDeserializer(registry, RefundCodec);
    await expect(deserialize("t", fromHex("00 00 00 00 01 00"))).rejects.toThrow(`of the type ${schemaType ?? "AVRO"}`);
  });

  it.each([
    [{ code: "ECONNREFUSED" }, true],
    [{ status: 503 }, true],
    [{ status: 429 }, true],
    [{ status: 401 }, false],
    [{ status: 404, errorCode: 404 }, false],
  ])("does not blame the record for %j, and asks again", async (failure, retriable) => {
    const registry = withText(swapped);
    registry.getBySubjectAndId.mockRejectedValueOnce(Object.assign(new Error("No."), failure));
    const { deserialize } = createKafkaDeserializer(registry, RefundCodec);
    const bytes = fromHex("00 00 00 00 01 00 0a 01 61");
    expect(await caught(deserialize("t", bytes))).toMatchObject({ name: "RegistryError", retriable });
    expect(await deserialize("t", bytes)).toEqual(refund);
  });
});

describe("contracts", () => {
  const { createContracts, createPaidContract, createRefundedContract } = load("contracts");
  const upgrade = { 1: ({ id }) => ({ id: `${id}1` }), 2: ({ id }) => ({ id: `${id}2` }) };
  const setOf = (write) =>
    createContracts({ paid: createPaidContract({ upgrade, write }), refunded: createRefundedContract() });
  const options = { descriptors, jsonSchemas: { "shop.Payment": { type: "object" } } };

  it("map each id to its manifest, though versions share a type", async () => {
    const registry = fakeRegistry();
    const { deserialize, open } = createKafkaDeserializer(registry, setOf());
    const write = (version, message) =>
      createKafkaSerializer(registry, setOf(version), options).serialize("t", message);
    for (const [version, id] of Object.entries({ 1: "a12", 2: "a2", 3: "a" })) {
      const record = await write(Number(version), { contract: "paid", value: { id: "a" } });
      expect(await deserialize("t", record)).toEqual({ contract: "paid", value: { id } });
      expect((await open("t", record)).manifest).toBe(`paid.v${version}`);
    }
    const message = { contract: "refunded", value: refund };
    expect(await deserialize("t", await write(3, message))).toEqual(message);
  });

  it("go by the type where a schema names no manifest, and never guess", async () => {
    const registry = fakeRegistry();
    const { deserialize } = createKafkaDeserializer(registry, setOf());
    const write = (codec, value) => createKafkaSerializer(registry, codec, options).serialize("t", value);
    const record = await write(RefundCodec, refund);
    expect(await deserialize("t", record)).toEqual({ contract: "refunded", value: refund });
    await expect(deserialize("t", await write(PaymentCodec, { id: "a" }))).rejects.toThrow("any of paid.v2, paid.v3");
    const lookUp = createKafkaSerializer(registry, createRefundedContract(), { descriptors, register: false });
    expect(await lookUp.serialize("t", refund)).toEqual(record);
  });

  it("of a consumer read their own, and open those that the consumer skips", async () => {
    const registry = fakeRegistry();
    const billing = load("consumers/billing/contracts");
    const taken = billing.createContracts({ refunded: billing.createRefundedContract() });
    const { deserialize, open } = createKafkaDeserializer(registry, taken);
    const write = (carrier, value) => createKafkaSerializer(registry, carrier, options).serialize("t", value);
    expect(await deserialize("t", await write(RefundCodec, refund))).toEqual({
      contract: "refunded",
      value: { id: "a" },
    });
    const { manifest, bytes } = await open("t", await write(setOf(), { contract: "paid", value: { id: "a" } }));
    expect(taken.read(manifest, bytes)).toEqual([]);
  });

  it("park a version that is newer than the reader", async () => {
    const registry = fakeRegistry();
    const metadata = { properties: { "everwire.manifest.shop.Refund": "refunded.v2" } };
    registry.add("t-value", { schemaType: "PROTOBUF", schema: "package shop; message Refund {}", metadata });
    const error = await caught(
      createKafkaDeserializer(registry, setOf()).deserialize("t", fromHex("00 00 00 00 01 00")),
    );
    expect(error).toMatchObject({ name: "UnknownSchemaError", code: "unknown_manifest" });
  });
});
