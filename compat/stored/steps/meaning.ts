import { toStored } from "../../values/stored.js";
import type { Leaf } from "../reading/leaves.js";

const numeral = /^-?(0|[1-9]\d*)(\.\d+)?$/;
const dateTime = /^\d{4}-\d\d-\d\dT[\d:]{8}(?:\.(\d+))?(?:Z|[+-]\d\d:\d\d)$/;

/** Equal for two spellings of one value, such as 12.5 and "12.50". It is empty for null, a zero value, and no value. */
export function meaningOf(leaf: Leaf | undefined): string {
  const value = leaf?.value;
  if (!leaf || value === null || value === "" || value === false || value === 0 || value === 0n) return "";
  // The last digits of a fraction are noise from arithmetic.
  if (typeof value === "number") return String(Number.isInteger(value) ? BigInt(value) : Number(value.toPrecision(15)));
  if (typeof value === "string") return meaningOfText(value);
  if (typeof value !== "object") return String(value);
  const isEmpty =
    value instanceof Uint8Array ? value.length === 0 : Object.keys(value as object).every((key) => key === "$unknown");
  return isEmpty ? "" : JSON.stringify(toStored(value));
}

function meaningOfText(text: string): string {
  if (numeral.test(text)) return text.replace(/(\.\d*[1-9])0+$|\.0+$/, "$1").replace(/^-?0$/, "");
  const time = dateTime.exec(text);
  const milliseconds = time ? Date.parse(text) : Number.NaN;
  return Number.isNaN(milliseconds) ? text : `${milliseconds} ms ${(time?.[1] ?? "").slice(3).replace(/0+$/, "")}`;
}

/** The leaves of either value that mean something else in the other, with what each value has there. */
export function changedLeaves(before: Leaf[], after: Leaf[]): [before: Leaf | undefined, after: Leaf | undefined][] {
  const pairs = new Map(
    before.map((leaf): [string, [Leaf | undefined, Leaf | undefined]] => [leaf.exact, [leaf, undefined]]),
  );
  for (const leaf of after) pairs.set(leaf.exact, [pairs.get(leaf.exact)?.[0], leaf]);
  return [...pairs.values()].filter(([left, right]) => meaningOf(left) !== meaningOf(right));
}
