import { append, type Writer } from "../../bytes/writer.js";
import { fail } from "../../support/failure.js";
import {
  backslash,
  closeBrace,
  closeBracket,
  colon,
  comma,
  openBrace,
  openBracket,
  quote,
  space,
} from "../characters.js";
import { putAscii, putByte } from "./output.js";

/** Lays the finished text out as JSON.stringify does. As a pass of its own, it costs compact output nothing. */
export function indentOutput(writer: Writer, indent: number | string): void {
  const unit = typeof indent === "number" ? " ".repeat(Math.max(0, Math.min(indent, 10))) : indent;
  if (!/^[ \t]*$/.test(unit)) fail("wrong_type", "the indent option must be a number, or spaces and tabs");
  if (unit === "") return;
  const text = writer.bytes.slice(writer.start, writer.position);
  let level = 0;
  let previous = 0;
  writer.position = writer.start;
  for (let position = 0; position < text.length; position++) {
    const byte = text[position] as number;
    // Raw and unknown data may have white space of their own.
    if (byte <= space) continue;
    const wasOpened = previous === openBrace || previous === openBracket;
    const closes = byte === closeBrace || byte === closeBracket;
    level += Number(wasOpened) - Number(closes);
    if (previous === comma || wasOpened !== closes) putAscii(writer, `\n${unit.repeat(level)}`);
    if (byte === quote) {
      const start = position++;
      while (position < text.length && text[position] !== quote) position += text[position] === backslash ? 2 : 1;
      append(writer, text.subarray(start, position + 1));
    } else putByte(writer, byte);
    if (byte === colon) putByte(writer, space);
    previous = byte;
  }
}
