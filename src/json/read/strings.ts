import { asciiAt, putUtf8, utf8At } from "../../bytes/text.js";
import { fail } from "../../support/failure.js";
import { base64At } from "../base64.js";
import { backslash, nextSpecial, quote } from "../characters.js";
import { longBase64At } from "../native-base64.js";
import { mismatch, type Reader, unexpected } from "./reader.js";

const findSpecial = nextSpecial;
const cutAscii = asciiAt;

/** Text that is known to be ASCII. */
export function plainText(reader: Reader, start: number, end: number): string {
  return asciiAt(reader, start, end, reader.end);
}

/** Any JSON string. An escape may give half a surrogate pair, as it does in JSON.parse. */
export function readString(reader: Reader): string {
  return stringAt(reader, false);
}

/** A string that Protobuf can hold, so one without half a surrogate pair. */
export function readUnicode(reader: Reader): string {
  return stringAt(reader, true);
}

const stringAt = (reader: Reader, wellFormed: boolean): string => {
  const { bytes, view } = reader;
  const start = reader.position + 1;
  if (bytes[start - 1] !== quote) mismatch(reader, "a string");
  const end = findSpecial(view, start, true);
  if (bytes[end] !== quote) return richString(reader, end, wellFormed);
  reader.position = end + 1;
  return cutAscii(reader, start, end, reader.end);
};

/** A string that has something other than plain ASCII at `from`. */
function richString(reader: Reader, from: number, wellFormed: boolean): string {
  const { bytes, position } = reader;
  let end = nextSpecial(reader.view, from);
  let text: string;
  if (bytes[end] === quote) text = utf8At(bytes, position + 1, end);
  else {
    end = closingQuote(reader, end);
    text = JSON.parse(utf8At(bytes, position, end + 1));
    if (wellFormed && /\p{Surrogate}/u.test(text)) fail("malformed", "the string has half a surrogate pair");
  }
  reader.position = end + 1;
  return text;
}

/** Finds the end of a string, checking its escapes on the way. */
function closingQuote(reader: Reader, from: number): number {
  const { bytes, view } = reader;
  let position = nextSpecial(view, from);
  while (bytes[position] !== quote) {
    if (bytes[position] !== backslash) unexpected(reader, "more of the string", position);
    const escaped = String.fromCharCode(bytes[++position] as number);
    if (!'"\\/bfnrtu'.includes(escaped)) unexpected(reader, "an escape", position);
    for (let digits = escaped === "u" ? 4 : 0; digits > 0; digits--) {
      if (!isHexDigit(bytes[++position] as number)) unexpected(reader, "a hexadecimal digit", position);
    }
    position = nextSpecial(view, position + 1);
  }
  return position;
}

function isHexDigit(byte: number): boolean {
  return (byte >= 0x30 && byte <= 0x39) || ((byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x66);
}

export function skipString(reader: Reader): void {
  const { bytes, position } = reader;
  const end = closingQuote(reader, position + 1);
  let all = 0;
  for (let index = position; index < end; index++) all |= bytes[index] as number;
  if (all > 0x7f) utf8At(bytes, position + 1, end);
  reader.position = end + 1;
}

/** Reads a string and gives it to `parse`. A refusal is reported at the start of the string. */
export function readParsed<Value>(reader: Reader, parse: (text: string) => Value): Value {
  const start = reader.position;
  const text = readString(reader);
  const end = reader.position;
  reader.position = start;
  const value = parse(text);
  reader.position = end;
  return value;
}

export function readBytes(reader: Reader): Uint8Array {
  const { bytes, position } = reader;
  if (bytes[position] !== quote) mismatch(reader, "a base64 string");
  const end = nextSpecial(reader.view, position + 1);
  const value = bytes[end] === quote && (longBase64At(bytes, position + 1, end) ?? base64At(bytes, position + 1, end));
  if (!value) return readParsed(reader, parseBase64);
  reader.position = end + 1;
  return value;
}

/** Some writers escape the slash or the plus sign. */
function parseBase64(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  return base64At(bytes, 0, putUtf8(bytes, 0, text)) ?? fail("wrong_type", "expected a base64 string");
}
