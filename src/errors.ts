/// <reference lib="es2022.error" preserve="true" />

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

/**
 * A program can hold several copies of the runtime: one for `require` and one for `import`, or one inlined. So
 * `instanceof` also takes an error whose class has the same brand. A user's subclass, which has none, keeps its meaning.
 */
export class BrandedError extends Error {
  declare protected static readonly brand: string;

  // biome-ignore-start lint/complexity/noThisInStatic: it is the class on the right of `instanceof`
  static override [Symbol.hasInstance](value: unknown): boolean {
    for (let type = value?.constructor as typeof BrandedError | undefined; type; type = Object.getPrototypeOf(type)) {
      if (Object.hasOwn(this, "brand") ? type.brand === this.brand : type === this) return true;
    }
    return false;
  }
  // biome-ignore-end lint/complexity/noThisInStatic: as above
}

export class EncodeError extends BrandedError {
  protected static override readonly brand: string = "everwire.EncodeError";
  override name = "EncodeError";
  declare readonly code: ErrorCode;
  /** Where in the value, such as `Order.items[2].quantity`. */
  declare readonly path: string;
  /** The payload's manifest, where a contract threw it. */
  declare readonly manifest?: string;

  constructor(code: ErrorCode, path: string, reason: string, options?: ErrorOptions) {
    super(`${path}: ${reason}`, options);
    this.code = code;
    this.path = path;
  }
}

export class DecodeError extends BrandedError {
  protected static override readonly brand: string = "everwire.DecodeError";
  override name = "DecodeError";
  declare readonly code: ErrorCode;
  /** Where in the value, such as `Order.items[2].quantity`. */
  declare readonly path: string;
  /** The payload's manifest, where a contract threw it. */
  declare readonly manifest?: string;
  /** Where in the payload, in bytes. */
  declare readonly offset: number;

  constructor(code: ErrorCode, path: string, reason: string, offset: number, options?: ErrorOptions) {
    super(`${path}: ${reason} (at byte ${offset})`, options);
    this.code = code;
    this.path = path;
    this.offset = offset;
  }
}
