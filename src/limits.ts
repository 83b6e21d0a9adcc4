import type { DecodeOptions } from "./codec.js";

/** The `maxValues` of the entry points that take payloads from outside: streams, HTTP, RPC and Kafka. */
export const defaultMaxValues = 1_000_000;

export function withLimits(options: DecodeOptions | undefined): DecodeOptions {
  return { ...options, maxValues: options?.maxValues ?? defaultMaxValues };
}
