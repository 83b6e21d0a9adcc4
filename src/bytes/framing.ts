import type { Bytes } from "../codec.js";
import type { DecodeError } from "../errors.js";
import { fail } from "../support/failure.js";
import { allocate } from "./allocate.js";
import type { Reader } from "./reader.js";

// What the framings around a payload share: streams, the envelope and Kafka's.

/** A whole number below 2^32 in groups of seven bits, lowest first. */
export function varintOf(value: number): number[] {
  const bytes: number[] = [];
  let rest = value;
  for (; rest > 127; rest >>>= 7) bytes.push((rest & 127) | 128);
  bytes.push(rest);
  return bytes;
}

export function takeByte(reader: Reader): number {
  if (reader.position >= reader.end) fail("truncated", "the header is cut off");
  return reader.bytes[reader.position++] as number;
}

export function takeVarint(reader: Reader): number {
  let value = 0;
  for (let size = 0; size < 5; size++) {
    const byte = takeByte(reader);
    value += (byte & 127) * 128 ** size;
    if (byte < 128) return value;
  }
  refuseLongVarint();
}

export function refuseLongVarint(): never {
  fail("malformed", "a varint in the header is longer than 5 bytes");
}

export function joinBytes(...parts: ArrayLike<number>[]): Bytes {
  const joined = allocate(parts.reduce((size, part) => size + part.length, 0));
  let position = 0;
  for (const part of parts) {
    joined.set(part, position);
    position += part.length;
  }
  return joined;
}

/** An error's message without its path and offset, for reporting it again at its place in the outer bytes. */
export function reasonOf({ message, path, offset }: DecodeError): string {
  return message.slice(`${path}: `.length, -` (at byte ${offset})`.length);
}
