import { asFailure } from "../support/failure.js";
import { checkTimestamp, fromDate, toDate } from "../support/scalars.js";
import type { Timestamp } from "../values.js";

/** Throws a RangeError for an invalid Date. */
export function timestampFromDate(date: Date): Timestamp {
  return orRangeError(() => fromDate(date));
}

/** Cuts off parts of a millisecond. Throws a RangeError for a time that a Date cannot hold. */
export function timestampToDate(timestamp: Timestamp): Date {
  return orRangeError(() => toDate(checkTimestamp(timestamp)));
}

function orRangeError<Result>(convert: () => Result): Result {
  try {
    return convert();
  } catch (error) {
    throw new RangeError(`Cannot convert between Date and Timestamp: ${asFailure(error).reason}.`);
  }
}
