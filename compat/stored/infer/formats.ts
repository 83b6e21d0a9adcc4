import { fullFormats } from "ajv-formats/dist/formats.js";

function isValid(format: "date-time" | "date" | "email" | "uri", text: string): boolean {
  const rule = fullFormats[format] as RegExp | ((text: string) => boolean) | { validate(text: string): boolean };
  if (rule instanceof RegExp) return rule.test(text);
  return typeof rule === "function" ? rule(text) : rule.validate(text);
}

const numeral = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** What every string at a place may turn out to be. Each test is stricter than a validator's, so that none refuses a row. */
export const textForms: [keywords: { format: string } | { pattern: string }, test: (text: string) => boolean][] = [
  [{ format: "date-time" }, (text) => /^[\d-]{10}T[\d:.]+(Z|[+-]\d\d:\d\d)$/.test(text) && isValid("date-time", text)],
  [{ format: "date" }, (text) => isValid("date", text)],
  [{ format: "uuid" }, (text) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)],
  [{ format: "email" }, (text) => text.length < 255 && text.includes("@") && isValid("email", text)],
  [{ format: "uri" }, (text) => text.length < 2048 && /^https?:\/\//.test(text) && isValid("uri", text)],
  [{ pattern: numeral.source }, (text) => numeral.test(text)],
];
