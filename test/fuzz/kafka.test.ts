import { isDeepStrictEqual } from "node:util";
import {
  createKafkaDeserializer,
  createKafkaSerializer,
  DecodeError,
  decodeConfluent,
  encodeConfluent,
} from "everwire";
import { expect, test } from "vitest";
import { fakeRegistry } from "../src/kafka/support.js";
import { build, fromHex, toHex } from "../support/build.js";
import { fuzzRuns, mutate, seededRandom } from "../support/fuzz.js";

const { load } = build(
  {
    "a.proto":
      'syntax = "proto3"; message M { uint32 a = 1; bytes b = 2; repeated uint32 c = 3; message N { uint32 a = 1; } }',
  },
  { formats: ["protobuf"], emit: ["descriptors"] },
);
const { MCodec, M_NCodec } = load("a.protobuf");
const descriptors = load("descriptors").fileDescriptorSet();

/** Small even numbers look most like message indexes. */
function randomValue(random) {
  const list = () => Array.from({ length: random(12) }, () => random(6) * 2);
  return { a: random(6) * 2, b: Uint8Array.from(list()), c: list() };
}

test("a record without indexes is read as it was written", async () => {
  const random = seededRandom();
  const registry = fakeRegistry();
  await createKafkaSerializer(registry, MCodec, { descriptors }).serialize("t", randomValue(random));
  const { deserialize } = createKafkaDeserializer(registry, MCodec);
  for (let run = 0; run < fuzzRuns(); run++) {
    const value = randomValue(random);
    const bytes = Uint8Array.from([...fromHex("00 00 00 00 01"), ...MCodec.encode(value)]);
    const read = [await deserialize("t", bytes), bytes.length > 5 ? decodeConfluent(MCodec, bytes).value : value];
    if (!isDeepStrictEqual(read, [value, value])) expect(read, toHex(bytes)).toEqual([value, value]);
  }
});

test("a damaged header or prefix gives a DecodeError or a value, and never blames the registry", async () => {
  const random = seededRandom();
  const registry = fakeRegistry();
  const headers = {};
  const value = { a: 1 };
  const payload = await createKafkaSerializer(registry, M_NCodec, { descriptors, schemaIdIn: "header" }).serialize(
    "t",
    value,
    headers,
  );
  const prefixed = [{ schemaId: 1 }, { schemaGuid: registry.entries[0].guid }].map((id) =>
    encodeConfluent(M_NCodec, value, id),
  );
  const { deserialize } = createKafkaDeserializer(registry, M_NCodec);
  const outcomes = new Set();
  for (let run = 0; run < fuzzRuns(2000); run++) {
    const damaged = mutate(prefixed[run % 3] ?? headers.__value_schema_id, random);
    const record = run % 3 < 2 ? [damaged] : [payload, { __value_schema_id: damaged }];
    const outcome = await deserialize("t", ...record).catch((error) => error);
    if (outcome instanceof Error && !(outcome instanceof DecodeError))
      expect.unreachable(`${toHex(damaged)}: ${outcome}`);
    outcomes.add(outcome.code ?? "read");
    registry.getBySubjectAndId.mockClear();
  }
  expect([...outcomes]).toEqual(expect.arrayContaining(["read", "truncated", "wrong_type", "unknown_manifest"]));
});
