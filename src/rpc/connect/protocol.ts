import { fromBase64, toBase64 } from "../../bytes/base64-text.js";
import type { Codec, DecodeOptions } from "../../codec.js";
import { DecodeError } from "../../errors.js";
import { gather } from "../../http/bounded.js";
import { parseMediaTypes, suitsCharset } from "../../http/media-types.js";
import { withLimits } from "../../limits.js";
import { shortened } from "../../support/failure.js";
import { type Detail, type RpcCode, RpcError } from "../rpc-error.js";

// What the two ends of the Connect protocol share: https://connectrpc.com/docs/protocol

export type ConnectFormat = "protobuf" | "json";

export function contentTypeOf(format: ConnectFormat, isStream: boolean): string {
  return `application/${isStream ? "connect+" : ""}${format === "json" ? "json" : "proto"}`;
}

export function formatOf(headers: Headers, isStream: boolean): ConnectFormat | undefined {
  const [type, other] = parseMediaTypes(headers.get("content-type"));
  if (!type || other) return undefined;
  const formats = ["protobuf", "json"] as const;
  return formats.find((format) => type.name === contentTypeOf(format, isStream) && suitsCharset(format, type));
}

const statuses: Record<RpcCode, number> = {
  canceled: 499,
  unknown: 500,
  invalid_argument: 400,
  deadline_exceeded: 504,
  not_found: 404,
  already_exists: 409,
  permission_denied: 403,
  resource_exhausted: 429,
  failed_precondition: 400,
  aborted: 409,
  out_of_range: 400,
  unimplemented: 501,
  internal: 500,
  unavailable: 503,
  data_loss: 500,
  unauthenticated: 401,
};

export function statusOf(code: RpcCode): number {
  return statuses[code] ?? 500;
}

/** For an answer that names no code, as a proxy's does. This is not the inverse of `statusOf`. */
export function codeOf(status: number): RpcCode {
  if ([429, 502, 503, 504].includes(status)) return "unavailable";
  const codes: Record<number, RpcCode> = {
    400: "internal",
    401: "unauthenticated",
    403: "permission_denied",
    404: "unimplemented",
  };
  return codes[status] ?? "unknown";
}

export function errorToJson({ code, message, details }: RpcError): object {
  const listed = details.map(({ typeUrl, value }) => ({
    type: typeUrl.slice(typeUrl.lastIndexOf("/") + 1),
    value: toBase64(value).replace(/=+$/, ""),
  }));
  return { code, message, ...(listed.length > 0 && { details: listed }) };
}

/** Whatever `json` lacks, or has in a wrong form, is taken from `fallback`. */
export function errorFromJson(json: unknown, fallback: { code: RpcCode; message: string }): RpcError {
  const { code, message, details } = (json ?? {}) as Record<string, unknown>;
  const isKnown = typeof code === "string" && Object.hasOwn(statuses, code);
  return new RpcError(
    isKnown ? (code as RpcCode) : fallback.code,
    typeof message === "string" ? message : isKnown ? code : fallback.message,
    { details: Array.isArray(details) ? details.flatMap(detailFromJson) : [] },
  );
}

function detailFromJson(json: { type?: unknown; value?: unknown } | null): Detail[] {
  try {
    if (typeof json?.type !== "string" || typeof json.value !== "string") return [];
    return [{ typeUrl: `type.googleapis.com/${json.type}`, value: fromBase64(json.value) }];
  } catch {
    return [];
  }
}

export function tooLarge(limit: number): RpcError {
  return new RpcError("resource_exhausted", `The message is larger than maxMessageSize, ${limit} bytes.`);
}

export async function gatherMessage(body: ReadableStream<Uint8Array> | null, limit: number): Promise<Uint8Array> {
  const bytes = await gather(body, limit);
  if (!bytes) throw tooLarge(limit);
  return bytes;
}

/** `blame` is the code for a message that does not decode. */
export function decodeMessage<Value>(
  codec: Codec<Value>,
  bytes: Uint8Array,
  options: DecodeOptions | undefined,
  blame: RpcCode,
): Value {
  try {
    return codec.decode(bytes, withLimits(options));
  } catch (cause) {
    if (!(cause instanceof DecodeError)) throw cause;
    throw new RpcError(cause.code === "too_large" ? "resource_exhausted" : blame, shortened(cause.message), { cause });
  }
}
