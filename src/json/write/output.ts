import { reserve, type Writer } from "../../bytes/writer.js";
import { closeBrace, closeBracket, openBrace, openBracket } from "../characters.js";

export function putByte(writer: Writer, byte: number): void {
  reserve(writer, 1)[writer.position++] = byte;
}

export function putAscii(writer: Writer, text: string): void {
  const bytes = reserve(writer, text.length);
  const { position } = writer;
  for (let index = 0; index < text.length; index++) bytes[position + index] = text.charCodeAt(index);
  writer.position = position + text.length;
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
