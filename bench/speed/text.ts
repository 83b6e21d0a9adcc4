// The usual way between text and bytes: Buffer on Node.js, and the web's functions in a browser.

const hasBuffer = typeof Buffer === "function";
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export const fromText = (text: string): Uint8Array => (hasBuffer ? Buffer.from(text) : encoder.encode(text));

/** It takes what `fromText` and `hostBytes` give. */
export const toText = (bytes: Uint8Array): string => (hasBuffer ? bytes.toString() : decoder.decode(bytes));

/** A copy, of the kind that a socket or a file gives here. */
export const hostBytes = (bytes: Uint8Array): Uint8Array => (hasBuffer ? Buffer.from(bytes) : bytes.slice());

interface WebBase64 {
  fromBase64(text: string): Uint8Array;
  toBase64(): string;
}

export function fromBase64(text: string): Uint8Array {
  return hasBuffer ? Buffer.from(text, "base64") : (Uint8Array as unknown as WebBase64).fromBase64(text);
}

export function toBase64(bytes: Uint8Array): string {
  return hasBuffer ? Buffer.from(bytes).toString("base64") : (bytes as unknown as WebBase64).toBase64();
}
