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

/** Writes a marker and an integer of 1, 2 or 4 bytes. */
export function writeSized(writer: Writer, marker: number, size: number, value: number): void {
  const bytes = reserve(writer, 5);
  const { position } = writer;
  bytes[position] = marker;
  // The bytes past `size` are scratch space that the next value takes.
  writer.view.setInt32(position + 1, value << (32 - size * 8));
  writer.position = position + 1 + size;
}

/** Writes a length of 1, 2 or 4 bytes, whose markers follow each other from `first`. */
export function writeLength(writer: Writer, first: number, length: number): void {
  const step = length < 0x100 ? 0 : length < 0x1_0000 ? 1 : 2;
  writeSized(writer, first + step, 1 << step, length);
}

function writeWideCount(writer: Writer, first: number, count: number): void {
  if (count < 0x1_0000) writeSized(writer, first, 2, count);
  else writeSized(writer, first + 1, 4, count);
}

export function writeArrayHeader(writer: Writer, count: number): void {
  if (count < 16) writeByte(writer, 0x90 | count);
  else writeWideCount(writer, 0xdc, count);
}

export function writeMapHeader(writer: Writer, count: number): void {
  if (count < 16) writeByte(writer, 0x80 | count);
  else writeWideCount(writer, 0xde, count);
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
  const { bytes, view } = writer;
  const marker = bytes[end] as number;
  const rest = newSize > 1 ? view.getInt32(end + 1) : 0;
  if (newSize !== size) bytes.copyWithin(start + newSize, start + size, end);
  bytes[start] = marker;
  for (let index = 1; index < newSize; index++) bytes[start + index] = rest >> (32 - index * 8);
  writer.position = end + newSize - size;
}
