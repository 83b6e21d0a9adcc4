import { copyShort } from "../../bytes/allocate.js";
import { views } from "../../bytes/numbers.js";
import { hasBuffer } from "../../bytes/platform.js";
import type { Reader } from "../../bytes/reader.js";
import { loneTextAt } from "../../bytes/short-ascii.js";
import { holdsAscii, textAt } from "../../bytes/text.js";
import { checkDecimal, checkUuid } from "../../support/scalars.js";
import { int32At } from "./headers.js";
import { outOfRange, readBinary, readChecked, readExactInteger, readNumeric, readText, readWhole } from "./scalars.js";

// Each takes the usual forms of a scalar without a call, and leaves the rest to scalars.ts, the errors too.

// V8 folds a constant into machine code, while it checks a declared or imported function at every call.
const wordAt = int32At;

/** What `takeSmall` gives for anything else. Like its other results, it is a small integer to every engine. */
const none = -(2 ** 30);

/** Reads an integer of up to 30 bits. Else it gives `none` and stays put. */
const takeSmall = (reader: Reader): number => {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  if (marker < 0x80 || marker >= 0xe0) {
    reader.position = position + 1;
    return (marker << 24) >> 24;
  }
  const step = marker & 3;
  const end = position + 1 + (1 << step);
  if (!(marker >= 0xcc && marker <= 0xd2) || step === 3 || end > reader.end) return none;
  const byte = bytes[position + 1] as number;
  const first = marker < 0xd0 ? byte : (byte << 24) >> 24;
  if (step === 2 && (first > 0x3f || first < -0x3f)) return none;
  reader.position = end;
  return step === 0 ? first : step === 1 ? (first << 8) | (bytes[position + 2] as number) : wordAt(bytes, position + 1);
};

/** Reads the eight bytes after `marker` into the shared number views, if that is what comes next. */
const takeEight = (reader: Reader, marker: number): boolean => {
  const { bytes, position } = reader;
  if (bytes[position] !== marker || position + 9 > reader.end) return false;
  reader.position = position + 9;
  views.halves[1] = wordAt(bytes, position + 1);
  views.halves[0] = wordAt(bytes, position + 5);
  return true;
};

/** Reads an integer of up to 53 bits that is not small, nor negative. Else it gives `none` and stays put. */
function takeLarge(reader: Reader): number {
  const { bytes, position } = reader;
  if (bytes[position] === 0xce && position + 5 <= reader.end) {
    reader.position = position + 5;
    return wordAt(bytes, position + 1) >>> 0;
  }
  if (takeEight(reader, 0xcf) && (views.halves[1] as number) >>> 21 === 0)
    return (views.halves[1] as number) * 2 ** 32 + ((views.halves[0] as number) >>> 0);
  reader.position = position;
  return none;
}

export function readInteger(reader: Reader, minimum: number, maximum: number): number {
  const { position } = reader;
  const small = takeSmall(reader);
  const value = small !== none ? small : takeLarge(reader);
  if (value !== none && value >= minimum && value <= maximum) return value;
  reader.position = position;
  return readWhole(reader, minimum, maximum);
}

export function readInt32(reader: Reader): number {
  const { position } = reader;
  const marker = reader.bytes[position] as number;
  if (!(marker < 0x80)) return readOtherInt32(reader);
  reader.position = position + 1;
  return marker;
}

function readOtherInt32(reader: Reader): number {
  const value = takeSmall(reader);
  return value !== none ? value : readInteger(reader, -0x8000_0000, 0x7fff_ffff) | 0;
}

export function readUint32(reader: Reader): number {
  const { position } = reader;
  const value = takeSmall(reader);
  if (value >= 0) return value;
  reader.position = position;
  return readInteger(reader, 0, 0xffff_ffff);
}

export function readSafeInteger(reader: Reader): number {
  const value = takeSmall(reader);
  return value !== none ? value : readInteger(reader, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
}

const readWide = (reader: Reader, isSigned: boolean): bigint => {
  const { bytes, position, end } = reader;
  const marker = bytes[position] as number;
  if (marker < 0x80) {
    reader.position = position + 1;
    return BigInt(marker);
  }
  if (marker === 0xcd && position + 2 < end) {
    reader.position = position + 3;
    return BigInt(((bytes[position + 1] as number) << 8) | (bytes[position + 2] as number));
  }
  return readOtherWide(reader, isSigned);
};

function readOtherWide(reader: Reader, isSigned: boolean): bigint {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  if (marker === 0xce && position + 5 <= reader.end) {
    reader.position = position + 5;
    views.halves[0] = wordAt(bytes, position + 1);
    views.halves[1] = 0;
    return views.signed64[0] as bigint;
  }
  if (takeEight(reader, marker === 0xd3 ? 0xd3 : 0xcf)) {
    // Without its top bit, it is the same number in either type.
    if ((views.halves[1] as number) >= 0 || isSigned === (marker === 0xd3)) {
      return (isSigned ? views.signed64[0] : views.unsigned64[0]) as bigint;
    }
  } else {
    const value = takeSmall(reader);
    if (value >= 0 || (isSigned && value !== none)) return BigInt(value | 0);
  }
  reader.position = position;
  return isSigned ? readExactInteger(reader) : readExactInteger(reader, 0, 0xffff_ffff_ffff_ffffn);
}

export function readInt64(reader: Reader): bigint {
  return readWide(reader, true);
}

export function readUint64(reader: Reader): bigint {
  return readWide(reader, false);
}

export function readDouble(reader: Reader): number {
  return takeEight(reader, 0xcb) ? (views.float64[0] as number) : readOtherNumber(reader);
}

function readOtherNumber(reader: Reader): number {
  const { bytes, position } = reader;
  if (bytes[position] === 0xca && position + 5 <= reader.end) {
    reader.position = position + 5;
    views.halves[0] = wordAt(bytes, position + 1);
    return views.float32[0] as number;
  }
  const small = takeSmall(reader);
  const value = small !== none ? small : takeLarge(reader);
  return value !== none ? value : readNumeric(reader);
}

export function readFloat(reader: Reader): number {
  const start = reader.position;
  const value = readDouble(reader);
  const float = Math.fround(value);
  return Number.isFinite(float) || !Number.isFinite(value) ? float : outOfRange(reader, start, "a float", value);
}

export function readNumber(reader: Reader): number {
  const start = reader.position;
  const value = readDouble(reader);
  return Number.isFinite(value) ? value : outOfRange(reader, start, "a finite number", value);
}

export function readString(reader: Reader): string {
  const { bytes, position, window } = reader;
  let start = (position + 1) | 0;
  let length = (bytes[position] as number) - 0xa0;
  if (length === 0xd9 - 0xa0 && start < reader.end) length = bytes[start++] as number;
  else if (!(length >= 0 && length < 32)) return readText(reader);
  const end = (start + length) | 0;
  if (window === undefined || !holdsAscii(window, start, end)) return readTextAt(reader, start, end);
  reader.position = end;
  return window.text.slice((start - window.start) | 0, (end - window.start) | 0);
}

function readTextAt(reader: Reader, start: number, end: number): string {
  if (end > reader.end) return readText(reader);
  const text = hasBuffer ? textAt(reader, start, end) : loneTextAt(reader, start, end);
  reader.position = end;
  return text;
}

/** In a message that is read in part, strings lie too far apart to share a window. */
export function readLoneString(reader: Reader): string {
  const { bytes, position } = reader;
  const marker = bytes[position] as number;
  const start = position + (marker === 0xd9 ? 2 : 1);
  if ((marker >> 5 !== 5 && marker !== 0xd9) || start > reader.end) return readText(reader);
  const end = start + (marker === 0xd9 ? (bytes[position + 1] as number) : marker & 31);
  if (end > reader.end) return readText(reader);
  const text = loneTextAt(reader, start, end);
  reader.position = end;
  return text;
}

export function readBytes(reader: Reader): Uint8Array {
  const { bytes, position } = reader;
  const size = bytes[position] === 0xc4 ? (bytes[position + 1] as number) : 0;
  if (!(size > 0 && size <= 64 && position + 2 + size <= reader.end)) return readBinary(reader);
  reader.position = position + 2 + size;
  return copyShort(bytes, position + 2, size);
}

export function readUuid(reader: Reader): string {
  return readChecked(reader, readString, checkUuid);
}

export function readDecimal(reader: Reader): string {
  return readChecked(reader, readString, checkDecimal);
}
