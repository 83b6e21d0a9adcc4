import type { DecodeOptions } from "./codec.js";

/** The `maxValues` of the entry points that take payloads from outside: streams, HTTP and RPC. */
export const defaultMaxValues = 1_000_000;

/** A limit of NaN or "4mb" compares as false with everything, and so would be no limit at all. */
export function checkLimit(name: string, limit: unknown): void {
  if (limit === undefined || (typeof limit === "number" && limit >= 0)) return;
  const shown = typeof limit === "string" ? JSON.stringify(limit) : String(limit);
  throw new TypeError(`The option ${name} must be a number that is not negative, but is ${shown}.`);
}

export function checkDecodeOptions(options: DecodeOptions): void {
  for (const name of ["maxDepth", "maxValues", "maxExpandedSize"] as const) checkLimit(name, options[name]);
  if (![undefined, "keep", "drop", "reject"].includes(options.unknown)) {
    throw new TypeError('The option unknown must be "keep", "drop" or "reject".');
  }
}
