import type { Bytes, Codec } from "../../codec.js";
import { defaultBodySize } from "../../http/bounded.js";
import { checkLimit } from "../../support/options.js";
import type { RpcService } from "../definition.js";
import { type AnyMethod, checkServiceOptions, type MethodSource, report, type ServiceOptions } from "../method.js";
import { RpcError } from "../rpc-error.js";
import type { ConnectKeys } from "./client.js";
import { endFlag, frameOf } from "./frames.js";
import { Lifetime } from "./lifetime.js";
import { type ConnectFormat, contentTypeOf, decodeMessage, errorToJson, statusOf } from "./protocol.js";
import { formatOfRequest, readRequest, timeoutOfRequest } from "./read-request.js";

export interface ConnectContext {
  /** The HTTP request, for its headers. Its body has been read. */
  readonly request: Request;
  /** Aborts when the deadline passes or the client goes away. */
  readonly signal: AbortSignal;
  /** In milliseconds since 1970, if the client set a timeout. */
  readonly deadline: number | undefined;
  /** A stream sends these with its first message. */
  readonly responseHeaders: Headers;
  readonly responseTrailers: Headers;
}

type Handler<Method extends AnyMethod> =
  Method extends MethodSource<infer _RequestInit, infer Input, infer Init, infer _Response>
    ? (
        request: Input,
        context: ConnectContext,
      ) => Method["responseStream"] extends true ? AsyncIterable<Init> | Iterable<Init> : Init | Promise<Init>
    : never;

export type ConnectHandlers<Service extends RpcService> = {
  [Key in keyof Pick<Service["methods"], ConnectKeys<Service>>]: Handler<Service["methods"][Key]>;
};

export interface ConnectHandlerOptions extends ServiceOptions {
  /** The most bytes in a request, before and after gzip. The default is 4 MiB. */
  maxMessageSize?: number | undefined;
}

/** A Fetch handler for a service's unary and server-streaming methods, under any prefix of their paths. */
export function connectHandler<Service extends RpcService>(
  service: Service,
  handlers: NoInfer<ConnectHandlers<Service>>,
  options: ConnectHandlerOptions = {},
): (request: Request) => Promise<Response> {
  checkLimit("maxMessageSize", options.maxMessageSize);
  checkServiceOptions(options);
  const routes = new Map(Object.entries(service.methods).map(([key, method]) => [method.path, { key, method }]));
  return async (request) => {
    const route = routes.get(`/${new URL(request.url).pathname.split("/").slice(-2).join("/")}`);
    if (!route) return new Response(null, { status: 404 });
    const { key, method } = route;
    const isStream = method.requestStream || method.responseStream;
    const allowed = method.idempotencyLevel === "NO_SIDE_EFFECTS" && !isStream ? ["GET", "POST"] : ["POST"];
    if (!allowed.includes(request.method)) {
      return new Response(null, { status: 405, headers: { allow: allowed.join(", ") } });
    }
    const format = formatOfRequest(request, isStream);
    const offered = (["protobuf", "json"] as const).filter((name) => method.request[name] && method.response[name]);
    if (!format || !offered.includes(format)) {
      const types = offered.map((name) => contentTypeOf(name, isStream)).join(", ");
      return new Response(null, { status: 415, headers: { "accept-post": types } });
    }
    const handle = (handlers as Record<string, Handle | undefined>)[key]?.bind(handlers);
    const call = new ServedCall(request, method, format, options);
    return isStream ? call.answerStreaming(handle) : call.answerUnary(handle);
  };
}

type Handle = (request: unknown, context: ConnectContext) => unknown;

class ServedCall {
  readonly #method: AnyMethod;
  readonly #format: ConnectFormat;
  readonly #options: ConnectHandlerOptions;
  readonly #lifetime: Lifetime;
  readonly #context: ConnectContext;

  constructor(request: Request, method: AnyMethod, format: ConnectFormat, options: ConnectHandlerOptions) {
    const timeoutMs = timeoutOfRequest(request);
    this.#method = method;
    this.#format = format;
    this.#options = options;
    this.#lifetime = new Lifetime(request.signal, timeoutMs);
    this.#context = {
      request,
      signal: this.#lifetime.signal,
      deadline: timeoutMs === undefined ? undefined : Date.now() + timeoutMs,
      responseHeaders: new Headers(),
      responseTrailers: new Headers(),
    };
  }

  async answerUnary(handle: Handle | undefined): Promise<Response> {
    const { responseHeaders: headers, responseTrailers } = this.#context;
    const answer = (status: number, format: ConnectFormat, body: Bytes | string): Response => {
      responseTrailers.forEach((value, name) => {
        headers.append(`trailer-${name}`, value);
      });
      headers.set("content-type", contentTypeOf(format, false));
      return new Response(body, { status, headers });
    };
    try {
      return answer(200, this.#format, this.#encode(await this.#run(handle)));
    } catch (thrown) {
      const error = this.#toTell(thrown);
      return answer(statusOf(error.code), "json", JSON.stringify(errorToJson(error)));
    } finally {
      this.#lifetime.finish();
    }
  }

  async answerStreaming(handle: Handle | undefined): Promise<Response> {
    const frames = this.#frames(handle);
    // The handler may set headers until it has its first message.
    let first: IteratorResult<Bytes, Bytes> | undefined = await frames.next();
    let isOpen = true;
    const body = new ReadableStream<Bytes>(
      {
        async pull(controller) {
          const { done, value } = first ?? (await frames.next());
          first = undefined;
          if (isOpen) controller.enqueue(value);
          if (isOpen && done) controller.close();
        },
        cancel: async () => {
          isOpen = false;
          this.#lifetime.cancel();
          await frames.next();
        },
      },
      { highWaterMark: 0 },
    );
    this.#context.responseHeaders.set("content-type", contentTypeOf(this.#format, true));
    return new Response(body, { headers: this.#context.responseHeaders });
  }

  /** Yields the messages, and returns the frame that ends the stream. */
  async *#frames(handle: Handle | undefined): AsyncGenerator<Bytes, Bytes> {
    let error: RpcError | undefined;
    try {
      const results = iteratorOf(await this.#run(handle));
      // The handler's `finally` runs even if nobody reads on.
      this.#lifetime.signal.addEventListener("abort", () => {
        new Promise((resolve) => resolve(results.return?.())).catch((thrown) => this.#toTell(thrown));
      });
      for (;;) {
        const { done, value } = await this.#lifetime.race(() => results.next());
        if (done) break;
        yield frameOf(0, this.#encode(value));
      }
    } catch (thrown) {
      error = this.#toTell(thrown);
      this.#lifetime.cancel();
    }
    this.#lifetime.finish();
    const metadata: Record<string, string[]> = Object.create(null);
    this.#context.responseTrailers.forEach((value, name) => {
      metadata[name] = [...(metadata[name] ?? []), value];
    });
    return frameOf(endFlag, new TextEncoder().encode(JSON.stringify({ error: error && errorToJson(error), metadata })));
  }

  async #run(handle: Handle | undefined): Promise<unknown> {
    const { maxMessageSize = defaultBodySize, decode } = this.#options;
    const bytes = await this.#lifetime.race(() => readRequest(this.#context.request, this.#method, maxMessageSize));
    if (!handle) throw new RpcError("unimplemented", `${this.#method.path} has no handler.`);
    const value = decodeMessage(
      this.#method.request[this.#format] as Codec<unknown>,
      bytes,
      decode,
      "invalid_argument",
    );
    return this.#lifetime.race(() => handle(value, this.#context));
  }

  #encode(init: unknown): Bytes {
    const { response } = this.#method;
    return (response[this.#format] as Codec<unknown>).encode(response.complete(init), this.#options.encode);
  }

  /** Only an `RpcError` is meant for the client. Anything else may hold the server's secrets. */
  #toTell(thrown: unknown): RpcError {
    if (!(thrown instanceof RpcError)) {
      report(thrown, this.#method.path, this.#options);
      return new RpcError("internal", "The server failed.");
    }
    const { responseHeaders, responseTrailers } = this.#context;
    thrown.metadata.forEach((value, name) => {
      (this.#method.responseStream ? responseTrailers : responseHeaders).append(name, value);
    });
    return thrown;
  }
}

function iteratorOf(results: unknown): AsyncIterator<unknown> | Iterator<unknown> {
  const iterable = (results ?? {}) as Partial<AsyncIterable<unknown> & Iterable<unknown>>;
  const iterator = iterable[Symbol.asyncIterator]?.() ?? iterable[Symbol.iterator]?.();
  if (!iterator) throw new TypeError("The handler of a streaming method must return an iterable.");
  return iterator;
}
