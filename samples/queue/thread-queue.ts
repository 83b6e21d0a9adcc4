import { setTimeout } from "node:timers/promises";
import type { Serialized } from "everwire";
import { callMain } from "./main-thread.js";
import { batchSize, type Queue } from "./queue.js";

/** Lives in the main thread: a log for each topic, and how far each group has got. */
export function createBroker() {
  const logs: Record<string, Serialized[]> = {};
  const offsets: Record<string, number> = {};
  return {
    append(topic: string, batch: Serialized[]): void {
      logs[topic] ??= [];
      logs[topic].push(...batch);
    },
    fetch(topic: string, group: string): Serialized[] {
      const offset = offsets[group] ?? 0;
      return logs[topic]?.slice(offset, offset + batchSize) ?? [];
    },
    commit(group: string, count: number): void {
      offsets[group] = (offsets[group] ?? 0) + count;
    },
  };
}

export const threadQueue: Queue = {
  publish: (topic, batch) => callMain("append", topic, batch),
  async consume(topic, group, handle) {
    for (;;) {
      const batch = await callMain<Serialized[]>("fetch", topic, group);
      await (batch.length > 0 ? handle(batch) : setTimeout(10));
      await callMain("commit", group, batch.length);
    }
  },
};
