import type { Reader } from "../../bytes/reader.js";
import { fail } from "../../support/failure.js";
import { checkDateTimeOffset } from "../../support/scalars.js";
import type { DateTimeOffset, Duration, Timestamp } from "../../values.js";
import { familyOf, int32At, mismatch, peek, readLength } from "./headers.js";
import { readInt64, readInteger } from "./quick-scalars.js";
import { readChecked } from "./scalars.js";

/** The data of extension -1, if it is a timestamp. */
export function timestampAt(bytes: Uint8Array, at: number, length: number): Timestamp | undefined {
  if (length !== 4 && length !== 8 && length !== 12) return undefined;
  const first = int32At(bytes, at) >>> 0;
  if (length === 4) return { seconds: BigInt(first), nanos: 0 };
  const low = int32At(bytes, at + length - 4) >>> 0;
  const nanos = length === 8 ? first >>> 2 : first;
  if (nanos > 999_999_999) return undefined;
  const seconds =
    length === 8 ? BigInt((first & 3) * 2 ** 32 + low) : (BigInt(int32At(bytes, at + 4)) << 32n) + BigInt(low);
  return { seconds, nanos };
}

export function readTimestamp(reader: Reader): Timestamp {
  const { bytes, position: start } = reader;
  if (familyOf(peek(reader)) !== "an extension") mismatch(reader, "a timestamp");
  const length = readLength(reader, "an extension");
  const at = reader.position;
  reader.position = start;
  if (bytes[at - 1] !== 0xff) fail("wrong_type", "expected a timestamp, got another extension");
  const timestamp =
    timestampAt(bytes, at, length) ?? fail("malformed", "the timestamp has a wrong size, or too many nanoseconds");
  reader.position = at + length;
  return timestamp;
}

function readWallClock(reader: Reader): DateTimeOffset {
  if (readLength(reader, "an array") !== 2) fail("wrong_type", "expected [time, offset in minutes]");
  const { seconds, nanos } = readTimestamp(reader);
  const offsetMinutes = readInteger(reader, -840, 840);
  return { seconds: seconds - BigInt(offsetMinutes * 60), nanos, offsetMinutes };
}

export function readDateTimeOffset(reader: Reader): DateTimeOffset {
  return readChecked(reader, readWallClock, checkDateTimeOffset);
}

export function readDuration(reader: Reader): Duration {
  const ticks = readInt64(reader);
  return { seconds: ticks / 10_000_000n, nanos: Number(ticks % 10_000_000n) * 100 };
}
