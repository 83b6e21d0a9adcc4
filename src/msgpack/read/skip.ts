import { copyOut } from "../../bytes/allocate.js";
import type { Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import type { Raw } from "../../values.js";
import {
  familyOf,
  peek,
  readArrayHeader,
  readBinaryHeader,
  readExtensionHeader,
  readMapHeader,
  readStringHeader,
  take,
} from "./headers.js";

/** Moves past one value, checking its structure and depth. */
export function skipValue(reader: Reader): void {
  const marker = peek(reader);
  switch (familyOf(marker)) {
    case "an array":
      skipValues(reader, readArrayHeader(reader));
      break;
    case "a map":
      skipValues(reader, readMapHeader(reader) * 2);
      break;
    case "a string":
      skipBytes(reader, readStringHeader(reader));
      break;
    case "binary data":
      skipBytes(reader, readBinaryHeader(reader));
      break;
    case "an extension":
      skipBytes(reader, readExtensionHeader(reader));
      break;
    default:
      // The last two bits of a number's marker give its size.
      take(reader, marker >= 0xca && marker <= 0xd3 ? 1 << (marker & 3) : 0);
  }
}

function skipBytes(reader: Reader, length: number): void {
  reader.position += length;
}

function skipValues(reader: Reader, count: number): void {
  descend(reader);
  for (let index = 0; index < count; index++) skipValue(reader);
  reader.depth++;
}

/** A copy of the next value's bytes. */
export function readEncoded(reader: Reader): Uint8Array {
  const start = reader.position;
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
