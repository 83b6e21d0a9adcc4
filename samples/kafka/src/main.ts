import assert from "node:assert/strict";
import { SchemaRegistryClient } from "@confluentinc/schemaregistry";
import {
  createKafkaDeserializer,
  createKafkaSerializer,
  decodeConfluent,
  encodeConfluent,
  UnknownSchemaError,
} from "everwire";
import { exchange, findCluster } from "./cluster.js";
import { theyRead, theyWrite } from "./confluent.js";
import { createContracts, createPaidContract, createRefundedContract } from "./generated/contracts.js";
import { fileDescriptorSet } from "./generated/descriptors.js";
import { PaymentCodec, Refund_ReasonCodec, RefundCodec } from "./generated/shop/events.protobuf.js";

// Exchanges records with Confluent's own serdes, both ways, and checks what each side reads.

const registry = SchemaRegistryClient.newClient({ baseURLs: [process.env.SCHEMA_REGISTRY_URL ?? "mock://"] });
const topic = `everwire-sample-${Date.now()}`;
const descriptors = fileDescriptorSet();
const contracts = createContracts({ paid: createPaidContract(), refunded: createRefundedContract() });

const refund = { orderId: "A-1", amount: { currency: "EUR", cents: 1250n }, labels: { by: "Zoë" } };
const refundJson = { orderId: "A-1", amount: { currency: "EUR", cents: "1250" }, labels: { by: "Zoë" } };

const refunds = createKafkaSerializer(registry, RefundCodec, { descriptors });
const inHeader = createKafkaSerializer(registry, RefundCodec, { descriptors, schemaIdIn: "header" });
const reasons = createKafkaSerializer(registry, Refund_ReasonCodec, { descriptors });
const events = createKafkaSerializer(registry, contracts, { descriptors });

const headers = {};
const first = await refunds.serialize(topic, refund);
const { schemaId } = decodeConfluent(RefundCodec, first as Buffer);
const ours = [
  { value: first },
  { value: await inHeader.serialize(topic, refund, headers), headers },
  { value: encodeConfluent(RefundCodec, refund, { schemaId }) },
  { value: await reasons.serialize(topic, { text: "Cold" }) },
  { value: await events.serialize(topic, { contract: "paid", value: { orderId: "A-2" } }) },
];
const theirs = [
  await theyWrite(registry, topic, "shop.Refund", refundJson),
  await theyWrite(registry, topic, "shop.Refund", refundJson, true),
  await theyWrite(registry, topic, "shop.Payment", { orderId: "A-3", paidAt: "1970-01-01T00:00:01Z" }),
];
const odd = [
  { key: "A-1", value: await refunds.serialize(topic, null) },
  { value: encodeConfluent(PaymentCodec, { orderId: "A-4" }, { schemaId: 2_000_000_000 }) },
];

const cluster = await findCluster();
const records = await exchange(cluster, topic, [...ours, ...theirs, ...odd]).finally(cluster.stop);
console.log(`${records.length} records went through ${cluster.name}.`);

assert.deepEqual(await Promise.all(records.splice(0, ours.length).map((record) => theyRead(registry, topic, record))), [
  ["shop.Refund", refundJson],
  ["shop.Refund", refundJson],
  ["shop.Refund", refundJson],
  ["shop.Refund.Reason", { text: "Cold" }],
  ["shop.Payment", { orderId: "A-2" }],
]);
console.log("Confluent's deserializer read each of Everwire's records as the type that it is.");

const [prefixed, withHeader, payment, tombstone, stray] = records;
const { deserialize } = createKafkaDeserializer(registry, contracts);
assert.deepEqual(
  await Promise.all(
    [prefixed, withHeader, payment, tombstone].map((record) => deserialize(topic, record.value, record.headers)),
  ),
  [
    { contract: "refunded", value: refund },
    { contract: "refunded", value: refund },
    { contract: "paid", value: { orderId: "A-3", paidAt: { seconds: 1n, nanos: 0 } } },
    null,
  ],
);
console.log("Everwire read each of Confluent's records, and a tombstone.");

await assert.rejects(createKafkaDeserializer(registry, RefundCodec).deserialize(topic, payment.value), {
  code: "wrong_type",
});
await assert.rejects(deserialize(topic, stray.value), UnknownSchemaError);
console.log("Everwire refused a payment where a refund belongs, and a schema id that the registry lacks.");
