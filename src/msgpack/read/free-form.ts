import { copyOut } from "../../bytes/allocate.js";
import type { Reader } from "../../bytes/reader.js";
import { descend } from "../../bytes/writer.js";
import { checkLiteral } from "../../support/scalars.js";
import { readList, readMap } from "./collections.js";
import { familyOf, mismatch, peek, readLength } from "./headers.js";
import { readBytes, readDouble, readString } from "./quick-scalars.js";
import { readBool, readChecked, readExact } from "./scalars.js";
import { timestampAt } from "./time.js";

export function readAny(reader: Reader): unknown {
  const family = familyOf(peek(reader));
  switch (family) {
    case "an array":
    case "a map": {
      descend(reader);
      const value = family === "a map" ? readMap(reader, readAnyKey, readAny) : readList(reader, readAny);
      reader.depth++;
      return value;
    }
    case "binary data":
      return readBytes(reader);
    case "an extension":
      return readExtension(reader);
    default:
      return readPrimitive(reader, "a value");
  }
}

/** An integer is a bigint only where a number would round it. */
export function readPrimitive(reader: Reader, expected: string): string | number | bigint | boolean | null {
  const marker = peek(reader);
  const family = familyOf(marker);
  switch (family) {
    case "a string":
      return readString(reader);
    case "a boolean":
      return readBool(reader);
    case "nil":
      reader.position++;
      return null;
    default: {
      if (marker !== 0xcf && marker !== 0xd3 && (family === "an integer" || family === "a float"))
        return readDouble(reader);
      const value = readExact(reader, expected);
      return Number.isSafeInteger(Number(value)) ? Number(value) : value;
    }
  }
}

function readAnyKey(reader: Reader): string {
  const expected = "a string, number or boolean as a key";
  return peek(reader) === 0xc0 ? mismatch(reader, expected) : String(readPrimitive(reader, expected));
}

/** A Date where that loses nothing. */
function readExtension(reader: Reader): Date | { $extension: number; bytes: Uint8Array } {
  const { bytes } = reader;
  const length = readLength(reader, "an extension");
  const start = reader.position;
  reader.position += length;
  const type = ((bytes[start - 1] as number) << 24) >> 24;
  const time = type === -1 ? timestampAt(bytes, start, length) : undefined;
  const date = time && time.nanos % 1e6 === 0 && new Date(Number(time.seconds) * 1000 + time.nanos / 1e6);
  if (date && !Number.isNaN(date.getTime())) return date;
  return { $extension: type, bytes: copyOut(bytes, start, start + length) };
}

export function readLiteral<const Value>(reader: Reader, literal: Value): Value {
  return readChecked(
    reader,
    () => readPrimitive(reader, "a constant"),
    (value) => checkLiteral(value, literal),
  );
}
