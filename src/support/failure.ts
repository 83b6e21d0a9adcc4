import type { ErrorCode } from "../errors.js";

/** A property, a map key or a list index. */
export type Step = string | number;

/** Errors end up in logs and responses, so text that a payload may have made long loses its middle. */
export function shortened(text: string, most = 1000): string {
  return text.length > most ? `${text.slice(0, most / 2 - 1)}…${text.slice(-most / 2)}` : text;
}

/**
 * What codecs throw among themselves; the entry point turns it into an EncodeError or DecodeError. It gathers its
 * path on the way out, so a call that succeeds never pays for one. It is no Error, as a stack trace would make trying
 * the branches of a union slow.
 */
export class Failure {
  static readonly brand = "everwire.Failure";

  /** Under `importMap`, a codec calls those of another package, which may have a copy of the runtime of its own. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return (value as { constructor?: { brand?: string } } | undefined)?.constructor?.brand === Failure.brand;
  }

  declare code: ErrorCode;
  declare reason: string;
  declare path: string;
  declare cause?: unknown;
  /** The value has another constant than the type, which rules out a branch of an untagged union. */
  declare isOtherConstant?: boolean;

  constructor(code: ErrorCode, reason: string) {
    this.code = code;
    this.reason = shortened(reason);
    this.path = "";
  }
}

/** Notes that `error` happened inside `step`, and returns it to be thrown again. */
export function within(error: unknown, step: Step | undefined): unknown {
  if (error instanceof Failure && step !== undefined) {
    const text = /^[a-z_$][\w$]{0,98}$/i.test(step as string) ? `.${step}` : JSON.stringify([step]);
    error.path = shortened(shortened(text, 100) + error.path);
  }
  return error;
}

/** The same for the item `index` of the list or map `step`. */
export function withinItem(error: unknown, step: Step | undefined, index: Step | undefined): unknown {
  return within(within(error, index), step);
}

export function fail(code: ErrorCode, reason: string, step?: Step): never {
  throw within(new Failure(code, reason), step);
}

/** Refuses a value that is not `expected`. Only numbers are quoted, since errors end up in logs. */
export function refuse(expected: string, value: unknown, step?: Step, code?: ErrorCode): never {
  throw within(refusal(expected, value, code), step);
}

export function refusal(expected: string, value: unknown, code?: ErrorCode): Failure {
  return new Failure(
    code ?? (value === undefined ? "missing_field" : "wrong_type"),
    `expected ${expected}, got ${value === null || /^(nu|bi)/.test(typeof value) ? value : typeof value}`,
  );
}

/** Refuses a value for a numeric type: out of range if it is of the right `kind`, else of the wrong type. */
export function refuseNumber(expected: string, kind: "number" | "bigint", value: unknown, step?: Step): never {
  refuse(expected, value, step, typeof value === kind ? "out_of_range" : undefined);
}

export function missing(step?: Step): never {
  fail("missing_field", "a required field is missing", step);
}

/** The failure that `error` stands for. Anything else that was thrown is not ours, and goes on. */
export function asFailure(error: unknown): Failure {
  // The engine's own limits, which a raised `maxDepth` or a huge value can reach.
  if (error instanceof RangeError)
    return new Failure(/stack/.test(error.message) ? "too_deep" : "too_large", error.message);
  if (error instanceof Failure) return error;
  throw error;
}
