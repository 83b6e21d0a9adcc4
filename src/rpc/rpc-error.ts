import type { Bytes } from "../codec.js";
import { BrandedError } from "../errors.js";

/** The status codes of gRPC, as Connect spells them. */
export type RpcCode =
  | "canceled"
  | "unknown"
  | "invalid_argument"
  | "deadline_exceeded"
  | "not_found"
  | "already_exists"
  | "permission_denied"
  | "resource_exhausted"
  | "failed_precondition"
  | "aborted"
  | "out_of_range"
  | "unimplemented"
  | "internal"
  | "unavailable"
  | "data_loss"
  | "unauthenticated";

/** A message as `packAny` makes it and `unpackAny` reads it. */
export interface Detail {
  readonly typeUrl: string;
  readonly value: Bytes;
}

interface RpcErrorOptions {
  details?: readonly Detail[] | undefined;
  metadata?: ResponseInit["headers"] | undefined;
  cause?: unknown;
}

/** How a call failed. A handler throws one to choose what the client is told. */
export class RpcError extends BrandedError {
  protected static override readonly brand: string = "everwire.RpcError";
  override name = "RpcError";
  declare readonly code: RpcCode;
  declare readonly details: readonly Detail[];
  /** Headers that a handler sends with it. A client gets those in `onHeader` and `onTrailer`. */
  declare readonly metadata: Headers;

  constructor(code: RpcCode, message: string, { details = [], metadata = {}, ...options }: RpcErrorOptions = {}) {
    super(message, options);
    this.code = code;
    this.details = details;
    this.metadata = new Headers(metadata);
  }
}
