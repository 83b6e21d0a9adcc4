import { isBytes } from "../../bytes/reader.js";
import { putUtf8 } from "../../bytes/text.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { putBase64 } from "../base64.js";
import { characters, nextSpecial } from "../characters.js";

const { backslash, quote, space } = characters;

/** Up to this length, a loop beats the native encoder and a search of its output. */
const shortString = 32;

/** Half a surrogate pair is escaped, as JSON.stringify does it. */
export function writeString(writer: Writer, value: string): void {
  putString(writer, value, false);
}

/** Half a surrogate pair becomes U+FFFD, as it does in Protobuf. */
export function writeUnicode(writer: Writer, value: string): void {
  putString(writer, value, true);
}

function putString(writer: Writer, value: string, wellFormed: boolean): void {
  if (typeof value !== "string") refuse("a string", value);
  const { length } = value;
  const bytes = reserve(writer, length * 3 + 8);
  const start = writer.position + 1;
  bytes[start - 1] = quote;
  let index = 0;
  if (length <= shortString) {
    for (; index < length; index++) {
      const unit = value.charCodeAt(index);
      if (unit > 0x7f || unit < space || unit === quote || unit === backslash) break;
      bytes[start + index] = unit;
    }
  }
  if (index < length) putRichString(writer, value, wellFormed);
  else {
    bytes[start + length] = quote;
    writer.position = start + length + 1;
  }
}

function putRichString(writer: Writer, value: string, wellFormed: boolean): void {
  const start = writer.position + 1;
  const end = putUtf8(writer.bytes, start, value);
  writer.bytes[end] = quote;
  const keepsHalves = !wellFormed && end - start > value.length && /\p{Surrogate}/u.test(value);
  if (!keepsHalves && nextSpecial(writer.view, start) === end) {
    writer.position = end + 1;
    return;
  }
  const escaped = JSON.stringify(wellFormed ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value);
  writer.position = putUtf8(reserve(writer, escaped.length * 3), writer.position, escaped);
}

export function writeBytes(writer: Writer, value: Uint8Array): void {
  if (!isBytes(value)) refuse("a Uint8Array", value);
  const bytes = reserve(writer, Math.ceil(value.length / 3) * 4 + 2);
  const end = putBase64(writer.view, writer.position + 1, value);
  bytes[writer.position] = quote;
  bytes[end] = quote;
  writer.position = end + 1;
}
