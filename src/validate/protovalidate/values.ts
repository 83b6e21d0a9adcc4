import { decodeUtf8 } from "../../bytes/platform.js";

// Values in the forms that rules compare, whichever representation they have.

type Wide = bigint | number | string;

export function toBigInt(value: Wide): bigint {
  return BigInt(value);
}

/** A Timestamp or a Duration. */
export function toNanos(value: Date | { seconds: Wide; nanos: number }): bigint {
  if ("seconds" in value) return BigInt(value.seconds) * BigInt(1e9) + BigInt(value.nanos);
  return BigInt(value.getTime()) * BigInt(1e6);
}

export function nanosFromNow(value: Date | { seconds: Wide; nanos: number }): bigint {
  return toNanos(value) - toNanos(new Date());
}

export function utf8Length(text: string): number {
  let length = 0;
  for (const character of text) {
    const point = character.codePointAt(0) as number;
    length += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
  }
  return length;
}

/** One byte in each character, so that bytes are compared and searched as strings are. */
export function byteText(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192) {
    text += String.fromCharCode(...bytes.subarray(start, start + 8192));
  }
  return text;
}

/** Bytes that are not UTF-8 match nothing. */
export function bytesMatch(bytes: Uint8Array, pattern: RegExp): boolean {
  const text = decodeUtf8(bytes, 0, bytes.length);
  return text !== undefined && pattern.test(text);
}

/** NaN equals nothing, not even itself. */
export function hasNoRepeats(items: unknown[]): boolean {
  const comparable = items.filter((item) => !Number.isNaN(item));
  return new Set(comparable).size === comparable.length;
}

/** Whether a path of a FieldMask is one of `roots`, or below one. */
export function isBelowAny(path: string, roots: string[]): boolean {
  return roots.some((root) => path === root || path.startsWith(`${root}.`));
}
