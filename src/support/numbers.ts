import { refuse, refuseNumber } from "./failure.js";

// Each returns the value, if it is of its type.

export function checkInt32(value: number): number {
  return typeof value === "number" && (value | 0) === value ? value | 0 : refuseNumber("an int32", "number", value);
}

export function checkUint32(value: number): number {
  return typeof value === "number" && value >>> 0 === value ? value >>> 0 : refuseNumber("a uint32", "number", value);
}

export function checkInt64(value: bigint): bigint {
  return typeof value === "bigint" && BigInt.asIntN(64, value) === value
    ? value
    : refuseNumber("an int64 as a bigint", "bigint", value);
}

export function checkUint64(value: bigint): bigint {
  return typeof value === "bigint" && BigInt.asUintN(64, value) === value
    ? value
    : refuseNumber("a uint64 as a bigint", "bigint", value);
}

export function checkDouble(value: number): number {
  return typeof value === "number" ? value : refuse("a number", value);
}
