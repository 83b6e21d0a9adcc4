import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Serialized } from "everwire";
import { createStream } from "./nats-queue.js";
import type { Order } from "./new/generated/order.js";
import { orderCount, orderWithId, type Release, stranger } from "./orders.js";
import { removeWarehouse } from "./removal.js";
import { createBroker } from "./thread-queue.js";
import type { Role } from "./worker.js";

// A rolling deployment: old and new producers, then an old relay, then old and new consumers, all at once.
// The main thread stands for the consumers' databases.

const url = process.env.NATS_URL;
const stream = `everwire-sample-${randomUUID()}`;
const removeStream = url ? await createStream(url, stream) : undefined;
const saved = { old: new Map<number, Order>(), new: new Map<number, Order>() };
const parked: { old?: Serialized; new?: Serialized } = {};
const progress = new EventEmitter();
const workers: Worker[] = [];
let killed: Worker | undefined;

const services = {
  ...createBroker(),
  park(release: Release, message: Serialized): void {
    parked[release] = message;
  },
  save(release: Release, orders: Order[]): void {
    // Delivery is at least once, so saving is by id.
    for (const order of orders) saved[release].set(order.id, order);
    const isComplete = (name: Release): boolean => saved[name].size === orderCount && name in parked;
    if (isComplete("old") && isComplete("new")) progress.emit("done");
  },
};

function start(role: Role, release: Release): void {
  const worker = new Worker(new URL("start-worker.js", import.meta.url), { workerData: { role, release, stream } });
  workers.push(worker);
  worker.on("error", (error) => progress.emit("error", error));
  worker.on("message", ({ name, args }: { name: keyof typeof services; args: unknown[] }) => {
    if (name === "save" && release === "new" && !killed && saved.new.size >= orderCount / 2) {
      console.log(`Killing the new consumer after ${saved.new.size} orders, with a batch in hand, and restarting it.`);
      killed = worker;
      worker.terminate().then(() => start(role, release));
    } else {
      worker.postMessage(Reflect.apply(services[name], services, args));
    }
  });
}

try {
  start("relay", "old");
  for (const release of ["old", "new"] as const) {
    start("producer", release);
    start("consumer", release);
  }
  await once(progress, "done", { signal: AbortSignal.timeout(240_000) });
} finally {
  await Promise.all(workers.map((worker) => worker.terminate()));
  await removeStream?.();
}

for (let id = 0; id < orderCount; id++) {
  const order = { ...orderWithId(id), warehouse: "north" };
  assert.deepEqual(saved.new.get(id), order);
  assert.deepEqual(saved.old.get(id), { id, warehouse: "north" });
}
assert.deepEqual(parked, { old: stranger, new: stranger });
assert.ok(killed);
console.log(`Both consumers read all ${orderCount} orders through ${url ? "NATS JetStream" : "worker threads"}.`);
console.log(`Every coupon passed the old relay intact, and ${stranger.manifest} was parked.`);
removeWarehouse();
