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

/** Small integers gather here, so that their list is made once, in its final size. */
const gathered: number[] = [];
const mostGathered = 1024;

/** As `readList`, for types that hold every integer of up to nine digits. Those are read without a call. */
export function readIntegers(reader: Reader, read: Read<number>): number[] {
  if (!firstItem(reader)) return [];
  const { view } = reader;
  let list = gathered;
  let count = 0;
  let start = reader.position | 0;
  for (;;) {
    if (count === mostGathered && list === gathered) list = gathered.slice();
    const digits = view.getInt32(start, true) ^ 0x30303030;
    const length = lengthOf(digits);
    let value = numberOf(digits, length);
    let position = (start + length) | 0;
    let digit = view.getUint8(position) - zero;
    for (; digit >>> 0 <= 9; digit = view.getUint8(++position) - zero) value = (Math.imul(value, 10) + digit) | 0;
    const isPlain = (position - start - 1) >>> 0 < 9 && (length === 1 || (digits & 255) !== 0);
    if (isPlain && (digit === comma - zero || digit === closeBracket - zero) && reader.valuesLeft >= 1) {
      reader.valuesLeft--;
      list[count++] = value;
      start = (position + 1) | 0;
      if (digit === comma - zero) continue;
      reader.position = start;
      break;
    }
    if (list === gathered) list = gathered.slice(0, count);
    reader.position = afterSpace(reader.bytes, start);
    try {
      countValues(reader);
      list.push(read(reader));
    } catch (error) {
      throw within(error, count);
    }
    count++;
    if (!nextItem(reader)) break;
    start = reader.position;
  }
  return list === gathered ? gathered.slice(0, count) : list;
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
