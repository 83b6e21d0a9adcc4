import { asciiAt, utf8At } from "../../bytes/text.js";
import { fail } from "../../support/failure.js";
import { backslash, quote } from "../characters.js";
import { nextSpecial } from "../scan.js";
import { mismatch, type Reader, unexpected } from "./reader.js";

/** Text that is known to be ASCII. */
export function plainText(reader: Reader, start: number, end: number): string {
  return asciiAt(reader, start, end, reader.end);
}

/** A string that Protobuf can hold, so one without half a surrogate pair. */
export function readUnicode(reader: Reader): string {
  return readString(reader, true);
}

/** Any JSON string. Unless it must be `wellFormed`, an escape may give half a surrogate pair, as it does in JSON.parse. */
export function readString(reader: Reader, wellFormed?: boolean): string {
  const { bytes, view, position } = reader;
  if (bytes[position] !== quote) mismatch(reader, "a string");
  let end = nextSpecial(view, position + 1, true);
  let text: string;
  if (bytes[end] === quote) text = plainText(reader, position + 1, end);
  else {
    end = nextSpecial(view, end);
    if (bytes[end] === quote) text = utf8At(bytes, position + 1, end);
    else {
      end = closingQuote(reader, end);
      text = JSON.parse(utf8At(bytes, position, end + 1));
      if (wellFormed && /\p{Surrogate}/u.test(text)) fail("malformed", "the string has half a surrogate pair");
    }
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
  const { bytes, view, position } = reader;
  const end = closingQuote(reader, position + 1);
  if (nextSpecial(view, position + 1, true) < end) utf8At(bytes, position + 1, end);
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
