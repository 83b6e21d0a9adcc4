import { reserve, type Writer } from "../../bytes/writer.js";
import { fail } from "../../support/failure.js";
import { checkDateTimeOffset, checkDuration, checkTimestamp } from "../../support/scalars.js";
import type { DateTimeOffset, Duration, Timestamp } from "../../values.js";
import { writeArrayHeader, writeExtensionHeader } from "./headers.js";
import { writeInt32, writeInt64 } from "./quick-scalars.js";

/** Extension -1, in the shortest of its three sizes. */
export function writeTimestamp(writer: Writer, value: Timestamp): void {
  const { seconds, nanos } = checkTimestamp(value);
  const time = Number(seconds);
  const size = time < 0 || time >= 2 ** 34 ? 12 : nanos === 0 && time < 2 ** 32 ? 4 : 8;
  writeExtensionHeader(writer, -1, size);
  reserve(writer, size);
  const { view, position } = writer;
  if (size === 12) {
    view.setUint32(position, nanos);
    view.setBigInt64(position + 4, seconds);
  } else {
    if (size === 8) view.setUint32(position, nanos * 4 + Math.floor(time / 2 ** 32));
    view.setUint32(position + size - 4, time);
  }
  writer.position += size;
}

export function writeDateTimeOffset(writer: Writer, value: DateTimeOffset): void {
  const { seconds, nanos, offsetMinutes } = checkDateTimeOffset(value);
  writeArrayHeader(writer, 2);
  writeTimestamp(writer, { seconds: seconds + BigInt(offsetMinutes * 60), nanos });
  writeInt32(writer, offsetMinutes);
}

export function writeDuration(writer: Writer, value: Duration): void {
  const { seconds, nanos } = checkDuration(value);
  if (nanos % 100 !== 0) fail("out_of_range", "a duration counts in ticks, so nanos must be a multiple of 100");
  writeInt64(writer, seconds * 10_000_000n + BigInt(nanos / 100));
}
