import { halves, signed64, unsigned64 } from "../../bytes/numbers.js";
import { countDigits, valueOfDigits } from "./digits.js";
import { continuesNumber, readExactInteger } from "./number-text.js";
import type { Reader } from "./reader.js";

const minus = 0x2d;
const quote = 0x22;
const zero = 0x30;

const lengthOf = countDigits;
const numberOf = valueOfDigits;
const powersOfTen = /* @__PURE__ */ new Int32Array([1, 10, 100, 1000, 10_000]);

/** Several times as fast as `BigInt(value)`. */
export function toBigint(value: number): bigint {
  halves[0] = value;
  halves[1] = Math.floor(value / 2 ** 32);
  return signed64[0] as bigint;
}

/**
 * Reads a plain integer, in quotes or not, if it is well within 64 bits. Else it gives undefined and stays put.
 * A double gathers its rough size, and an int32 its lower half exactly.
 */
function takeBigint(reader: Reader, isSigned: boolean): bigint | undefined {
  const { view } = reader;
  let { position } = reader;
  const isQuoted = view.getUint8(position) === quote;
  if (isQuoted) position++;
  const isNegative = isSigned && view.getUint8(position) === minus;
  if (isNegative) position++;
  const start = position;
  let low = 0;
  let rough = 0;
  let count = 4;
  while (count === 4) {
    const digits = view.getInt32(position, true) ^ 0x30303030;
    count = lengthOf(digits);
    if (count === 0) break;
    const group = numberOf(digits, count);
    const scale = powersOfTen[count] as number;
    low = (Math.imul(low, scale) + group) | 0;
    rough = rough * scale + group;
    position = (position + count) | 0;
  }
  const next = view.getUint8(position);
  const length = position - start;
  if (length === 0 || (length > 1 && view.getUint8(start) === zero) || rough > (isSigned ? 9.2e18 : 1.8e19))
    return undefined;
  if (isQuoted ? next !== quote : continuesNumber(next)) return undefined;
  reader.position = isQuoted ? position + 1 : position;
  if (isNegative) {
    low = -low | 0;
    rough = -rough;
  }
  if (length <= 9) return BigInt(low | 0);
  halves[0] = low;
  halves[1] = Math.floor((rough - (low >>> 0)) / 2 ** 32 + 0.5);
  return (isSigned ? signed64[0] : unsigned64[0]) as bigint;
}

export function readInt64(reader: Reader): bigint {
  return takeBigint(reader, true) ?? readExactInteger(reader);
}

export function readUint64(reader: Reader): bigint {
  return takeBigint(reader, false) ?? readExactInteger(reader, 0, 0xffffffffffffffffn);
}
