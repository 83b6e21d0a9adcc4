import { asNodeBytes, type NodeBytes } from "../bytes/node-buffer.js";
import type { Bytes } from "../codec.js";
import {
  type AnyMethod,
  checkServiceOptions,
  type MethodSource,
  responseSerializers,
  type ServiceOptions,
  type Streaming,
  serializers,
} from "./method.js";

// A method in the two shapes that libraries take: that of grpc-js, and the generic one of nice-grpc.

export interface GrpcMethod<RequestInit, Request, ResponseInit, Response, In extends boolean, Out extends boolean>
  extends MethodSource<RequestInit, Request, ResponseInit, Response> {
  readonly requestStream: In;
  readonly responseStream: Out;
  readonly requestSerialize: (value: RequestInit) => NodeBytes;
  readonly requestDeserialize: (bytes: Uint8Array) => Request;
  readonly responseSerialize: (value: ResponseInit) => NodeBytes;
  readonly responseDeserialize: (bytes: Uint8Array) => Response;
}

export function grpcMethod<RequestInit, Request, ResponseInit, Response, In extends boolean, Out extends boolean>(
  source: MethodSource<RequestInit, Request, ResponseInit, Response> & Streaming<In, Out>,
  options: ServiceOptions = {},
): GrpcMethod<RequestInit, Request, ResponseInit, Response, In, Out> {
  const request = serializers(source.request, options);
  const response = responseSerializers(source, options);
  return {
    ...source,
    requestSerialize: (value) => asNodeBytes(request.serialize(value)),
    requestDeserialize: request.deserialize,
    responseSerialize: (value) => asNodeBytes(response.serialize(value)),
    responseDeserialize: response.deserialize,
  };
}

interface MessageType<Init, Value> {
  /** nice-grpc reads the type of what callers may pass from this parameter. */
  fromPartial(init: Init): Value;
  encode(value: Value): { finish(): Bytes };
  decode(bytes: Uint8Array): Value;
}

export interface RpcMethod<RequestInit, Request, ResponseInit, Response, In extends boolean, Out extends boolean>
  extends MethodSource<RequestInit, Request, ResponseInit, Response> {
  readonly name: string;
  readonly requestStream: In;
  readonly responseStream: Out;
  readonly requestType: MessageType<RequestInit, Request>;
  readonly responseType: MessageType<ResponseInit, Response>;
  readonly options: Pick<AnyMethod, "idempotencyLevel">;
}

export function rpcMethod<RequestInit, Request, ResponseInit, Response, In extends boolean, Out extends boolean>(
  source: MethodSource<RequestInit, Request, ResponseInit, Response> & Streaming<In, Out>,
  options: ServiceOptions = {},
): RpcMethod<RequestInit, Request, ResponseInit, Response, In, Out> {
  const { path, request, response, idempotencyLevel } = source;
  return {
    ...source,
    name: path.slice(path.lastIndexOf("/") + 1),
    requestType: messageType(request.complete, serializers(request, options)),
    responseType: messageType(response.complete, responseSerializers(source, options)),
    options: idempotencyLevel ? { idempotencyLevel } : {},
  };
}

function messageType<Init, Value>(
  fromPartial: (init: Init) => Value,
  { serialize, deserialize }: { serialize(init: Init): Bytes; deserialize(bytes: Uint8Array): Value },
): MessageType<Init, Value> {
  // A whole value is an init too.
  return { fromPartial, encode: (value) => ({ finish: () => serialize(value as never) }), decode: deserialize };
}

/** What `--emit rpc` writes for a service. */
export interface RpcService {
  readonly fullName: string;
  readonly methods: { readonly [key: string]: AnyMethod };
}

/** A copy of a definition of `--emit grpc` or `--emit rpc`, whose messages are read and written with `options`. */
export function configureService<Definition extends RpcService | RpcService["methods"]>(
  definition: Definition,
  options: ServiceOptions,
): Definition {
  checkServiceOptions(options);
  const remake = (methods: object, make: (method: AnyMethod, options: ServiceOptions) => AnyMethod): object =>
    Object.fromEntries(Object.entries(methods).map(([key, method]) => [key, make(method, options)]));
  if (typeof definition.fullName !== "string") return remake(definition, grpcMethod) as Definition;
  return { ...definition, methods: remake(definition.methods, rpcMethod) };
}
