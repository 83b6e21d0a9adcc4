import { copyOut } from "../../bytes/allocate.js";
import { countValues, type Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import type { Raw } from "../../values.js";
import { familyOf, peek, readLength, takeHead, truncated } from "./headers.js";

/** Moves past a value, or just the header of an array or a map. Returns how many values follow inside it, or -1. */
function skipHead(reader: Reader): number {
  const family = familyOf(peek(reader));
  if (family === "an array" || family === "a map") return readLength(reader, family) * (family === "a map" ? 2 : 1);
  if (family === "a string" || family === "binary data" || family === "an extension") {
    reader.position = readLength(reader, family) + reader.position;
  } else takeHead(reader);
  return -1;
}

/** Moves past one value, checking its structure and depth. */
export function skipValue(reader: Reader): void {
  let count = skipHead(reader);
  if (count < 0) return;
  descend(reader);
  for (; count > 0; count--) skipValue(reader);
  reader.depth++;
}

/** A copy of the next value's bytes. */
export function readEncoded(reader: Reader): Uint8Array {
  const start = reader.position;
  countValues(reader);
  skipValue(reader);
  return copyOut(reader.bytes, start, reader.position);
}

export function readRaw(reader: Reader): Raw {
  return { format: "msgpack", bytes: readEncoded(reader) };
}

/** What a raw field that is always in the value holds when the payload lacks it. */
export function absentRaw(): Raw {
  return { format: "msgpack", bytes: Uint8Array.of(0xc0) };
}

/** Moves past a value that no one reads. It counts the values that are still to come, so depth costs it nothing. */
export function passOver(reader: Reader): void {
  const { bytes, end } = reader;
  let position = reader.position | 0;
  let left = 1;
  for (; left > 0 && position < end; left--) {
    const marker = bytes[position++] as number;
    if (marker < 0x80 || marker >= 0xe0) continue;
    if (marker < 0xa0) left += marker < 0x90 ? (marker & 15) * 2 : marker & 15;
    else if (marker < 0xc0) position += marker & 31;
    else if (marker >= 0xca && marker <= 0xd3) position += 1 << (marker & 3);
    else if ((marker === 0xd9 || marker === 0xc4) && position < end) position += (bytes[position] as number) + 1;
    else if (marker !== 0xc2 && marker !== 0xc3 && marker !== 0xc0) {
      reader.position = position - 1;
      left += Math.max(skipHead(reader), 0);
      position = reader.position;
    }
  }
  reader.position = Math.min(position, end);
  if (left > 0 || position > end) truncated();
}
