// Where a string ends, or stops being plain.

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

// The same for speed. A round of a loop costs as much as the test of a word, so these take several in each.

/** `nextSpecial` with `asciiOnly`. It looks at up to 7 bytes past its result. */
export function plainEnd(view: DataView, start: number): number {
  for (let position = start; ; position = (position + 8) | 0) {
    const first = view.getInt32(position, true);
    const second = view.getInt32((position + 4) | 0, true);
    const early = (((first ^ 0x02020202) - 0x21212121) | ((first ^ 0x5c5c5c5c) - 0x01010101) | first) & 0x80808080;
    const late = (((second ^ 0x02020202) - 0x21212121) | ((second ^ 0x5c5c5c5c) - 0x01010101) | second) & 0x80808080;
    if ((early | late) !== 0) {
      const bits = early || late;
      return (position + (early ? 3 : 7) - (Math.clz32(bits & -bits) >> 3)) | 0;
    }
  }
}

const borrowsOf = (word: number): number =>
  (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & ~word;

/** `nextSpecial` for long text. It looks at up to 15 bytes past its result. */
export function textEnd(view: DataView, start: number): number {
  for (let position = start; ; position = (position + 16) | 0) {
    const borrows =
      borrowsOf(view.getInt32(position, true)) |
      borrowsOf(view.getInt32((position + 4) | 0, true)) |
      borrowsOf(view.getInt32((position + 8) | 0, true)) |
      borrowsOf(view.getInt32((position + 12) | 0, true));
    if ((borrows & 0x80808080) !== 0) return nextSpecial(view, position);
  }
}
