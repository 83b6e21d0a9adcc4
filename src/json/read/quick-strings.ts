import { decodeLatin1, hasBuffer } from "../../bytes/platform.js";
import { shortAsciiAt, shortLength } from "../../bytes/short-ascii.js";
import { shortTextAt } from "../../bytes/short-text.js";
import { asciiAt, mostForWindows, utf8At } from "../../bytes/text.js";
import { plainEnd, textEnd } from "../scan.js";
import type { Reader } from "./reader.js";
import { readString } from "./strings.js";

// `readString` and `readUnicode` for speed. They leave escapes and errors to those.

const quote = 0x22;
const findPlainEnd = plainEnd;
const cutAscii = asciiAt;

const windowLimit = hasBuffer ? mostForWindows : 0;
/** Up to this many bytes, a loop decodes UTF-8 faster than a native call. */
const shortText = 64;

export function scanString(reader: Reader): string {
  return unescapedString(reader) ?? readString(reader);
}

export function scanUnicode(reader: Reader): string {
  return unescapedString(reader) ?? readString(reader, true);
}

const unescapedString = (reader: Reader): string | undefined => {
  const { view, position } = reader;
  if (view.getUint8(position) !== quote) return undefined;
  const start = (position + 1) | 0;
  const end = findPlainEnd(view, start);
  if (view.getUint8(end) !== quote) return foreignString(reader, start, end);
  reader.position = (end + 1) | 0;
  return reader.end <= windowLimit ? cutAscii(reader, start, end, reader.end) : separateString(reader, start, end);
};

function separateString(reader: Reader, start: number, end: number): string {
  if (end - start <= shortLength) return shortAsciiAt(reader.bytes, start, end - start);
  return hasBuffer ? decodeLatin1(reader.bytes, start, end) : asciiAt(reader, start, end);
}

/** For a string that is plain ASCII only up to `from`. */
function foreignString(reader: Reader, start: number, from: number): string | undefined {
  const { bytes, view } = reader;
  const end = textEnd(view, from);
  if (bytes[end] !== quote) return undefined;
  const text = end - start > shortText ? utf8At(bytes, start, end) : shortTextAt(bytes, start, end, undefined);
  reader.position = end + 1;
  return text;
}
