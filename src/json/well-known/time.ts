import { reserve, type Writer } from "../../bytes/writer.js";
import { fail } from "../../support/failure.js";
import { checkDateTimeOffset, checkTimestamp } from "../../support/scalars.js";
import type { DateTimeOffset, Timestamp } from "../../values.js";
import { colon, dot, minus, plus, quote, zero } from "../characters.js";
import { toBigint } from "../read/bigints.js";
import type { Reader } from "../read/reader.js";
import { readParsed } from "../read/strings.js";
import { putDigits } from "../write/digits.js";
import { putAscii, putByte } from "../write/output.js";
import { dateOf, daysOf } from "./calendar.js";

const letterT = 0x54;

/** 0001-01-01T00:00:00Z and 9999-12-31T23:59:59Z. */
const earliest = -62_135_596_800;
const latest = 253_402_300_799;

const timePattern =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?!00)\d\dT(?:[01]\d|2[0-3])(?::[0-5]\d){2}(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;

function checkYear(seconds: number): number {
  return seconds >= earliest && seconds <= latest ? seconds : fail("out_of_range", "the year is not from 1 to 9999");
}

function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let index = start; index < start + count; index++) value = value * 10 + text.charCodeAt(index) - zero;
  return value;
}

/** The minutes of "hh:mm". */
function minutesAt(text: string, start: number): number {
  return digitsAt(text, start, 2) * 60 + digitsAt(text, start + 3, 2);
}

function parseTime(text: string): { seconds: number; nanos: number; offsetMinutes: number } {
  if (!timePattern.test(text)) fail("wrong_type", 'expected a time such as "2020-01-31T12:00:00Z"');
  const year = digitsAt(text, 0, 4);
  const month = digitsAt(text, 5, 2);
  const days = daysOf(year, month, digitsAt(text, 8, 2));
  if (days >= daysOf(year, month + 1, 1)) fail("wrong_type", "the month has no such day");
  const isUtc = text[text.length - 1] === "Z";
  const zone = text.length - (isUtc ? 1 : 6);
  const offset = isUtc ? 0 : minutesAt(text, zone + 1);
  const offsetMinutes = text[zone] === "-" ? 0 - offset : offset;
  let nanos = digitsAt(text, 20, zone - 20);
  for (let place = zone; nanos > 0 && place < 29; place++) nanos *= 10;
  const seconds = days * 86_400 + (minutesAt(text, 11) - offsetMinutes) * 60 + digitsAt(text, 17, 2);
  return { seconds, nanos, offsetMinutes };
}

function parseTimestamp(text: string): Timestamp {
  const { seconds, nanos } = parseTime(text);
  return { seconds: toBigint(checkYear(seconds)), nanos };
}

function parseDateTimeOffset(text: string): DateTimeOffset {
  const { seconds, nanos, offsetMinutes } = parseTime(text);
  checkYear(seconds + offsetMinutes * 60);
  return checkDateTimeOffset({ seconds: toBigint(seconds), nanos, offsetMinutes });
}

export function readTimestamp(reader: Reader): Timestamp {
  return readParsed(reader, parseTimestamp);
}

export function readDateTimeOffset(reader: Reader): DateTimeOffset {
  return readParsed(reader, parseDateTimeOffset);
}

/** Writes one character, and then a number with leading zeros. */
function putPart(writer: Writer, before: number, value: number, digits: number): void {
  const bytes = reserve(writer, digits + 4);
  bytes[writer.position] = before;
  writer.position = putDigits(writer.view, writer.position + 1, value, digits);
}

/** Nothing, or a point and three, six or nine digits. */
export function putNanos(writer: Writer, nanos: number): void {
  if (nanos % 1e3 !== 0) putPart(writer, dot, nanos, 9);
  else if (nanos % 1e6 !== 0) putPart(writer, dot, nanos / 1e3, 6);
  else if (nanos !== 0) putPart(writer, dot, nanos / 1e6, 3);
}

/** Writes the opening quote, the date and the time of day. */
function putClock(writer: Writer, seconds: number, nanos: number): void {
  const days = Math.floor(checkYear(seconds) / 86_400);
  const time = (seconds - days * 86_400) | 0;
  const { year, month, day } = dateOf(days);
  putPart(writer, quote, year, 4);
  putPart(writer, minus, month, 2);
  putPart(writer, minus, day, 2);
  putPart(writer, letterT, (time / 3600) | 0, 2);
  putPart(writer, colon, ((time / 60) | 0) % 60, 2);
  putPart(writer, colon, time % 60, 2);
  putNanos(writer, nanos);
}

export function writeTimestamp(writer: Writer, value: Timestamp): void {
  const { seconds, nanos } = checkTimestamp(value);
  putClock(writer, Number(seconds), nanos);
  putAscii(writer, 'Z"');
}

export function writeDateTimeOffset(writer: Writer, value: DateTimeOffset): void {
  const { seconds, nanos, offsetMinutes } = checkDateTimeOffset(value);
  const offset = Math.abs(offsetMinutes);
  putClock(writer, Number(seconds) + offsetMinutes * 60, nanos);
  putPart(writer, offsetMinutes < 0 ? minus : plus, (offset / 60) | 0, 2);
  putPart(writer, colon, offset % 60, 2);
  putByte(writer, quote);
}
