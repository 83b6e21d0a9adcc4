import { isBytes } from "../bytes/reader.js";
import { Failure } from "../support/failure.js";
import {
  checkDateTimeOffset,
  checkDecimal,
  checkDuration,
  checkFloat,
  checkTimestamp,
  checkUuid,
  fromDate,
  fromDigits,
} from "../support/scalars.js";
import { isDotnetDecimal, isDotnetTime } from "./dotnet.js";

/** The values that JSON Schema has no type for, as the writers take them. */
export function holds(data: unknown, kind: string, least = 0n, most = 0n): boolean {
  const value = data as never;
  try {
    switch (kind) {
      case "bigint":
        return typeof data === "bigint" && data >= least && data <= most;
      case "digits":
        return holds(fromDigits(value), "bigint", least, most);
      case "bytes":
        return isBytes(data);
      case "integer":
        return Number.isInteger(data);
      case "double":
        return typeof data === "number";
      default:
        checks[kind]?.(value);
        return true;
    }
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

/** A value that is not of its type has an issue already. */
export function fitsDotnet(data: unknown, kind: string): boolean {
  return !holds(data, kind) || (kind === "decimal" ? isDotnetDecimal(data as string) : isDotnetTime(data as Date));
}

const checks: Record<string, (value: never) => unknown> = {
  float: checkFloat,
  uuid: checkUuid,
  decimal: checkDecimal,
  date: fromDate,
  timestamp: checkTimestamp,
  datetimeoffset: checkDateTimeOffset,
  duration: checkDuration,
};
