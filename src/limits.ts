/** The `maxValues` of the entry points that take payloads from outside: streams, HTTP and RPC. */
export const defaultMaxValues = 1_000_000;
