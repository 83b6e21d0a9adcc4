import type { Writer } from "../../bytes/writer.js";
import { fail } from "../../support/failure.js";
import { checkDateTimeOffset, checkDuration, checkTimestamp } from "../../support/scalars.js";
import type { DateTimeOffset, Duration, Timestamp } from "../../values.js";
import type { Reader } from "../read/reader.js";
import { readParsed } from "../read/strings.js";
import { putAscii } from "../write/output.js";

/** 0001-01-01T00:00:00Z and 9999-12-31T23:59:59Z. */
const earliest = -62_135_596_800;
const latest = 253_402_300_799;

/** Ten thousand years, the limit of `google.protobuf.Duration`. */
const longestProtoDuration = 315_576_000_000n;

const timePattern = /^(\d{4}-\d\d-(\d\d)T\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/;

function checkYear(seconds: number): number {
  return seconds >= earliest && seconds <= latest ? seconds : fail("out_of_range", "the year is not from 1 to 9999");
}

function parseNanos(fraction = ""): number {
  return Number(fraction.padEnd(9, "0"));
}

/** Nothing, or a point and three, six or nine digits. */
function fractionOf(nanos: number): string {
  if (nanos === 0) return "";
  return `.${String(1e9 + nanos).slice(1, nanos % 1e6 === 0 ? 4 : nanos % 1e3 === 0 ? 7 : 10)}`;
}

function parseTime(text: string): DateTimeOffset {
  const [, clock, day, fraction, sign, hours = 0, minutes = 0] = timePattern.exec(text) ?? [];
  const date = new Date(`${clock}Z`);
  // A Date takes the 30th of February, and the hour 24, for a later day.
  if (date.getUTCDate() !== Number(day)) fail("wrong_type", 'expected a time such as "2020-01-31T12:00:00Z"');
  const offset = Number(hours) * 60 + Number(minutes);
  const offsetMinutes = sign === "-" ? 0 - offset : offset;
  return { seconds: BigInt(date.getTime() / 1000 - offsetMinutes * 60), nanos: parseNanos(fraction), offsetMinutes };
}

function clockOf(seconds: number, nanos: number): string {
  return new Date(checkYear(seconds) * 1000).toISOString().slice(0, 19) + fractionOf(nanos);
}

function parseTimestamp(text: string): Timestamp {
  const { seconds, nanos } = parseTime(text);
  checkYear(Number(seconds));
  return { seconds, nanos };
}

export function readTimestamp(reader: Reader): Timestamp {
  return readParsed(reader, parseTimestamp);
}

export function writeTimestamp(writer: Writer, value: Timestamp): void {
  const { seconds, nanos } = checkTimestamp(value);
  putAscii(writer, `"${clockOf(Number(seconds), nanos)}Z"`);
}

export function readDateTimeOffset(reader: Reader): DateTimeOffset {
  return readParsed(reader, (text) => {
    const value = checkDateTimeOffset(parseTime(text));
    checkYear(Number(value.seconds) + value.offsetMinutes * 60);
    return value;
  });
}

export function writeDateTimeOffset(writer: Writer, value: DateTimeOffset): void {
  const { seconds, nanos, offsetMinutes } = checkDateTimeOffset(value);
  const offset = new Date(Math.abs(offsetMinutes) * 60_000).toISOString().slice(11, 16);
  const clock = clockOf(Number(seconds) + offsetMinutes * 60, nanos);
  putAscii(writer, `"${clock}${offsetMinutes < 0 ? "-" : "+"}${offset}"`);
}

function parseDuration(text: string): Duration {
  const [, sign, whole, fraction] = /^(-?)(\d{1,19})(?:\.(\d{1,9}))?s$/.exec(text) ?? [];
  if (whole === undefined) fail("wrong_type", 'expected a duration such as "1.5s"');
  return checkDuration({
    seconds: BigInt(sign + whole),
    nanos: sign ? 0 - parseNanos(fraction) : parseNanos(fraction),
  });
}

export function readDuration(reader: Reader): Duration {
  return readParsed(reader, parseDuration);
}

export function writeDuration(writer: Writer, value: Duration): void {
  const { seconds, nanos } = checkDuration(value);
  putAscii(writer, `"${seconds === 0n && nanos < 0 ? "-" : ""}${seconds}${fractionOf(Math.abs(nanos))}s"`);
}

function checkProtoDuration(value: Duration): Duration {
  const fits = value.seconds <= longestProtoDuration && value.seconds >= -longestProtoDuration;
  return fits ? value : fail("out_of_range", "the duration is longer than 10,000 years");
}

export function readProtoDuration(reader: Reader): Duration {
  return readParsed(reader, (text) => checkProtoDuration(parseDuration(text)));
}

export function writeProtoDuration(writer: Writer, value: Duration): void {
  writeDuration(writer, checkProtoDuration(checkDuration(value)));
}
