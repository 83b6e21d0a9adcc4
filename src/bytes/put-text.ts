import { hasBuffer, putUtf8 } from "./platform.js";
import type { Writer } from "./writer.js";

/** Up to this many characters, a loop beats the native encoder. That of a browser is slow to call. */
const loopLimit = hasBuffer ? 40 : 256;

/** As `putUtf8`, but a loop takes short text, four characters at a time, for which a native call costs more. */
export function putText({ bytes, view }: Writer, position: number, text: string): number {
  const { length } = text;
  if (length > loopLimit) return putUtf8(bytes, position, text);
  let index = 0;
  for (; index < length - 3; index += 4) {
    const first = text.charCodeAt(index);
    const second = text.charCodeAt(index + 1);
    const third = text.charCodeAt(index + 2);
    const fourth = text.charCodeAt(index + 3);
    if ((first | second | third | fourth) > 127) break;
    view.setInt32(position + index, first | (second << 8) | (third << 16) | (fourth << 24), true);
  }
  return putForeign(bytes, position + index, text, index);
}

/** The rest of a short text, after `from` ASCII characters. */
export function putForeign(bytes: Uint8Array, start: number, text: string, from: number): number {
  let position = start;
  for (let index = from; index < text.length; index++) {
    let point = text.charCodeAt(index);
    if (point < 0x80) {
      bytes[position++] = point;
      continue;
    }
    if (point < 0x800) bytes[position++] = 0xc0 | (point >> 6);
    else {
      if (point >> 11 !== 0x1b) bytes[position++] = 0xe0 | (point >> 12);
      else {
        point = text.codePointAt(index++) as number;
        // Half a pair is for the native encoder to deal with, as in a long text.
        if (point < 0x1_0000) return putUtf8(bytes, start - from, text);
        bytes[position++] = 0xf0 | (point >> 18);
        bytes[position++] = 0x80 | ((point >> 12) & 63);
      }
      bytes[position++] = 0x80 | ((point >> 6) & 63);
    }
    bytes[position++] = 0x80 | (point & 63);
  }
  return position;
}
