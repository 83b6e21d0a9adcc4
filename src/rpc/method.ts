import type { Bytes, Codec, DecodeOptions, EncodeOptions } from "../codec.js";
import { withLimits } from "../limits.js";
import { checkOption, checkOptions } from "../support/options.js";

/** A request or a response. A sender gives an `Init`, in which fields may be missing, and a receiver gets a `Value`. */
export interface MessageSource<Init, Value> {
  readonly protobuf: Codec<Value>;
  readonly json?: Codec<Value>;
  complete(init: Init): Value;
}

export interface Streaming<RequestStream extends boolean = boolean, ResponseStream extends boolean = boolean> {
  readonly requestStream: RequestStream;
  readonly responseStream: ResponseStream;
}

/** What generated code says of a method, whatever will carry its calls. */
export interface MethodSource<RequestInit, Request, ResponseInit, Response> extends Streaming {
  /** Such as `/shop.StockService/GetLevel`. */
  readonly path: string;
  readonly request: MessageSource<RequestInit, Request>;
  readonly response: MessageSource<ResponseInit, Response>;
  /** The name in the schema, if grpc-js may know the method by that too. */
  readonly originalName?: string;
  readonly idempotencyLevel?: "IDEMPOTENT" | "NO_SIDE_EFFECTS";
}

export type AnyMethod = MethodSource<unknown, unknown, unknown, unknown>;

export interface ServiceOptions {
  decode?: DecodeOptions | undefined;
  encode?: Omit<EncodeOptions, "into"> | undefined;
  /** Gets each error of the server's that the client is told nothing about. The default is `console.error`. */
  onError?: ((error: unknown, path: string) => void) | undefined;
}

export function checkServiceOptions({ decode, encode, onError }: ServiceOptions): void {
  checkOptions(decode ?? {});
  checkOptions(encode ?? {});
  checkOption("onError", onError, typeof onError === "function", "a function");
}

export function report(error: unknown, path: string, { onError }: ServiceOptions): void {
  if (onError) onError(error, path);
  else console.error(`${path} failed:`, error);
}

interface Serializers<Init, Value> {
  serialize(init: Init): Bytes;
  deserialize(bytes: Uint8Array): Value;
}

export function serializers<Init, Value>(
  { protobuf, complete }: MessageSource<Init, Value>,
  options: ServiceOptions,
): Serializers<Init, Value> {
  const decodeOptions = withLimits(options.decode);
  return {
    serialize: (init) => protobuf.encode(complete(init), options.encode),
    deserialize: (bytes) => protobuf.decode(bytes, decodeOptions),
  };
}

/** grpc-js tells the client only "Error serializing response", and tells the server nothing. */
export function responseSerializers<Init, Value>(
  { path, response }: MethodSource<never, unknown, Init, Value>,
  options: ServiceOptions,
): Serializers<Init, Value> {
  const { serialize, deserialize } = serializers(response, options);
  return {
    serialize(init) {
      try {
        return serialize(init);
      } catch (error) {
        report(error, path, options);
        throw error;
      }
    },
    deserialize,
  };
}
