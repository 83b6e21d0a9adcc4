import { asciiAt, utf8At } from "../../bytes/text.js";
import { plainEnd, textEnd } from "../scan.js";
import type { Reader } from "./reader.js";
import { readString } from "./strings.js";

// `readString` and `readUnicode` for speed. They leave escapes and errors to those.

const quote = 0x22;
const findPlainEnd = plainEnd;
const cutAscii = asciiAt;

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
  return cutAscii(reader, start, end, reader.end);
};

/** For a string that is plain ASCII only up to `from`. */
function foreignString(reader: Reader, start: number, from: number): string | undefined {
  const { bytes, view } = reader;
  const end = textEnd(view, from);
  if (bytes[end] !== quote) return undefined;
  const text = utf8At(bytes, start, end);
  reader.position = end + 1;
  return text;
}
