import { Buffer, isUtf8 } from "node:buffer";
import type { Diagnostics } from "../model/index.js";

/** Strings come first in each, so that what looks like a comment inside one is passed over. */
const slashComments = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/g;
const hashComments = /"(?:\\.|[^"\\\n])*"|'[^'\n]*'|((?<!\S)#.*)/g;

/** Text as UTF-8 without a byte-order mark, from any form of Unicode. Damaged text gives undefined. */
export function toUtf8(bytes: Uint8Array): Uint8Array | undefined {
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8")
    return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
  try {
    return Buffer.from(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 still shows: schemas and JSON start with an ASCII character. */
export function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if (third === 0 && (first === 0 ? second === 0 : fourth === 0 && (second === 0 || second === 0xfe))) return "utf-32";
  if (first === 0xff ? second === 0xfe : first !== 0 && second === 0) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : "utf-8";
}

/** The text of a schema or config, with every line ending in "\n". */
export function decodeText(bytes: Uint8Array, file: string, diagnostics: Diagnostics): string {
  const utf8 = toUtf8(bytes);
  if (!utf8) {
    const encoding = encodingOf(bytes).toUpperCase();
    const problem = encoding === "UTF-32" ? "The file is in UTF-32." : `The file is not valid ${encoding} text.`;
    diagnostics.error({ file, line: 1, column: 1 }, problem, "Save it as UTF-8.");
    return "";
  }
  const buffer = Buffer.from(utf8.buffer, utf8.byteOffset, utf8.length);
  const text = isUtf8(buffer) ? buffer.toString() : decodeLegacy(buffer, file, diagnostics);
  return text.replace(/\r\n?/g, "\n");
}

/** No file says which code page it is in. A wrong guess is harmless in a comment; elsewhere it would change data. */
function decodeLegacy(buffer: Buffer, file: string, diagnostics: Diagnostics): string {
  const byteText = buffer.toString("latin1");
  let text = "";
  let offset = 0;
  let reported = false;

  function addCode(end: number): void {
    const code = buffer.subarray(offset, end);
    const decoded = code.toString();
    if (!reported && !isUtf8(code)) {
      reported = true;
      const lines = (text + decoded.slice(0, decoded.indexOf("\uFFFD"))).split(/\r\n?|\n/);
      diagnostics.error(
        { file, line: lines.length, column: (lines.at(-1) as string).length + 1 },
        "This character is not UTF-8: the file seems to be in a legacy code page.",
        "Save it as UTF-8.",
      );
    }
    text += decoded;
  }

  for (const { 1: comment, index } of byteText.matchAll(/\.ya?ml$/i.test(file) ? hashComments : slashComments)) {
    if (comment === undefined) continue;
    addCode(index);
    offset = index + comment.length;
    const bytes = buffer.subarray(index, offset);
    // Unless it streams, Node.js 20 decodes Windows-1252 as Latin-1.
    text += isUtf8(bytes) ? bytes.toString() : new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
  addCode(buffer.length);
  return text;
}
