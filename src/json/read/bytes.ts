import { putUtf8 } from "../../bytes/text.js";
import { fail } from "../../support/failure.js";
import { base64At } from "../base64.js";
import { findQuote, longBase64At, longText } from "../native-base64.js";
import { createScratch } from "../scratch.js";
import { mismatch, type Reader } from "./reader.js";
import { readParsed } from "./strings.js";

const quote = 0x22;

export function readBytes(reader: Reader): Uint8Array {
  const { bytes, view, position } = reader;
  if (view.getUint8(position) !== quote) mismatch(reader, "a base64 string");
  const start = position + 1;
  const end = nextQuote(reader, start);
  if (end >= 0 && end < reader.end) {
    const value = (end - start >= longText ? longBase64At(bytes, start, end) : undefined) ?? base64At(view, start, end);
    if (value !== undefined) {
      reader.position = end + 1;
      return value;
    }
  }
  return readParsed(reader, parseBase64);
}

/** -1 if there is none. Whatever else could end or spoil the string is no base64, so the decoder finds it. */
const nextQuote = ({ bytes, view, end }: Reader, start: number): number => {
  const limit = Math.min(start + 64, end);
  for (let position = start; position < limit; position += 4) {
    const word = view.getInt32(position, true) ^ 0x22222222;
    const bits = (word - 0x01010101) & ~word & 0x80808080;
    if (bits !== 0) return position + 3 - (Math.clz32(bits & -bits) >> 3);
  }
  return findQuote(bytes, limit);
};

/** Some writers escape the slash or the plus sign. */
function parseBase64(text: string): Uint8Array {
  const { bytes, view } = createScratch(text.length * 3 + 2);
  return base64At(view, 0, putUtf8(bytes, 0, text)) ?? fail("wrong_type", "expected a base64 string");
}
