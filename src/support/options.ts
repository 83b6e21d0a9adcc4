import type { DecodeOptions, EncodeOptions } from "../codec.js";

// A wrong option is a fault of the program and not of a payload, so it is a TypeError.

/** An option that is undefined or null is not given. */
export function checkOption(name: string, value: unknown, isRight: boolean, expected: string): void {
  if (!isRight && value !== undefined && value !== null) throw new TypeError(`The option ${name} must be ${expected}.`);
}

/** `Infinity` lifts a limit. NaN or a string would lift it too, and unseen. */
export function checkLimit(name: string, value: unknown): void {
  checkOption(name, value, typeof value === "number" && value >= 0, "a number, 0 or more");
}

function checkFlag(name: string, value: unknown): void {
  checkOption(name, value, typeof value === "boolean", "true or false");
}

/** Other names are let through, as streams and handlers pass their own options on. */
export function checkOptions(options: DecodeOptions & EncodeOptions): void {
  const { unknown, types, into, indent } = options;
  const isPolicy = unknown === "keep" || unknown === "drop" || unknown === "reject";
  checkOption("unknown", unknown, isPolicy, '"keep", "drop" or "reject"');
  checkOption("types", types, typeof types === "object", "a registry");
  checkOption("into", into, into?.[Symbol.toStringTag] === "Uint8Array", "a Uint8Array");
  if (typeof indent !== "string") checkLimit("indent", indent);
  checkLimit("maxDepth", options.maxDepth);
  checkLimit("maxValues", options.maxValues);
  checkLimit("maxExpandedSize", options.maxExpandedSize);
  checkFlag("defaults", options.defaults);
  checkFlag("trustRaw", options.trustRaw);
  checkFlag("protoNames", options.protoNames);
  checkFlag("enumNumbers", options.enumNumbers);
}
