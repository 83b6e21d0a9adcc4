import { GrowingBytes } from "../bytes/growing-bytes.js";
import type { Codec, Codecs, DecodeOptions } from "../codec.js";
import { DecodeError } from "../errors.js";
import { itemsOf } from "../streams/source.js";
import { HttpError } from "./http-error.js";
import { formatOfBody, listMediaTypes } from "./media-types.js";

export interface BodyOptions extends DecodeOptions {
  /** The most bytes in a body, and the default for what LZ4 may expand it to. The default is 4 MiB. */
  maxBodySize?: number | undefined;
}

/** Decodes a body with the codec that its Content-Type names. Throws an `HttpError` of 400, 413 or 415. */
export async function readBody<Value>(
  message: Request | Response,
  codecs: Codecs<Value>,
  { maxBodySize = 4 * 2 ** 20, maxExpandedSize = maxBodySize, ...options }: BodyOptions = {},
): Promise<Value> {
  const codec = codecOfBody(message, codecs);
  const bytes = await readBytes(message, maxBodySize);
  try {
    return codec.decode(bytes, { ...options, maxExpandedSize });
  } catch (cause) {
    if (!(cause instanceof DecodeError)) throw cause;
    throw new HttpError(cause.code === "too_large" ? 413 : 400, cause.message, { cause });
  }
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
  const tooLarge = (): HttpError => new HttpError(413, `The body is larger than ${limit} bytes.`);
  if (Number(headers.get("content-length")) > limit) throw tooLarge();
  const received = new GrowingBytes(limit);
  const chunks = itemsOf<Uint8Array>(body ?? []);
  try {
    for await (const chunk of chunks) {
      if (received.length + chunk.length > limit) throw tooLarge();
      received.append(chunk);
    }
  } catch (cause) {
    throw cause instanceof HttpError ? cause : new HttpError(400, "The body was cut off.", { cause });
  }
  return received.take();
}
