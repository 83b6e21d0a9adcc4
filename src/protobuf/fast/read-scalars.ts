import { copyShort } from "../../bytes/allocate.js";
import { views } from "../../bytes/numbers.js";
import { hasBuffer } from "../../bytes/platform.js";
import type { Reader } from "../../bytes/reader.js";
import { loneTextAt as portableTextAt } from "../../bytes/short-ascii.js";
import { holdsAscii, loneTextAt, textAt } from "../../bytes/text.js";
import type { Step } from "../../support/failure.js";
import type { Extensible } from "../../support/objects.js";
import { isKnown, readEnum } from "../read/enums.js";
import { advance, readEnd } from "../read/framing.js";
import {
  type ReadScalar,
  readBool,
  readBytes,
  readInt32,
  readInt64,
  readSint32,
  readUint32,
  readUint64,
} from "../read/scalars.js";
import { skipField } from "../read/unknown.js";
import { readEndFast } from "./read-messages.js";

// Each takes the usual values in one go, and leaves the others, and so all errors, to its plain namesake.

/** A varint of up to four bytes. For any other it gives -1, and stays where it is. */
function takeSmall(reader: Reader): number {
  const { bytes, end } = reader;
  let { position } = reader;
  let value = 0;
  for (let shift = 0; shift < 28 && position < end; shift += 7) {
    const byte = bytes[position++] as number;
    value |= (byte & 127) << shift;
    if (byte < 128) {
      reader.position = position;
      return value;
    }
  }
  return -1;
}

export function readInt32Fast(reader: Reader, step?: Step): number {
  const value = takeSmall(reader);
  return value < 0 ? readInt32(reader, step) : value;
}

export function readUint32Fast(reader: Reader, step?: Step): number {
  const value = takeSmall(reader);
  return value < 0 ? readUint32(reader, step) : value;
}

export function readSint32Fast(reader: Reader, step?: Step): number {
  const zigzag = takeSmall(reader);
  return zigzag < 0 ? readSint32(reader, step) : (zigzag >> 1) ^ -(zigzag & 1);
}

export function readEnumFast<Value extends number>(reader: Reader, highest: number, step?: Step): Value {
  const { position } = reader;
  const value = position < reader.end ? (reader.bytes[position] as number) : 128;
  if (value > highest || value > 127) return readEnum(reader, highest, step);
  reader.position = position + 1;
  return value as Value;
}

export function isKnownFast<Wire>(
  reader: Reader,
  message: Extensible | undefined,
  read: ReadScalar<Wire>,
  test: (value: Wire) => boolean,
  step?: Step,
): boolean {
  const isVarint = (reader.tag & 7) === 0 && reader.position < reader.end;
  const value = isVarint ? (reader.bytes[reader.position] as number) : 128;
  return (value < 128 && test(value as Wire)) || isKnown(reader, message, read, test, step);
}

export function readBoolFast(reader: Reader, step?: Step): boolean {
  const value = takeSmall(reader);
  return value < 0 ? readBool(reader, step) : value !== 0;
}

function takeLarge(reader: Reader, isSigned: boolean): bigint | undefined {
  const { bytes, end } = reader;
  let { position } = reader;
  let low = 0;
  for (let shift = 0; shift < 28 && position < end; shift += 7) {
    const byte = bytes[position++] as number;
    low |= (byte & 127) << shift;
    if (byte < 128) {
      reader.position = position;
      return BigInt(low);
    }
  }
  let high = 0;
  for (let shift = -4; shift < 32 && position < end; shift += 7) {
    const byte = bytes[position++] as number;
    if (shift < 0) low |= byte << 28;
    high |= shift < 0 ? (byte & 127) >> 4 : (byte & 127) << shift;
    if (byte < 128) {
      reader.position = position;
      views.halves[0] = low;
      views.halves[1] = high;
      return isSigned ? views.signed64[0] : views.unsigned64[0];
    }
  }
  return undefined;
}

export function readInt64Fast(reader: Reader, step?: Step): bigint {
  return takeLarge(reader, true) ?? readInt64(reader, step);
}

export function readUint64Fast(reader: Reader, step?: Step): bigint {
  return takeLarge(reader, false) ?? readUint64(reader, step);
}

/** A small key of a map is the same as a number, so no bigint is made for it. */
export function readInt64Key(reader: Reader, step?: Step): number | bigint {
  const value = takeSmall(reader);
  return value < 0 ? readInt64(reader, step) : value;
}

export function readUint64Key(reader: Reader, step?: Step): number | bigint {
  const value = takeSmall(reader);
  return value < 0 ? readUint64(reader, step) : value;
}

export function readStringFast(reader: Reader, step?: Step): string {
  const { position, window } = reader;
  if (window !== undefined && position < reader.end) {
    const length = reader.bytes[position] as number;
    const start = (position + 1) | 0;
    const end = (start + length) | 0;
    if (length < 128 && end <= reader.end && holdsAscii(window, start, end)) {
      reader.position = end;
      return window.text.slice((start - window.start) | 0, (end - window.start) | 0);
    }
  }
  return readOtherString(reader, step);
}

function readOtherString(reader: Reader, step: Step | undefined): string {
  const end = readEndFast(reader, step);
  const text = hasBuffer
    ? textAt(reader, reader.position, end, step)
    : portableTextAt(reader, reader.position, end, step);
  reader.position = end;
  return text;
}

/** For a consumer that reads few strings, where a window would serve only one. */
export function readLoneString(reader: Reader, step?: Step): string {
  const end = readEnd(reader, step);
  const text = loneTextAt(reader, reader.position, end, step);
  reader.position = end;
  return text;
}

export function skipFieldFast(reader: Reader): void {
  const { bytes, position, tag } = reader;
  const wireType = tag < 8 ? 7 : tag & 7;
  const byte = position < reader.end ? (bytes[position] as number) : 128;
  const end = position + 1 + (wireType === 2 ? byte : wireType === 1 ? 7 : 0);
  if (wireType > 2 || (byte > 127 && wireType !== 1) || end > reader.end) skipField(reader);
  else reader.position = end;
}

export function readBytesFast(reader: Reader, step?: Step): Uint8Array {
  const { bytes, position } = reader;
  const length = position < reader.end ? (bytes[position] as number) : 0;
  const start = position + 1;
  if (length === 0 || length > 64 || start + length > reader.end) return readBytes(reader, step);
  reader.position = start + length;
  return copyShort(bytes, start, length);
}

function wordAt(bytes: Uint8Array, at: number): number {
  return (
    (bytes[at] as number) |
    ((bytes[at + 1] as number) << 8) |
    ((bytes[at + 2] as number) << 16) |
    ((bytes[at + 3] as number) << 24)
  );
}

function takeHalves(reader: Reader, step: Step | undefined): void {
  const start = advance(reader, 8, step);
  views.halves[0] = wordAt(reader.bytes, start);
  views.halves[1] = wordAt(reader.bytes, start + 4);
}

export function readFixed32Fast(reader: Reader, step?: Step): number {
  return wordAt(reader.bytes, advance(reader, 4, step)) >>> 0;
}

export function readFloatFast(reader: Reader, step?: Step): number {
  views.halves[0] = wordAt(reader.bytes, advance(reader, 4, step));
  return views.float32[0] as number;
}

export function readFixed64Fast(reader: Reader, step?: Step): bigint {
  takeHalves(reader, step);
  return views.unsigned64[0] as bigint;
}

export function readDoubleFast(reader: Reader, step?: Step): number {
  takeHalves(reader, step);
  return views.float64[0] as number;
}
