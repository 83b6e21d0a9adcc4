import type { Reader } from "../bytes/reader.js";
import type { Writer } from "../bytes/writer.js";
import { checkDateTimeOffset, checkDuration, checkTimestamp } from "../support/scalars.js";
import type { DateTimeOffset, Duration, Timestamp } from "../values.js";
import { nextField } from "./read/framing.js";
import { readInt32, readInt64, readSint32 } from "./read/scalars.js";
import { readUnknown } from "./read/unknown.js";
import { writeInt32, writeInt64, writeSint32 } from "./write/scalars.js";

/** Like other Protobuf readers, it takes any `nanos`: only writers hold a timestamp to its range. */
export function readTimestamp(reader: Reader, value: Timestamp = { seconds: 0n, nanos: 0 }): Timestamp {
  while (nextField(reader)) readTimeField(reader, value);
  return value;
}

export function readDuration(reader: Reader): Duration {
  return checkDuration(readTimestamp(reader));
}

export function readDateTimeOffset(reader: Reader): DateTimeOffset {
  const value = { seconds: 0n, nanos: 0, offsetMinutes: 0 };
  while (nextField(reader)) {
    if (reader.tag === 24) value.offsetMinutes = readSint32(reader, "offsetMinutes");
    else readTimeField(reader, value);
  }
  return checkDateTimeOffset(value);
}

function readTimeField(reader: Reader, value: Timestamp): void {
  if (reader.tag === 8) value.seconds = readInt64(reader, "seconds");
  else if (reader.tag === 16) value.nanos = readInt32(reader, "nanos");
  else readUnknown(reader);
}

export function writeTimestamp(writer: Writer, value: Timestamp): void {
  writeTimeFields(writer, checkTimestamp(value));
}

export function writeDuration(writer: Writer, value: Duration): void {
  writeTimeFields(writer, checkDuration(value));
}

export function writeDateTimeOffset(writer: Writer, value: DateTimeOffset): void {
  writeTimeFields(writer, checkDateTimeOffset(value));
  if (value.offsetMinutes !== 0) writeSint32(writer, 24, value.offsetMinutes);
}

function writeTimeFields(writer: Writer, { seconds, nanos }: Timestamp): void {
  if (seconds !== 0n) writeInt64(writer, 8, seconds);
  if (nanos !== 0) writeInt32(writer, 16, nanos);
}
