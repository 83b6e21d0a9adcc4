export type ErrorCode =
  /** The payload ends in the middle of a value. */
  | "truncated"
  /** The bytes break the rules of the format. */
  | "malformed"
  | "wrong_type"
  | "out_of_range"
  | "missing_field"
  | "duplicate_field"
  /** Unknown data that was refused, or that cannot be written. */
  | "unknown_data"
  | "too_deep"
  | "too_large"
  /** The registry lacks the type inside an `Any`. */
  | "unresolved_type"
  | "converter_failed"
  | "hook_failed"
  /** A validator refused the value. */
  | "constraint"
  | "unknown_manifest";

export class EncodeError extends Error {
  override name = "EncodeError";
  declare readonly code: ErrorCode;
  /** Where in the value, such as `Order.items[2].quantity`. */
  declare readonly path: string;

  constructor(code: ErrorCode, path: string, reason: string, options?: ErrorOptions) {
    super(`${path}: ${reason}`, options);
    this.code = code;
    this.path = path;
  }
}

export class DecodeError extends Error {
  override name = "DecodeError";
  declare readonly code: ErrorCode;
  /** Where in the value, such as `Order.items[2].quantity`. */
  declare readonly path: string;
  /** Where in the payload, in bytes. */
  declare readonly offset: number;

  constructor(code: ErrorCode, path: string, reason: string, offset: number, options?: ErrorOptions) {
    super(`${path}: ${reason} (at byte ${offset})`, options);
    this.code = code;
    this.path = path;
    this.offset = offset;
  }
}
