import type { Codec, Codecs, DecodeOptions } from "../codec.js";
import { DecodeError } from "../errors.js";
import { withLimits } from "../limits.js";
import { itemsOf } from "../streams/source.js";
import { shortened } from "../support/failure.js";
import { checkLimit, checkOptions } from "../support/options.js";
import { defaultBodySize, gather, gatherJson } from "./bounded.js";
import { HttpError } from "./http-error.js";
import { formatOfBody, listMediaTypes, parseMediaTypes } from "./media-types.js";

export interface BodyOptions extends DecodeOptions {
  /** The most bytes in a body, and the default for what LZ4 may expand it to. The default is 4 MiB. */
  maxBodySize?: number | undefined;
  /** Also reads a response that reports an error, for an API whose errors have a schema. */
  anyStatus?: boolean | undefined;
}

/**
 * Decodes a body with the codec that its Content-Type names. Throws an `HttpError` of 400, 413 or 415, or with the
 * status of a response that reports an error.
 */
export async function readBody<Value>(
  message: Request | Response,
  codecs: Codecs<Value>,
  options: BodyOptions = {},
): Promise<Value> {
  checkBodyOptions(options);
  const { maxBodySize = defaultBodySize, maxExpandedSize = maxBodySize, anyStatus, ...others } = options;
  if (!("method" in message) && !anyStatus) await refuseError(message);
  const codec = codecOfBody(message, codecs);
  const bytes = await readBytes(message, maxBodySize);
  try {
    return codec.decode(bytes, withLimits({ ...others, maxExpandedSize }));
  } catch (cause) {
    if (!(cause instanceof DecodeError)) throw cause;
    throw new HttpError(cause.code === "too_large" ? 413 : 400, cause.message, { cause });
  }
}

export function checkBodyOptions(options: BodyOptions = {}): void {
  checkLimit("maxBodySize", options.maxBodySize);
  checkOptions(options);
}

/** A tolerant reader would take an error's JSON for a message with nothing set. */
async function refuseError({ ok, status, headers, body }: Response): Promise<void> {
  const [type] = parseMediaTypes(headers.get("content-type"));
  if (ok && type?.name !== "application/problem+json") return;
  const problem = (await gatherJson(body, 65536)) as { detail?: unknown } | null | undefined;
  const detail = typeof problem?.detail === "string" ? `: ${shortened(problem.detail)}` : ".";
  throw new HttpError(status, `The response is an error, with the status ${status}${detail}`, { cause: problem });
}

function codecOfBody<Value>(message: Request | Response, codecs: Codecs<Value>): Codec<Value> {
  // Fetch has already undone the encoding of a response.
  if ("method" in message && !/^(identity)?$/i.test(message.headers.get("content-encoding") ?? "")) {
    throw new HttpError(415, "The body must have no Content-Encoding.");
  }
  const format = formatOfBody(message.headers);
  const codec = format && codecs[format];
  if (codec) return codec;
  const charset = codecs.json ? ", with JSON in UTF-8" : "";
  throw new HttpError(415, `Content-Type must be one of ${listMediaTypes(codecs)}${charset}.`);
}

/** Content-Length can refuse a body early, but only the bytes that arrive are believed. */
async function readBytes({ headers, body }: Request | Response, limit: number): Promise<Uint8Array> {
  const mayFit = !(Number(headers.get("content-length")) > limit);
  // A body that was read before throws here, as that is no fault of its sender.
  const chunks = mayFit && itemsOf<Uint8Array>(body ?? []);
  try {
    const bytes = chunks && (await gather(chunks, limit));
    if (bytes) return bytes;
  } catch (cause) {
    throw new HttpError(400, "The body was cut off.", { cause });
  }
  throw new HttpError(413, `The body is larger than ${limit} bytes.`);
}
