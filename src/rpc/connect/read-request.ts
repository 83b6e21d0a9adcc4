import { fromBase64 } from "../../bytes/base64-text.js";
import type { AnyMethod } from "../method.js";
import { RpcError } from "../rpc-error.js";
import { compressedFlag, framesOf } from "./frames.js";
import { type ConnectFormat, formatOf, gatherMessage, tooLarge } from "./protocol.js";

export function formatOfRequest({ method, headers, url }: Request, isStream: boolean): ConnectFormat | undefined {
  if (method !== "GET") return formatOf(headers, isStream);
  const encoding = new URL(url).searchParams.get("encoding");
  return encoding === "json" ? "json" : encoding === "proto" ? "protobuf" : undefined;
}

export function timeoutOfRequest({ headers }: Request): number | undefined {
  const text = headers.get("connect-timeout-ms") ?? "";
  return /^\d{1,10}$/.test(text) ? Number(text) : undefined;
}

/** The bytes of the one message that a request holds. Whatever goes wrong is an `RpcError`. */
export async function readRequest(request: Request, method: AnyMethod, limit: number): Promise<Uint8Array> {
  const { headers, body } = request;
  if (method.requestStream) throw new RpcError("unimplemented", "This server takes no streams of requests.");
  if ((headers.get("connect-protocol-version") ?? "1") !== "1") throw invalid("Connect-Protocol-Version must be 1.");
  if (headers.has("connect-timeout-ms") && timeoutOfRequest(request) === undefined) {
    throw invalid("Connect-Timeout-Ms must have 1 to 10 digits.");
  }
  try {
    if (request.method === "GET") return await readQuery(new URL(request.url).searchParams, limit);
    if (method.responseStream) return await readFrame(request, limit);
    const compressed = isGzip(headers.get("content-encoding"));
    const bytes = await gatherMessage(body, limit);
    return compressed ? await gunzip(bytes, limit) : bytes;
  } catch (cause) {
    throw cause instanceof RpcError ? cause : invalid("The request is cut off, or wrongly encoded.", cause);
  }
}

function invalid(message: string, cause?: unknown): RpcError {
  return new RpcError("invalid_argument", message, { cause });
}

async function readQuery(query: URLSearchParams, limit: number): Promise<Uint8Array> {
  if ((query.get("connect") ?? "v1") !== "v1") throw invalid("The parameter connect must be v1.");
  const text = query.get("message") ?? "";
  const bytes = query.get("base64") === "1" ? fromBase64(text) : new TextEncoder().encode(text);
  if (bytes.length > limit) throw tooLarge(limit);
  return isGzip(query.get("compression")) ? gunzip(bytes, limit) : bytes;
}

async function readFrame({ headers, body }: Request, limit: number): Promise<Uint8Array> {
  const mayCompress = isGzip(headers.get("connect-content-encoding"));
  // gRPC gives this code to a wrong number of requests, and Connect follows it.
  const notOne = (): RpcError => new RpcError("unimplemented", "This method takes exactly one request.");
  let message: Uint8Array | undefined;
  for await (const { flags, bytes } of framesOf(body, limit, "invalid_argument")) {
    if (message) throw notOne();
    if (flags !== 0 && !(flags === compressedFlag && mayCompress)) throw invalid("The request has unexpected flags.");
    message = flags === compressedFlag ? await gunzip(bytes, limit) : bytes.slice();
  }
  if (!message) throw notOne();
  return message;
}

function isGzip(encoding: string | null): boolean {
  if (/^(identity|gzip)?$/i.test(encoding ?? "")) return encoding?.toLowerCase() === "gzip";
  throw new RpcError("unimplemented", "The compression must be gzip or identity.");
}

async function gunzip(bytes: Uint8Array, limit: number): Promise<Uint8Array> {
  if (bytes.length === 0) return bytes;
  // A decompressor may expand a whole chunk before it is asked for more, so it gets small ones.
  let start = 0;
  const chunks = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(controller) {
      controller.enqueue(bytes.slice(start, start + 1024));
      start += 1024;
      if (start >= bytes.length) controller.close();
    },
  });
  return gatherMessage(chunks.pipeThrough(new DecompressionStream("gzip")), limit);
}
