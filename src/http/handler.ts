import type { Codecs, EncodeOptions } from "../codec.js";
import { checkOption, checkOptions } from "../support/options.js";
import { HttpError } from "./http-error.js";
import { listCodecs } from "./media-types.js";
import { type Choice, negotiate } from "./negotiate.js";
import { type BodyOptions, checkBodyOptions, readBody } from "./read-body.js";

export interface ResponseOptions extends ResponseInit {
  encode?: EncodeOptions | undefined;
}

export interface Endpoint<Input, Output> extends ResponseOptions {
  request: Codecs<Input>;
  response: Codecs<Output>;
  decode?: BodyOptions | undefined;
}

/** A response that holds `value` in the format that the request prefers, or else a 406. */
export function respond<Value>(
  request: Request,
  codecs: Codecs<Value>,
  value: NoInfer<Value>,
  options: ResponseOptions = {},
): Response {
  checkResponseOptions(options);
  try {
    return responseIn(choose(request, codecs, options), value, options);
  } catch (error) {
    return refusal(error);
  }
}

/**
 * A Fetch handler that decodes the request, calls `handle`, and encodes its result. It answers 400, 406, 413 and 415
 * itself, before `handle` has done anything. A Response from `handle` is sent as it is.
 */
export function httpHandler<Input, Output>(
  { request: requestCodecs, response: responseCodecs, decode, ...options }: Endpoint<Input, Output>,
  handle: (value: Input, request: Request) => NoInfer<Output> | Response | Promise<NoInfer<Output> | Response>,
): (request: Request) => Promise<Response> {
  checkCodecs("request", requestCodecs);
  if (hasBody(options)) checkCodecs("response", responseCodecs);
  checkBodyOptions(decode);
  checkResponseOptions(options);
  return async (request) => {
    let choice: Choice<Output> | undefined;
    let value: Input;
    // An HttpError from inside `handle` is about some other exchange, and must not be blamed on this client.
    try {
      choice = choose(request, responseCodecs, options);
      value = await readBody(request, requestCodecs, decode);
    } catch (error) {
      return refusal(error);
    }
    const result = await handle(value, request);
    return isResponse(result) ? result : responseIn(choice, result, options);
  };
}

function checkCodecs(name: string, codecs: Codecs<unknown>): void {
  checkOption(
    name,
    codecs ?? {},
    listCodecs(codecs ?? {}).length > 0,
    "codecs by format, such as { json: OrderCodec }",
  );
}

function checkResponseOptions({ status = 200, encode }: ResponseOptions): void {
  checkOption("status", status, Number.isInteger(status) && status >= 200 && status <= 599, "from 200 to 599");
  checkOptions(encode ?? {});
}

function hasBody({ status }: ResponseOptions): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

/** A response without a body needs no format, so no Accept header can refuse it. */
function choose<Value>(request: Request, codecs: Codecs<Value>, options: ResponseOptions): Choice<Value> | undefined {
  return hasBody(options) ? negotiate(request, codecs) : undefined;
}

/** Frameworks and test runners bring classes of their own. */
function isResponse(value: unknown): value is Response {
  return value instanceof Response || Object.prototype.toString.call(value) === "[object Response]";
}

function responseIn<Value>(choice: Choice<Value> | undefined, value: Value, options: ResponseOptions): Response {
  const { encode, ...init } = options;
  if (!choice) return new Response(null, init);
  const headers = new Headers(init.headers);
  headers.set("content-type", choice.contentType);
  headers.append("vary", "Accept, Content-Type");
  return new Response(choice.codec.encode(value, encode), { ...init, headers });
}

function refusal(error: unknown): Response {
  if (error instanceof HttpError) return error.toResponse();
  throw error;
}
