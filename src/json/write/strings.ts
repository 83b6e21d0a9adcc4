import { isBytes } from "../../bytes/reader.js";
import { putText, putUtf8 } from "../../bytes/text.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { putBase64 } from "../base64.js";
import { nextSpecial, quote } from "../characters.js";

/** Up to this length, a loop beats the native encoder and a search of its output. */
const shortString = 40;

/** Half a surrogate pair is escaped, as JSON.stringify does it. */
export function writeString(writer: Writer, value: string): void {
  if (!putPlainString(writer, value)) writeText(writer, value);
}

/** Half a surrogate pair becomes U+FFFD, as it does in Protobuf. */
export function writeUnicode(writer: Writer, value: string): void {
  if (!putPlainString(writer, value)) writeText(writer, value, true);
}

/** Writes short ASCII text that needs no escape, four characters at a time. False for any other value. */
const putPlainString = (writer: Writer, value: string): boolean => {
  if (typeof value !== "string") return false;
  const { length } = value;
  const { view, position } = writer;
  if (length > shortString || position + length + 2 > writer.bytes.length) return false;
  let borrows = 0;
  let index = 0;
  for (; index < length - 3; index += 4) {
    const first = value.charCodeAt(index);
    const second = value.charCodeAt(index + 1);
    const third = value.charCodeAt(index + 2);
    const fourth = value.charCodeAt(index + 3);
    if ((first | second | third | fourth) > 0x7f) return false;
    const word = first | (second << 8) | (third << 16) | (fourth << 24);
    // As in `nextSpecial`.
    borrows |= ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);
    view.setInt32(position + 1 + index, word, true);
  }
  for (; index < length; index++) {
    const unit = value.charCodeAt(index);
    if (unit > 0x7f) return false;
    borrows |= ((unit ^ 0x02) - 0x21) | ((unit ^ 0x5c) - 0x01);
    view.setUint8(position + 1 + index, unit);
  }
  if ((borrows & 0x80808080) !== 0) return false;
  view.setUint8(position, quote);
  view.setUint8(position + 1 + length, quote);
  writer.position = position + length + 2;
  return true;
};

/** `writeString` in the least code, or with `wellFormed`, `writeUnicode`. */
export function writeText(writer: Writer, value: string, wellFormed = false): void {
  if (typeof value !== "string") refuse("a string", value);
  const bytes = reserve(writer, value.length * 3 + 8);
  const start = writer.position + 1;
  const end = putText(writer, start, value);
  bytes[start - 1] = bytes[end] = quote;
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
