import type { Codecs, EncodeOptions } from "../codec.js";
import { HttpError } from "./http-error.js";
import { type Choice, negotiate } from "./negotiate.js";
import { type BodyOptions, readBody } from "./read-body.js";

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
  try {
    return responseIn(negotiate(request, codecs), value, options);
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
  return async (request) => {
    let choice: Choice<Output>;
    let value: Input;
    // An HttpError from inside `handle` is about some other exchange, and must not be blamed on this client.
    try {
      choice = negotiate(request, responseCodecs);
      value = await readBody(request, requestCodecs, decode);
    } catch (error) {
      return refusal(error);
    }
    const result = await handle(value, request);
    return result instanceof Response ? result : responseIn(choice, result, options);
  };
}

function responseIn<Value>(choice: Choice<Value>, value: Value, { encode, ...init }: ResponseOptions): Response {
  const headers = new Headers(init.headers);
  headers.set("content-type", choice.contentType);
  headers.append("vary", "Accept, Content-Type");
  return new Response(choice.codec.encode(value, encode), { ...init, headers });
}

function refusal(error: unknown): Response {
  if (error instanceof HttpError) return error.toResponse();
  throw error;
}
