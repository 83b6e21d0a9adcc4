import { putText } from "../../bytes/text.js";
import { reserve, type Writer } from "../../bytes/writer.js";

const closeBrace = 0x7d;
const closeBracket = 0x5d;
const openBrace = 0x7b;
const openBracket = 0x5b;

export function putByte(writer: Writer, byte: number): void {
  reserve(writer, 1)[writer.position++] = byte;
}

export function putAscii(writer: Writer, text: string): void {
  reserve(writer, text.length);
  writer.position = putText(writer, writer.position, text);
}

// Every member and item is written with a comma before it. Closing turns the first comma into the opening bracket.

function enclose(writer: Writer, start: number, open: number, close: number): void {
  const bytes = reserve(writer, 2);
  const end = writer.position > start ? writer.position : start + 1;
  bytes[start] = open;
  bytes[end] = close;
  writer.position = end + 1;
}

export function closeObject(writer: Writer, start: number): void {
  enclose(writer, start, openBrace, closeBrace);
}

export function closeArray(writer: Writer, start: number): void {
  enclose(writer, start, openBracket, closeBracket);
}
