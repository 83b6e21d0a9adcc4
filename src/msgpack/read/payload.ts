import { decode as decodeBytes, type Read, type Reader } from "../../bytes/reader.js";
import type { DecodeOptions } from "../../codec.js";
import { defaultMaxValues } from "../../limits.js";
import { fail } from "../../support/failure.js";
import { isCompressed, readCompressed } from "./lz4.js";

export function checkEnd(reader: Reader): void {
  if (reader.position < reader.end) fail("malformed", "more bytes follow the value");
}

/** From here on, offsets count in the plain payload. */
function expand(reader: Reader): void {
  const plain = readCompressed(reader);
  checkEnd(reader);
  reader.bytes = plain;
  reader.position = 0;
  reader.end = plain.length;
  // A few kilobytes can expand to millions of values.
  reader.valuesLeft = reader.options.maxValues ?? defaultMaxValues;
}

function readPayload<Value>(reader: Reader, read: Read<Value>): Value {
  if (isCompressed(reader.bytes)) expand(reader);
  // The limits count what is inside the outermost value.
  reader.depth++;
  reader.valuesLeft++;
  const value = read(reader);
  checkEnd(reader);
  return value;
}

export function decode<Value>(name: string, read: Read<Value>, bytes: Uint8Array, options?: DecodeOptions): Value {
  return decodeBytes(name, readPayload, bytes, options, read);
}
