import { falseWord, nullWord, trueWord } from "../characters.js";
import { plainEnd } from "../scan.js";
import type { Reader } from "./reader.js";
import { skipString } from "./strings.js";
import { skipAhead } from "./structure.js";

const closeBrace = 0x7d;
const colon = 0x3a;
const comma = 0x2c;
const dot = 0x2e;
const minus = 0x2d;
const openBrace = 0x7b;
const openBracket = 0x5b;
const quote = 0x22;
const zero = 0x30;

const findPlainEnd = plainEnd;

/** `skipAhead` in one loop, for compact text. It leaves all else to that function, the errors too. */
export function passOver(reader: Reader): void {
  const end = compactEnd(reader, Math.min(reader.depth * 4 + 4, 29));
  if (end > 0) reader.position = end;
  else skipAhead(reader);
}

/** Where the value ends, or 0 if it is not as plain as this takes. */
function compactEnd(reader: Reader, mostLevels: number): number {
  const { bytes, view } = reader;
  let position = reader.position | 0;
  /** Below a leading one, a bit for each open level: set for an object. */
  let levels = 1;
  let isKey = false;
  for (;;) {
    let byte = bytes[position] as number;
    if (byte === quote) {
      const end = findPlainEnd(view, position + 1);
      position = bytes[end] === quote ? end + 1 : richStringEnd(reader, position);
      if (isKey) {
        if (bytes[position++] !== colon) return 0;
        isKey = false;
        continue;
      }
    } else if (isKey) return 0;
    else if (byte === openBrace || byte === openBracket) {
      if (levels >> mostLevels !== 0) return 0;
      // Each closing bracket is two past its opening one.
      if (bytes[++position] !== byte + 2) {
        isKey = byte === openBrace;
        levels = isKey ? levels * 2 + 1 : levels * 2;
        continue;
      }
      position++;
    } else {
      position = byte > 0x60 ? wordEnd(reader, position) : numberEnd(bytes, position);
      if (position === 0) return 0;
    }
    for (;;) {
      if (levels === 1) return position;
      byte = bytes[position++] as number;
      isKey = (levels & 1) === 1;
      if (byte === comma) break;
      if (byte !== (isKey ? closeBrace : openBracket + 2)) return 0;
      levels >>= 1;
    }
  }
}

function richStringEnd(reader: Reader, start: number): number {
  const { position } = reader;
  reader.position = start;
  skipString(reader);
  const end = reader.position;
  reader.position = position;
  return end;
}

function wordEnd({ bytes, view }: Reader, start: number): number {
  const word = view.getInt32(start, true);
  return word === trueWord || word === nullWord
    ? start + 4
    : word === falseWord && bytes[start + 4] === 0x65
      ? start + 5
      : 0;
}

/** For a short number without an exponent. */
function numberEnd(bytes: Uint8Array, start: number): number {
  const first = bytes[start] === minus ? start + 1 : start;
  let end = digitsEnd(bytes, first);
  if (end === first || (end > first + 1 && bytes[first] === zero)) return 0;
  if (bytes[end] === dot) {
    const fraction = end + 1;
    end = digitsEnd(bytes, fraction);
    if (end === fraction) return 0;
  }
  return end - start > 100 || ((bytes[end] as number) | 0x20) === 0x65 ? 0 : end;
}

function digitsEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (((bytes[end] as number) - zero) >>> 0 <= 9) end++;
  return end;
}
