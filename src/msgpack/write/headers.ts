import { halves, octets } from "../../bytes/numbers.js";
import { reserve, type Writer } from "../../bytes/writer.js";

export function writeByte(writer: Writer, byte: number): void {
  reserve(writer, 1)[writer.position++] = byte;
}

export function writeNil(writer: Writer): void {
  writeByte(writer, 0xc0);
}

/** Fills the slots of an array that no field has. */
export function writeGap(writer: Writer, slots: number): void {
  const bytes = reserve(writer, slots);
  for (let slot = 0; slot < slots; slot++) bytes[writer.position++] = 0xc0;
}

/** Writes a marker, and the lowest `size` bytes of the shared number views. */
export function putOctets(writer: Writer, marker: number, size: number): void {
  const bytes = reserve(writer, 9);
  let { position } = writer;
  bytes[position++] = marker;
  for (let index = size - 1; index >= 0; index--) bytes[position++] = octets[index] as number;
  writer.position = position;
}

/** Writes a length of 1, 2 or 4 bytes, whose markers follow each other from `first`. Counts have no form of one byte. */
export function writeLength(writer: Writer, first: number, length: number, isCount = false): void {
  const step = length < 0x100 && !isCount ? 0 : length < 0x1_0000 ? 1 : 2;
  halves[0] = length;
  putOctets(writer, first + step, 1 << step);
}

export function writeArrayHeader(writer: Writer, count: number): void {
  if (count < 16) writeByte(writer, 0x90 | count);
  else writeLength(writer, 0xdc - 1, count, true);
}

export function writeMapHeader(writer: Writer, count: number): void {
  if (count < 16) writeByte(writer, 0x80 | count);
  else writeLength(writer, 0xde - 1, count, true);
}

export function writeExtensionHeader(writer: Writer, type: number, length: number): void {
  const power = 31 - Math.clz32(length);
  if (length <= 16 && length === 1 << power) writeByte(writer, 0xd4 + power);
  else writeLength(writer, 0xc7, length);
  writeByte(writer, type);
}

export type WriteHeader = (writer: Writer, length: number) => void;

/** Replaces the header of `size` bytes at `start`, and moves all that follows it if the new one has another size. */
export function replaceHeader(writer: Writer, start: number, size: number, write: WriteHeader, length: number): void {
  const end = writer.position;
  write(writer, length);
  const newSize = writer.position - end;
  if (newSize !== size) writer.bytes.copyWithin(start + newSize, start + size, end);
  writer.position = start;
  write(writer, length);
  writer.position = end + newSize - size;
}
