import type { Serialized } from "everwire";

export const batchSize = 500;

export interface Queue {
  publish(topic: string, batch: Serialized<Uint8Array>[]): Promise<void>;
  /** Each group gets every message. A batch comes again unless `handle` finishes. */
  consume(topic: string, group: string, handle: (batch: Serialized<Uint8Array>[]) => Promise<void>): Promise<never>;
}
