import { toBase64 } from "../../bytes/base64-text.js";
import type { Bytes, Codec } from "../../codec.js";
import { defaultBodySize, gatherJson } from "../../http/bounded.js";
import { checkLimit, checkOption } from "../../support/options.js";
import type { RpcService } from "../definition.js";
import { type AnyMethod, checkServiceOptions, type MethodSource, type ServiceOptions } from "../method.js";
import { RpcError } from "../rpc-error.js";
import { endFlag, frameOf, framesOf } from "./frames.js";
import { Lifetime } from "./lifetime.js";
import { codeOf, contentTypeOf, decodeMessage, errorFromJson, formatOf, gatherMessage } from "./protocol.js";

export interface ConnectCallOptions {
  signal?: AbortSignal | undefined;
  /** The time that the whole call may take. The server is told, too. */
  timeoutMs?: number | undefined;
  headers?: ResponseInit["headers"] | undefined;
  onHeader?: ((headers: Headers) => void) | undefined;
  onTrailer?: ((trailers: Headers) => void) | undefined;
}

export interface ConnectClientOptions
  extends Pick<ServiceOptions, "decode" | "encode">,
    Pick<ConnectCallOptions, "timeoutMs" | "headers"> {
  /** What comes before `/shop.StockService/GetLevel`. */
  baseUrl: string;
  /** The default is "protobuf". */
  format?: "protobuf" | "json" | undefined;
  /** Calls a method that is marked `NO_SIDE_EFFECTS` with GET, so that its answer can be cached. */
  useGet?: boolean | undefined;
  /** The most bytes in a message of a response. The default is 4 MiB. */
  maxMessageSize?: number | undefined;
  /** The place for credentials, retries and logging. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/** The keys of the methods that take one request. Fetch cannot stream a request everywhere. */
export type ConnectKeys<Service extends RpcService> = {
  [Key in keyof Service["methods"]]: Service["methods"][Key]["requestStream"] extends false ? Key : never;
}[keyof Service["methods"]];

type Call<Method extends AnyMethod> =
  Method extends MethodSource<infer Init, infer _Request, infer _ResponseInit, infer Result>
    ? (
        request: Init,
        options?: ConnectCallOptions,
      ) => Method["responseStream"] extends true ? AsyncIterable<Result> : Promise<Result>
    : never;

export type ConnectClient<Service extends RpcService> = {
  [Key in keyof Pick<Service["methods"], ConnectKeys<Service>>]: Call<Service["methods"][Key]>;
};

/** A function for each unary and server-streaming method. A call that fails throws an `RpcError`. */
export function createConnectClient<Service extends RpcService>(
  service: Service,
  options: ConnectClientOptions,
): ConnectClient<Service> {
  const { baseUrl, format = "protobuf", timeoutMs, maxMessageSize } = options;
  const methods = Object.entries(service.methods).filter(([, method]) => !method.requestStream);
  checkOption("baseUrl", baseUrl ?? "", typeof baseUrl === "string", "a string");
  const hasCodecs = methods.every(([, { request, response }]) => request[format] && response[format]);
  checkOption("format", format, hasCodecs, '"protobuf", or "json" if that format was generated');
  checkTimeout(timeoutMs);
  checkLimit("maxMessageSize", maxMessageSize);
  checkServiceOptions(options);
  const calls = methods.map(([key, method]) => [
    key,
    (init: unknown, call: ConnectCallOptions = {}) =>
      (method.responseStream ? callStreaming : callUnary)({ method, client: options, call }, init),
  ]);
  return Object.fromEntries(calls);
}

interface Exchange {
  method: AnyMethod;
  client: ConnectClientOptions;
  call: ConnectCallOptions;
}

async function callUnary(exchange: Exchange, init: unknown): Promise<unknown> {
  const { message, lifetime, limit } = begin(exchange, init);
  try {
    const response = await overNetwork(lifetime, () => send(exchange, message, lifetime));
    const [headers, trailers] = [new Headers(), new Headers()];
    response.headers.forEach((value, name) => {
      if (name.startsWith("trailer-")) trailers.append(name.slice("trailer-".length), value);
      else headers.append(name, value);
    });
    exchange.call.onHeader?.(headers);
    exchange.call.onTrailer?.(trailers);
    await overNetwork(lifetime, () => checkResponse(exchange, response, limit));
    return decodeResponse(exchange, await overNetwork(lifetime, () => gatherMessage(response.body, limit)));
  } catch (error) {
    lifetime.cancel();
    throw error;
  } finally {
    lifetime.finish();
  }
}

async function* callStreaming(exchange: Exchange, init: unknown): AsyncGenerator<unknown, void> {
  const { message, lifetime, limit } = begin(exchange, init);
  let frames: ReturnType<typeof framesOf> | undefined;
  try {
    const response = await overNetwork(lifetime, () => send(exchange, frameOf(0, message), lifetime));
    exchange.call.onHeader?.(response.headers);
    await overNetwork(lifetime, () => checkResponse(exchange, response, limit));
    const incoming = framesOf(response.body, limit, "internal");
    frames = incoming;
    for (;;) {
      const { done, value: frame } = await overNetwork(lifetime, () => incoming.next());
      if (done) throw new RpcError("internal", "The stream ends without saying how the call went.");
      if (frame.flags === 0) {
        yield decodeResponse(exchange, frame.bytes);
        continue;
      }
      if (frame.flags !== endFlag) throw new RpcError("internal", "A message is compressed, or has unknown flags.");
      readEnd(frame.bytes, exchange.call);
      // Reading to the end leaves the connection fit for another call.
      if ((await overNetwork(lifetime, () => incoming.next())).done) return;
      throw new RpcError("internal", "The stream goes on after its end.");
    }
  } finally {
    lifetime.cancel();
    frames?.return().catch(() => {});
  }
}

function checkTimeout(timeoutMs: number | undefined): void {
  checkOption("timeoutMs", timeoutMs, typeof timeoutMs === "number" && !Number.isNaN(timeoutMs), "a number");
}

/** Whole milliseconds, in the ten digits that the header has. */
function timeoutOf({ client, call }: Exchange): number | undefined {
  const timeoutMs = call.timeoutMs ?? client.timeoutMs;
  checkTimeout(timeoutMs);
  return timeoutMs === undefined || timeoutMs > 9_999_999_999 ? undefined : Math.max(Math.ceil(timeoutMs), 0);
}

function begin(exchange: Exchange, init: unknown): { message: Bytes; lifetime: Lifetime; limit: number } {
  const { format = "protobuf", encode, maxMessageSize = defaultBodySize } = exchange.client;
  const { request } = exchange.method;
  const message = (request[format] as Codec<unknown>).encode(request.complete(init), encode);
  return { message, lifetime: new Lifetime(exchange.call.signal, timeoutOf(exchange)), limit: maxMessageSize };
}

async function overNetwork<Result>(lifetime: Lifetime, work: () => Promise<Result>): Promise<Result> {
  try {
    return await lifetime.race(work);
  } catch (cause) {
    if (cause instanceof RpcError) throw cause;
    throw new RpcError("unavailable", "The connection to the server failed.", { cause });
  }
}

function send(exchange: Exchange, body: Bytes, { signal }: Lifetime): Promise<Response> {
  const { method, client, call } = exchange;
  const { baseUrl, format = "protobuf", fetch = globalThis.fetch } = client;
  const url = baseUrl.replace(/\/$/, "") + method.path;
  const headers = new Headers(client.headers ?? {});
  new Headers(call.headers ?? {}).forEach((value, name) => {
    headers.set(name, value);
  });
  const timeoutMs = timeoutOf(exchange);
  if (timeoutMs !== undefined) headers.set("connect-timeout-ms", String(timeoutMs));
  if (client.useGet && method.idempotencyLevel === "NO_SIDE_EFFECTS" && !method.responseStream) {
    const message = toBase64(body).replace(/\+/g, "-").replace(/\//g, "_").replace(/=+$/, "");
    const encoding = format === "json" ? "json" : "proto";
    return fetch(`${url}?connect=v1&base64=1&encoding=${encoding}&message=${message}`, { headers, signal });
  }
  headers.set("content-type", contentTypeOf(format, method.responseStream));
  headers.set("connect-protocol-version", "1");
  return fetch(url, { method: "POST", headers, body, signal });
}

async function checkResponse({ method, client }: Exchange, response: Response, limit: number): Promise<void> {
  const { status, headers, body } = response;
  if (status !== 200) {
    const json = formatOf(headers, false) === "json" ? await gatherJson(body, limit) : undefined;
    throw errorFromJson(json, { code: codeOf(status), message: `The server answered with the status ${status}.` });
  }
  const { format = "protobuf" } = client;
  const found = formatOf(headers, method.responseStream);
  if (found === format) return;
  const expected = contentTypeOf(format, method.responseStream);
  throw new RpcError(found ? "internal" : "unknown", `The response's Content-Type is not ${expected}.`);
}

function decodeResponse({ method, client }: Exchange, bytes: Uint8Array): unknown {
  const codec = method.response[client.format ?? "protobuf"] as Codec<unknown>;
  return decodeMessage(codec, bytes, client.decode, "internal");
}

function readEnd(bytes: Uint8Array, { onTrailer }: ConnectCallOptions): void {
  const trailers = new Headers();
  let end: { error?: unknown; metadata?: Record<string, string[]> };
  try {
    end = JSON.parse(new TextDecoder().decode(bytes));
    if (typeof end !== "object" || Array.isArray(end)) throw new TypeError("It is no object.");
    for (const [name, values] of Object.entries(end.metadata ?? {})) trailers.append(name, values.join(", "));
  } catch (cause) {
    throw new RpcError("internal", "The message that ends the stream is malformed.", { cause });
  }
  onTrailer?.(trailers);
  if (end.error === undefined || end.error === null) return;
  throw errorFromJson(end.error, { code: "unknown", message: "The call failed." });
}
