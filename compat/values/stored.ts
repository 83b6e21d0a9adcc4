import type { Json } from "../../codegen/model/index.js";
import { isProperties } from "./shapes.js";

/** For each value that JSON lacks: its tag, and how it is made from its text. */
const revivers = new Map<string, (text: string) => unknown>([
  ["$bigint", BigInt],
  ["$number", Number],
  ["$bytes", (text) => new Uint8Array(Buffer.from(text, "base64"))],
  ["$date", (text) => new Date(text)],
]);

/** A value as JSON, without loss. A property whose name starts with `$` gets a second one, so it is never a tag. */
export function toStored(value: unknown): Json {
  if (typeof value === "bigint") return { $bigint: String(value) };
  if (Object.is(value, -0)) return { $number: "-0" };
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString("base64") };
  if (value instanceof Date) return { $date: value.toISOString() };
  if (Array.isArray(value)) return value.map(toStored);
  if (!isProperties(value)) return value as Json;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name.replace(/^\$/, "$$$$"), toStored(item)]));
}

export function fromStored(stored: Json): unknown {
  if (Array.isArray(stored)) return stored.map(fromStored);
  if (stored === null || typeof stored !== "object") return stored;
  const entries = Object.entries(stored);
  const [tag = "", text] = entries[0] ?? [];
  const revive = revivers.get(tag);
  if (revive) return revive(String(text));
  return Object.fromEntries(entries.map(([name, item]) => [name.replace(/^\$/, ""), fromStored(item)]));
}
