/**
 * A module takes what it needs of these into constants of its own. V8 folds those into machine code, while it loads an
 * imported binding at every use, which makes the loops a sixth slower. The hottest functions are taken, or declared, as
 * constants for the same reason.
 */
export const characters = {
  space: 0x20,
  quote: 0x22,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  dot: 0x2e,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  openBrace: 0x7b,
  closeBrace: 0x7d,

  // Four characters as one little-endian word.
  nullWord: 0x6c6c756e,
  trueWord: 0x65757274,
  /** "fals" */
  falseWord: 0x736c6166,
} as const;

/**
 * The position of the next character that a string cannot hold as it is: a quote, a backslash or a control character.
 * With `asciiOnly`, any byte above 127 counts too. The caller sees to it that there is one.
 */
export function nextSpecial(view: DataView, start: number, asciiOnly = false): number {
  const high = asciiOnly ? 0x80808080 | 0 : 0;
  for (let position = start; ; position += 4) {
    const word = view.getInt32(position, true);
    // Four bytes at once: the first `^` swaps the quote with the space, so that it joins the control characters, and the
    // second makes a backslash zero. Such a byte borrows in the subtraction, which sets its top bit.
    const borrows = ((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101);
    const bits = (borrows & ~word & 0x80808080) | (word & high);
    if (bits !== 0) return position + ((31 - Math.clz32(bits & -bits)) >> 3);
  }
}
