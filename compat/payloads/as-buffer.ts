import { Buffer } from "node:buffer";

/** The same memory, and no copy. Public types say `Uint8Array`, so that they compile without Node's. */
export function asBuffer({ buffer, byteOffset, length }: Uint8Array): Buffer {
  return Buffer.from(buffer, byteOffset, length);
}
