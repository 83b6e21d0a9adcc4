import type { DecodeOptions, EncodeOptions } from "../codec.js";

// A wrong option is the caller's mistake and says nothing of the data, so it is a TypeError.

export function refuseOption(name: string, expected: string): never {
  throw new TypeError(`The option ${name} must be ${expected}.`);
}

/** A limit that is no number would never be reached. */
export function checkLimit(name: string, limit: number | undefined): void {
  if (!(typeof limit === "number" ? limit >= 0 : limit == null)) refuseOption(name, "a number from 0 up");
}

export function checkSwitch(name: string, value: boolean | undefined): void {
  if (typeof (value ?? false) !== "boolean") refuseOption(name, "a boolean");
}

/** Checks the options that every format has, for reading or for writing. */
export function checkOptions(options: DecodeOptions | EncodeOptions): void {
  checkLimit("maxDepth", options.maxDepth);
  checkLimit("maxValues", (options as DecodeOptions).maxValues);
  checkSwitch("defaults", options.defaults);
  const policy = options.unknown ?? "keep";
  if (policy !== "keep" && policy !== "drop" && policy !== "reject") refuseOption("unknown", "keep, drop or reject");
}
