import { hasBuffer } from "../../bytes/platform.js";
import { isBytes } from "../../bytes/reader.js";
import { putText, putUtf8 } from "../../bytes/text.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { putBase64 } from "../base64.js";
import { nextSpecial, textEnd } from "../scan.js";

const quote = 0x22;

/** Up to this length, a loop beats the native encoder and a search of its output. */
const shortString = hasBuffer ? 40 : 128;

/** Half a surrogate pair is escaped, as JSON.stringify does it. */
export function writeString(writer: Writer, value: string): void {
  putString(writer, value, false);
}

/** Half a surrogate pair becomes U+FFFD, as it does in Protobuf. */
export function writeUnicode(writer: Writer, value: string): void {
  putString(writer, value, true);
}

/** Writes short ASCII text that needs no escape four characters at a time, and leaves any other to `writeText`. */
const putString = (writer: Writer, value: string, wellFormed: boolean): void => {
  const { view, position } = writer;
  if (typeof value === "string" && value.length <= shortString && position + shortString + 2 <= writer.bytes.length) {
    const { length } = value;
    const start = (position + 1) | 0;
    let units = 0;
    let borrows = 0;
    let index = 0;
    for (; index < length - 3 && units < 0x80; index = (index + 4) | 0) {
      const first = value.charCodeAt(index);
      const second = value.charCodeAt((index + 1) | 0);
      const third = value.charCodeAt((index + 2) | 0);
      const fourth = value.charCodeAt((index + 3) | 0);
      const word = first | (second << 8) | (third << 16) | (fourth << 24);
      units = first | second | third | fourth;
      // As in `nextSpecial`.
      borrows |= ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);
      view.setInt32((start + index) | 0, word, true);
    }
    for (; index < length && units < 0x80; index++) {
      units = value.charCodeAt(index);
      borrows |= ((units ^ 0x02) - 0x21) | ((units ^ 0x5c) - 0x01);
      view.setUint8((start + index) | 0, units);
    }
    if (units < 0x80 && (borrows & 0x80808080) === 0) {
      view.setUint8(position, quote);
      view.setUint8((start + length) | 0, quote);
      writer.position = (start + length + 1) | 0;
      return;
    }
  }
  writeText(writer, value, wellFormed, textEnd);
};

/** `writeString` in the least code, or with `wellFormed`, `writeUnicode`. */
export function writeText(writer: Writer, value: string, wellFormed = false, findEnd = nextSpecial): void {
  if (typeof value !== "string") refuse("a string", value);
  const bytes = reserve(writer, value.length * 3 + 24);
  const start = writer.position + 1;
  const end = putText(writer, start, value);
  bytes[start - 1] = bytes[end] = quote;
  const keepsHalves = !wellFormed && end - start > value.length && /\p{Surrogate}/u.test(value);
  if (!keepsHalves && findEnd(writer.view, start) === end) {
    writer.position = end + 1;
    return;
  }
  const escaped = JSON.stringify(wellFormed ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value);
  writer.position = putUtf8(reserve(writer, escaped.length * 3), writer.position, escaped);
}

export function writeBytes(writer: Writer, value: Uint8Array): void {
  if (!isBytes(value)) refuse("a Uint8Array", value);
  const bytes = reserve(writer, value.length * 2 + 6);
  const end = putBase64(writer.view, writer.position + 1, value);
  bytes[writer.position] = quote;
  bytes[end] = quote;
  writer.position = end + 1;
}
