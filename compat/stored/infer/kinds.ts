import { type ExactJson, ExactNumber } from "../input/exact-json.js";

/** In the order that a list of types has them. A `number` is one that is not written as an integer. */
export const kinds = ["object", "array", "integer", "number", "string", "boolean", "null"] as const;
export type Kind = (typeof kinds)[number];

export function kindOf(json: ExactJson): Kind {
  if (json === null) return "null";
  if (typeof json !== "object") return typeof json as Kind;
  // An integer would read -0 as 0.
  if (json instanceof ExactNumber) return /[.e]|^-0/i.test(json.text) ? "number" : "integer";
  return Array.isArray(json) ? "array" : "object";
}
