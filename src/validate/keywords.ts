import { type Check, passes, type Unchecked } from "./check.js";
import { areDistinct } from "./distinct.js";
import { isRecord } from "./kinds.js";

// The keywords that Ajv cannot be left to check: it knows no bigint, rounds in `multipleOf`, and takes inherited
// properties for the value's own. Each lets through the kinds of value that it does not speak of.

function isNumeric(data: unknown): data is number | bigint {
  return typeof data === "number" || typeof data === "bigint";
}

export function hasType(data: unknown, ...types: string[]): boolean {
  if (typeof data === "bigint" || Number.isInteger(data)) return types.includes("integer") || types.includes("number");
  if (typeof data === "number") return Number.isFinite(data) && types.includes("number");
  return types.includes(data === null ? "null" : Array.isArray(data) ? "array" : typeof data);
}

export function hasProperty(data: unknown, name: string): boolean {
  return !isRecord(data) || Object.hasOwn(data, name);
}

export function isAtLeast(data: unknown, limit: number): boolean {
  return !isNumeric(data) || data >= limit;
}

export function isAtMost(data: unknown, limit: number): boolean {
  return !isNumeric(data) || data <= limit;
}

export function isAbove(data: unknown, limit: number): boolean {
  return !isNumeric(data) || data > limit;
}

export function isBelow(data: unknown, limit: number): boolean {
  return !isNumeric(data) || data < limit;
}

/** Divides the numbers as they are written in decimal, so that 0.07 is a multiple of 0.01. */
export function isMultiple(data: unknown, divisor: number): boolean {
  if (!isNumeric(data)) return true;
  if (Number.isSafeInteger(data) && Number.isSafeInteger(divisor)) return (data as number) % divisor === 0;
  if (!hasType(data, "number")) return false;
  const [digits, exponent] = decimal(data);
  const [divisorDigits, divisorExponent] = decimal(divisor);
  const scale = 10n ** BigInt(Math.abs(exponent - divisorExponent));
  return (exponent > divisorExponent ? (digits * scale) % divisorDigits : digits % (divisorDigits * scale)) === 0n;
}

function decimal(value: number | bigint): [digits: bigint, exponent: number] {
  const [mantissa = "", exponent = 0] = String(value).split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}

/** In code points. */
export function lengthOf(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++) if ((text.codePointAt(index) as number) > 0xffff) length--;
  return length;
}

export function isOneOf(data: unknown, values: readonly unknown[]): boolean {
  if (values.includes(data)) return true;
  if (typeof data !== "object" && typeof data !== "bigint") return false;
  return values.some((value) => !areDistinct([data, value]));
}

export function isUnique(data: unknown): boolean {
  return !Array.isArray(data) || areDistinct(data);
}

export function contains(data: unknown, check: Check, least: number, most = Infinity): boolean {
  if (!Array.isArray(data)) return true;
  const count = data.filter((item) => passes(item, check)).length;
  return count >= least && count <= most;
}

/** The members of a value that a rule evaluates. */
export interface Coverage {
  all?: true;
  names?: string[];
  patterns?: RegExp[];
  /** How many items, from the start. */
  prefix?: number;
  /** The items that pass any of these. */
  contains?: Check[];
  /** What is evaluated besides, by whether the whole value passes a check. */
  branches?: [check: Check, passed: Coverage, failed?: Coverage][];
}

export function unevaluated(data: object, coverage: Coverage): Unchecked[] {
  const applied = [coverage];
  for (const { all, branches = [] } of applied) {
    if (all) return [];
    for (const [check, passed, failed = {}] of branches) applied.push(passes(data, check) ? passed : failed);
  }
  const covers = ({ names, patterns, prefix = 0, contains }: Coverage, key: string | number): boolean | undefined =>
    typeof key === "string"
      ? names?.includes(key) || patterns?.some((pattern) => pattern.test(key))
      : key < prefix || contains?.some((check) => passes((data as unknown[])[key], check));
  const keys = Array.isArray(data) ? [...data.keys()] : Object.keys(data);
  return keys.filter((key) => !applied.some((part) => covers(part, key)));
}
