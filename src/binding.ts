import type { TypeRegistry } from "./codec.js";
import { BrandedError } from "./errors.js";

export interface BindOptions {
  /** The text of a JSON file: the lower layer. */
  json?: string | Uint8Array | undefined;
  /** Variables such as `process.env`: the upper layer. `DB__PORT` sets `db.port`. */
  env?: { readonly [name: string]: string | undefined } | undefined;
  /** Only the variables that start with this count, as with `APP_`. */
  prefix?: string | undefined;
  /** What to do with a key that the type does not declare. The default is "drop". */
  unknown?: "drop" | "reject" | undefined;
  /** Resolves the contents of `google.protobuf.Any`. */
  types?: TypeRegistry | undefined;
}

export interface BindIssue {
  /** The variable, such as `APP_DB__PORT`, or else the place in the file, such as `db.port`. */
  key: string;
  message: string;
}

/** Settings that do not fit their type, with every reason. */
export class BindError extends BrandedError {
  protected static override readonly brand: string = "everwire.BindError";
  override name = "BindError";
  declare readonly issues: BindIssue[];

  constructor(typeName: string, issues: BindIssue[]) {
    const lines = issues.map(({ key, message }) => `\n  ${key}: ${message}`);
    super(`Cannot bind ${typeName}:${lines.join("")}`);
    this.issues = issues;
  }
}
