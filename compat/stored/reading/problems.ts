import { Buffer } from "node:buffer";
import { reasonOf } from "../../../src/bytes/framing.js";
import type { DecodeError, EncodeError, ErrorCode } from "../../../src/index.js";
import { toStored } from "../../values/stored.js";

/** Worst first. The names are part of the reports. */
export const problemKinds = [
  "bad-row",
  "unknown-manifest",
  "rejects",
  "corrupts",
  "unknown-value",
  "step-failed",
  "unknown-field",
] as const;

export type ProblemKind = (typeof problemKinds)[number];

/** What is wrong with one record at one place. Only `detail` holds anything that was stored. */
export interface Problem {
  kind: ProblemKind;
  path: string;
  reason: string;
  detail?: (() => string) | undefined;
}

/** For the codes whose own reasons may quote the payload. */
const generalReasons: Partial<Record<ErrorCode, string>> = {
  truncated: "the payload ends in the middle of a value",
  malformed: "the bytes break the rules of the format",
  unresolved_type: "an Any holds a type that the schemas lack",
  converter_failed: "a converter threw",
  hook_failed: "a hook threw",
  constraint: "a validator refused the value",
};

/** An error's reason, without any part of the value. */
export function generalReason(error: DecodeError | EncodeError): string {
  const reason = "offset" in error ? reasonOf(error) : error.message.slice(error.path.length + 2);
  if (generalReasons[error.code]) return generalReasons[error.code] as string;
  const [expectation = "", got] = reason.split(", got ");
  if (got === undefined)
    return reason.startsWith("expected") ? reason : reason.replace(/"(?:[^"\\]|\\.)*"|-?\b\d[\d.e+-]{3,}/g, "…");
  return /^(an? )?[a-zA-Z]+$/.test(got) ? reason : `${expectation}, got another value`;
}

/** A stored value in one short line, for whoever asked to see it. */
export function showStored(value: unknown): string {
  const text =
    typeof value === "string"
      ? value
      : value instanceof Uint8Array
        ? `<${Buffer.from(value.subarray(0, 100)).toString("hex")}>`
        : (JSON.stringify(toStored(value)) ?? "nothing");
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}
