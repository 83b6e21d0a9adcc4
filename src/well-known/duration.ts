import type { Duration } from "../values.js";

interface Int64Types {
  bigint: bigint;
  number: number;
  string: string;
}

/** Rounds to nanoseconds. `int64` is the setting that the code was generated with. */
export function durationFromMillis<Int64 extends keyof Int64Types = "bigint">(
  milliseconds: number,
  int64?: Int64,
): Duration<Int64Types[NoInfer<Int64>]> {
  if (typeof milliseconds !== "number" || !(Math.abs(milliseconds) <= Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(`Expected a number of milliseconds within 2^53, got ${String(milliseconds)}.`);
  }
  const convert =
    int64 === "number" ? Number : int64 === "string" ? String : (int64 ?? "bigint") === "bigint" && BigInt;
  if (!convert) throw new TypeError(`int64 must be "bigint", "number" or "string", not ${JSON.stringify(int64)}.`);
  const nanos = BigInt(Math.trunc(milliseconds)) * 1_000_000n + BigInt(Math.round((milliseconds % 1) * 1e6));
  return { seconds: convert(nanos / 1_000_000_000n) as Int64Types[Int64], nanos: Number(nanos % 1_000_000_000n) };
}

/** Keeps parts of a millisecond. Throws a RangeError for a duration whose milliseconds a number cannot hold. */
export function durationToMillis({ seconds, nanos }: Readonly<Duration<bigint | number | string>>): number {
  const milliseconds = Number(seconds) * 1000 + nanos / 1e6;
  if (Math.abs(milliseconds) <= Number.MAX_SAFE_INTEGER) return milliseconds;
  throw new RangeError(`Cannot count ${seconds} seconds and ${nanos} nanoseconds in milliseconds.`);
}
