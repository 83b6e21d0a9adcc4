import { countValues } from "../../bytes/reader.js";
import { within } from "../../support/failure.js";
import { countDigits, valueOfDigits } from "./digits.js";
import { afterSpace, type Read, type Reader } from "./reader.js";
import { firstItem, nextItem } from "./structure.js";

const closeBracket = 0x5d;
const comma = 0x2c;
const zero = 0x30;

const lengthOf = countDigits;
const numberOf = valueOfDigits;

/** Plain integers gather here, so that their list is made once, in its final size. */
const gathered: number[] = [];
const mostGathered = 1024;

/** As `readList`, for types that hold every integer of up to nine digits. Those are read without a call. */
export function readIntegers(reader: Reader, read: Read<number>): number[] {
  if (!firstItem(reader)) return [];
  let count = gather(reader, gathered, 0, mostGathered);
  const list = gathered.slice(0, count);
  while (reader.bytes[reader.position - 1] !== closeBracket) {
    reader.position = afterSpace(reader.bytes, reader.position);
    try {
      countValues(reader);
      list.push(read(reader));
    } catch (error) {
      throw within(error, count);
    }
    if (!nextItem(reader)) break;
    count = gather(reader, list, count + 1, reader.end);
  }
  return list;
}

/** Puts up to `most` plain integers in `list`, and passes the comma or bracket after each. Returns its new count. */
function gather(reader: Reader, list: number[], from: number, most: number): number {
  const { view } = reader;
  const limit = from + Math.floor(Math.min(most, reader.valuesLeft));
  let start = reader.position | 0;
  let count = from;
  while (count < limit) {
    const digits = view.getInt32(start, true) ^ 0x30303030;
    const length = lengthOf(digits);
    if (length === 0 || (length > 1 && (digits & 255) === 0)) break;
    let value = numberOf(digits, length);
    let end = (start + length) | 0;
    let byte = view.getUint8(end);
    for (; (byte - zero) >>> 0 <= 9 && value < 1e8; byte = view.getUint8(end)) {
      value = (Math.imul(value, 10) + byte - zero) | 0;
      end = (end + 1) | 0;
    }
    if (byte !== comma && byte !== closeBracket) break;
    list[count++] = value;
    start = (end + 1) | 0;
    if (byte === closeBracket) break;
  }
  reader.valuesLeft -= count - from;
  reader.position = start;
  return count;
}

/** As `readList`, for floats. With a loop of their own, the engine does not box the list. */
export function readDoubles(reader: Reader, read: Read<number>): number[] {
  const list: number[] = [];
  for (let more = firstItem(reader); more; more = nextItem(reader)) {
    try {
      countValues(reader);
      list.push(read(reader));
    } catch (error) {
      throw within(error, list.length);
    }
  }
  // A list starts with room for 17 items, which makes many short ones costly to keep.
  return list.length < 12 ? list.slice() : list;
}
