import { fromBase64, toBase64 } from "../bytes/base64-text.js";
import { decodeUtf8 } from "../bytes/platform.js";
import { isBytes } from "../bytes/reader.js";
import { utf8Of } from "../bytes/utf8.js";
import type { Bytes } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { isThenable, tagOf } from "../support/objects.js";
import type { Serialized } from "./envelope.js";

/** A stored message as JSON data. It has either `payload` or `base64`. */
export interface Row {
  id?: unknown;
  manifest: string;
  /** The JSON value itself. `fromRow` also takes bytes here, as a driver gives them for a binary column. */
  payload?: unknown;
  /** The bytes, in any format. */
  base64?: string | null | undefined;
  context?: unknown;
}

/**
 * A JSON object or array becomes `payload` if JSON.parse and jsonb both keep it as it is. All else becomes `base64`:
 * the other formats, and JSON with an integer beyond 2^53 or with the character U+0000.
 */
export function toRow({ manifest, bytes }: Serialized<Uint8Array>): Row {
  if (typeof manifest !== "string") throw new EncodeError("wrong_type", "Row.manifest", "expected a string");
  if (!isBytes(bytes)) throw new EncodeError("wrong_type", "Row.bytes", "expected a Uint8Array");
  const payload = exactPayload(bytes);
  return payload ? { manifest, payload } : { manifest, base64: toBase64(bytes) };
}

export function fromRow(row: Row): Serialized {
  if (typeof row !== "object" || !row) refuseRow("", "expected an object");
  const { manifest, payload, base64 } = row;
  if (typeof manifest !== "string") refuseRow(".manifest", "expected a string");
  // A query of two columns gives null for the one that is not used.
  if (base64 !== undefined && base64 !== null) {
    if (payload !== undefined && payload !== null) refuseRow("", 'expected "payload" or "base64", got both');
    return { manifest, bytes: bytesOf(base64) };
  }
  if (payload === undefined) refuseRow("", 'expected "payload" or "base64"');
  if (isBytes(payload)) return { manifest, bytes: payload as Bytes };
  // JSON.stringify makes `{}` of an ArrayBuffer, a Blob or a Promise.
  if (isThenable(payload) || !/^(Object|Array|String|Number|Boolean|Null|Date)$/.test(tagOf(payload))) {
    refuseRow(".payload", `expected JSON data or a Uint8Array, got ${tagOf(payload)}`);
  }
  return { manifest, bytes: utf8Of(exactText(payload)) };
}

function refuseRow(path: string, reason: string, cause?: unknown): never {
  throw new DecodeError("wrong_type", `Row${path}`, reason, 0, cause === undefined ? undefined : { cause });
}

/** The escapes that jsonb refuses. JSON.stringify escapes a surrogate only if it is alone. */
const notInJsonb = /(?<!\\)(\\\\)*\\u(0000|d[89a-f])/;

function exactPayload(bytes: Uint8Array): unknown {
  if (bytes[0] !== 0x7b && bytes[0] !== 0x5b) return undefined;
  try {
    const text = decodeUtf8(bytes, 0, bytes.length) ?? "";
    const payload: unknown = JSON.parse(text);
    return exactText(payload) === text && !notInJsonb.test(text) ? payload : undefined;
  } catch {
    return undefined;
  }
}

function exactText(payload: unknown): string {
  try {
    const text = JSON.stringify(payload);
    if (typeof text !== "string") throw new TypeError("expected JSON data");
    // Only a long run of digits, or a null, can stand for a number that was not kept.
    if (/\d{16}|null/.test(text)) JSON.stringify(payload, checkNumber);
    return text;
  } catch (cause) {
    refuseRow(".payload", (cause as Error).message, cause);
  }
}

function checkNumber(_name: string, value: unknown): unknown {
  if (typeof value !== "number") return value;
  const size = Math.abs(value);
  // Beyond 64 bits it is a double, and no id.
  if (size < 2 ** 53 || (size > 2 ** 64 && size < Infinity)) return value;
  throw new RangeError("a number is too large for JSON.parse to have kept it; pass the payload's bytes instead");
}

function bytesOf(base64: string): Bytes {
  try {
    return fromBase64(base64);
  } catch {
    refuseRow(".base64", "expected base64");
  }
}
