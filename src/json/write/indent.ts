import type { Writer } from "../../bytes/writer.js";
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
  let isInString = false;
  writer.position = writer.start;
  // Raw and unknown data may have white space of their own, which is dropped.
  for (const byte of text) {
    if (isInString) {
      putByte(writer, byte);
      const isEscaped: boolean = previous === backslash;
      isInString = isEscaped || byte !== quote;
      previous = isEscaped ? 0 : byte;
    } else if (byte > space) {
      const wasOpened = previous === openBrace || previous === openBracket;
      const closes = byte === closeBrace || byte === closeBracket;
      level += +wasOpened - +closes;
      if (previous === comma || wasOpened !== closes) putAscii(writer, `\n${unit.repeat(level)}`);
      putByte(writer, byte);
      if (byte === colon) putByte(writer, space);
      isInString = byte === quote;
      previous = byte;
    }
  }
}
