import { SchemaError } from "../../codegen/model/index.js";
import { BrandedError } from "../../src/errors.js";

/** A payload that cannot be explained or converted. */
export class PayloadError extends BrandedError {
  protected static override readonly brand: string = "everwire.PayloadError";
  override readonly name = "PayloadError";
  /** What to do about it. */
  readonly remedy: string | undefined;

  constructor(message: string, remedy?: string, options?: ErrorOptions) {
    super(message, options);
    this.remedy = remedy;
  }
}

/** For what is wrong with the request, and not with a payload. */
export function usageError(message: string, remedy: string): SchemaError {
  return new SchemaError([{ severity: "error", message, remedy }]);
}
