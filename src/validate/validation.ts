import { shortened } from "../support/failure.js";

/** One way in which a value breaks its schema. */
export interface Issue {
  /** The properties and indexes that lead to it, such as `["items", 2, "quantity"]`. */
  path: (string | number)[];
  /** The JSON Schema keyword or protovalidate's rule that it breaks, such as `minimum` or `string.email`. */
  keyword: string;
  message: string;
}

/** A validator stops when it has found this many. */
export const maxIssues = 100;

/** A longer key loses its middle in a path. */
export const maxStepLength = 1000;

export interface Validation {
  ok: boolean;
  issues: Issue[];
}

/** A generated `validateOrder`. It is also a Standard Schema, version 1. */
export interface Validator<Value> {
  (value: unknown): Validation;
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "everwire";
    readonly validate: (value: unknown) => { value: Value; issues?: undefined } | { issues: Issue[] };
    readonly types?: { readonly input: Value; readonly output: Value } | undefined;
  };
}

/** Thrown where a value cannot be checked at all. It gathers its path on the way out. */
export class Halt {
  readonly issue: Issue;

  constructor(keyword: string, message: string) {
    this.issue = { path: [], keyword, message };
  }
}

export function haltedAt(error: unknown, step: string | number): unknown {
  if (error instanceof Halt) error.issue.path.unshift(typeof step === "string" ? shortened(step, maxStepLength) : step);
  return error;
}
