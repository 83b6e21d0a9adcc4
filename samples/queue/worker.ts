import { workerData } from "node:worker_threads";
import { type Serialized, UnknownManifestError } from "everwire";
import { callMain } from "./main-thread.js";
import * as billing from "./new/generated/consumers/billing/contracts.js";
import * as newRelease from "./new/generated/contracts.js";
import * as shipping from "./old/generated/consumers/shipping/contracts.js";
import * as oldRelease from "./old/generated/contracts.js";
import { orderCount, orderWithId, type Release, stranger } from "./orders.js";
import { batchSize } from "./queue.js";
import { threadQueue } from "./thread-queue.js";

// One service of the deployment, built from the old or the new release.

export type Role = keyof typeof roles;

const { role, release, stream } = workerData as { role: Role; release: Release; stream: string };
const contract = (release === "old" ? oldRelease : newRelease).createOrderContract();
const url = process.env.NATS_URL;
const queue = url ? await (await import("./nats-queue.js")).natsQueue(url, stream) : threadQueue;

async function producer(): Promise<void> {
  if (release === "new") await queue.publish("placed", [stranger]);
  for (let first = release === "old" ? 0 : 1; first < orderCount; first += 2 * batchSize) {
    const orders = Array.from({ length: batchSize }, (_, index) => orderWithId(first + 2 * index));
    await queue.publish(
      "placed",
      orders.map((order) => contract.serialize(order)),
    );
  }
}

/** It decodes, changes and encodes each order. Fields that it does not know ride along on `$unknown`. */
function relay(): Promise<never> {
  const route = (message: Serialized<Uint8Array>): Serialized<Uint8Array> =>
    contract.manifests.includes(message.manifest)
      ? contract.serialize({ ...contract.deserialize(message.manifest, message.bytes), warehouse: "north" })
      : message;
  return queue.consume("placed", "relay", (batch) => queue.publish("routed", batch.map(route)));
}

/** Shipping still runs the old release, and billing the new one. Each decodes only the fields that it declared. */
function consumer(): Promise<never> {
  const own = (release === "old" ? shipping : billing).createOrderContract();
  return queue.consume("routed", `${release}-consumer`, async (batch) => {
    const orders = [];
    for (const { manifest, bytes } of batch) {
      try {
        orders.push(own.deserialize(manifest, bytes));
      } catch (error) {
        if (!(error instanceof UnknownManifestError)) throw error;
        await callMain("park", release, { manifest: error.manifest, bytes: error.bytes });
      }
    }
    await callMain("save", release, orders);
  });
}

const roles = { producer, relay, consumer };
await roles[role]();
