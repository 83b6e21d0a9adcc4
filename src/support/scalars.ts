import type { DateTimeOffset, Duration, Timestamp } from "../values.js";
import { fail, refusal, refuse, refuseNumber, type Step, within } from "./failure.js";
import { checkObject, isDate } from "./objects.js";

// Checks and changes of representation that are the same in every format.

/** For a 64-bit integer that appears as a number. */
export function toSafeNumber(value: bigint, step?: Step): number {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : refuse("an integer within 2^53", value, step, "out_of_range");
}

export function fromSafeNumber(value: number, step?: Step): bigint {
  return Number.isSafeInteger(value) ? BigInt(value) : refuseNumber("an integer within 2^53", "number", value, step);
}

/** For a 64-bit integer that appears as a string. */
export function fromDigits(value: string, step?: Step): bigint {
  return typeof value === "string" && /^(0|-?[1-9]\d{0,19})$/.test(value)
    ? BigInt(value)
    : refuse("an integer in a string", value, step);
}

export function checkRange(value: number, minimum: number, maximum: number, step?: Step): number {
  return Number.isInteger(value) && value >= minimum && value <= maximum
    ? value
    : refuseNumber(`an integer from ${minimum} to ${maximum}`, "number", value, step);
}

export function checkFinite(value: number, step?: Step): number {
  return Number.isFinite(value) ? value : refuseNumber("a finite number", "number", value, step);
}

/** A number that a float holds, if only roughly. One that would turn into an infinity is refused. */
export function checkFloat(value: number, step?: Step): number {
  return typeof value === "number" && Number.isFinite(value) === Number.isFinite(Math.fround(value))
    ? value
    : refuseNumber("a float", "number", value, step);
}

/** Readers give an integer beyond 2^53 as a bigint, where a schema's constant is a double. */
export function isLiteral(value: unknown, literal: unknown): boolean {
  if (typeof value !== "bigint" || Number.isSafeInteger(literal)) return value === literal;
  return Number.isInteger(literal) && (value === BigInt(literal as number) || `${value}` === `${literal}`);
}

export function checkLiteral<Value>(value: unknown, literal: Value, step?: Step): Value {
  if (isLiteral(value, literal)) return literal;
  const failure = refusal(JSON.stringify(literal), value);
  failure.isOtherConstant = value !== undefined;
  throw within(failure, step);
}

/** Takes either case, and returns lower case. */
export function checkUuid(value: string, step?: Step): string {
  return typeof value === "string" && /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(value)
    ? value.toLowerCase()
    : refuse("a UUID", value, step);
}

export function checkDecimal(value: string, step?: Step): string {
  return typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value)
    ? value
    : refuse('a decimal such as "1.50"', value, step);
}

function checkSeconds(value: Timestamp | Duration, step: Step | undefined): void {
  checkObject(value, step);
  const { seconds } = value;
  if (typeof seconds !== "bigint" || BigInt.asIntN(64, seconds) !== seconds) {
    refuseNumber("seconds as a 64-bit bigint", "bigint", seconds, step);
  }
}

export function checkTimestamp(value: Timestamp, step?: Step): Timestamp {
  checkSeconds(value, step);
  checkRange(value.nanos, 0, 999_999_999, step);
  return value;
}

/** .NET allows offsets of up to 14 hours. */
export function checkDateTimeOffset(value: DateTimeOffset, step?: Step): DateTimeOffset {
  checkTimestamp(value, step);
  checkRange(value.offsetMinutes, -840, 840, step);
  return value;
}

export function checkDuration(value: Duration, step?: Step): Duration {
  checkSeconds(value, step);
  const { seconds, nanos } = value;
  checkRange(nanos, seconds > 0n ? 0 : -999_999_999, seconds < 0n ? 0 : 999_999_999, step);
  return value;
}

/** Parts of a millisecond are cut off, as a Date cannot hold them. */
export function toDate({ seconds, nanos }: Timestamp, step?: Step): Date {
  const date = new Date(Number(seconds) * 1000 + Math.floor(nanos / 1e6));
  return Number.isNaN(date.getTime()) ? fail("out_of_range", "the time is outside the range of a Date", step) : date;
}

export function fromDate(date: Date, step?: Step): Timestamp {
  const time = isDate(date) ? date.getTime() : Number.NaN;
  if (Number.isNaN(time)) refuse("a valid Date", date, step);
  const seconds = Math.floor(time / 1000);
  return { seconds: BigInt(seconds), nanos: (time - seconds * 1000) * 1e6 };
}
