import { float64, signed64 } from "../../bytes/numbers.js";
import { putUtf8 } from "../../bytes/text.js";
import { reserve, type Writer } from "../../bytes/writer.js";
import { refuse } from "../../support/failure.js";
import { checkDouble } from "../../support/numbers.js";
import { putOctets, replaceHeader, writeByte, writeLength } from "./headers.js";

// Scalars in the least code. Those in quick-scalars.ts fall back on these.

/** Writes the shortest form of a whole number that fits 64 bits. */
export function printInteger(writer: Writer, value: number | bigint): void {
  const number = Number(value);
  if (number >= -32 && number < 0x80) {
    writeByte(writer, number);
    return;
  }
  const size = number < 0 ? -2 * number - 1 : number;
  const step = size < 0x100 ? 0 : size < 0x1_0000 ? 1 : size < 2 ** 32 ? 2 : 3;
  signed64[0] = BigInt(value);
  putOctets(writer, (number < 0 ? 0xd0 : 0xcc) + step, 1 << step);
}

export function printDouble(writer: Writer, value: number): void {
  float64[0] = checkDouble(value);
  putOctets(writer, 0xcb, 8);
}

/** Writes a field's key, and returns it for the path of an error. */
export function printKey<Key extends string | number>(writer: Writer, key: Key): Key {
  if (typeof key === "string") writeText(writer, key);
  else printInteger(writer, key);
  return key;
}

export function writeBool(writer: Writer, value: boolean): void {
  if (typeof value !== "boolean") refuse("a boolean", value);
  writeByte(writer, value ? 0xc3 : 0xc2);
}

function writeStringHeader(writer: Writer, length: number): void {
  if (length < 32) writeByte(writer, 0xa0 | length);
  else writeLength(writer, 0xd9, length);
}

/** The size of the header depends on that of the text, so it is guessed, and the text is moved if the guess was wrong. */
export function writeText(writer: Writer, value: string): void {
  if (typeof value !== "string") refuse("a string", value);
  const bytes = reserve(writer, value.length * 3 + 10);
  const start = writer.position;
  const headerSize = value.length < 32 ? 1 : 2;
  writer.position = putUtf8(bytes, start + headerSize, value);
  replaceHeader(writer, start, headerSize, writeStringHeader, writer.position - start - headerSize);
}
