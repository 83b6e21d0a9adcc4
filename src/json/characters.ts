export const space = 0x20;
export const quote = 0x22;
export const plus = 0x2b;
export const comma = 0x2c;
export const minus = 0x2d;
export const dot = 0x2e;
export const zero = 0x30;
export const nine = 0x39;
export const colon = 0x3a;
export const openBracket = 0x5b;
export const backslash = 0x5c;
export const closeBracket = 0x5d;
export const openBrace = 0x7b;
export const closeBrace = 0x7d;

// Four characters as one little-endian word.
export const nullWord = 0x6c6c756e;
export const trueWord = 0x65757274;
/** "fals" */
export const falseWord = 0x736c6166;

/**
 * The top bit of the first byte in `word` that a string cannot hold as it is: a quote, a backslash or a control
 * character. Zero if there is none. Bits above that one mean nothing.
 */
export function specialBits(word: number): number {
  return (
    ((word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word & 0x80808080
  );
}

/** Which byte of a word has the lowest of `bits`. */
export function firstByte(bits: number): number {
  return (31 - Math.clz32(bits & -bits)) >> 3;
}

/** The position of the next special character. The caller sees to it that there is one. */
export function nextSpecial(view: DataView, start: number): number {
  for (let position = start; ; position += 4) {
    const bits = specialBits(view.getInt32(position, true));
    if (bits !== 0) return position + firstByte(bits);
  }
}
