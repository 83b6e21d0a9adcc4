import type { Bytes } from "../codec.js";

/** Bytes that are a `Buffer` wherever Node.js has one. The type needs none of Node's declarations. */
export type NodeBytes = typeof globalThis extends { Buffer: { alloc(size: number): infer Buffer } } ? Buffer : Bytes;

/** The same memory as a `Buffer`, for kafkajs and grpc-js, which take nothing else. */
export function asNodeBytes(bytes: Bytes): NodeBytes {
  return globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes;
}
