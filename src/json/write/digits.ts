// Whole numbers as text. Each function returns where its digits end, and may spoil the three bytes after them.

/** The four digits of a number below 10,000, as a little-endian word. Each step divides two halves at once. */
const fourDigits = (value: number): number => {
  const hundreds = Math.imul(value, 5243) >> 19;
  const pairs = hundreds | ((value - Math.imul(hundreds, 100)) << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f_000f;
  return tens | ((pairs - Math.imul(tens, 10)) << 8) | 0x3030_3030;
};

/** Writes a number below 10,000. */
const putLeading = (view: DataView, start: number, value: number): number => {
  const word = fourDigits(value);
  // The last digit stays even if it is a zero.
  const digits = (word & 0x000f_0f0f) | 0x0100_0000;
  const zeros = 3 - (Math.clz32(digits & -digits) >> 3);
  view.setInt32(start, word >> (zeros << 3), true);
  return start + 4 - zeros;
};

/** Writes exactly eight digits. */
export function putEight(view: DataView, start: number, value: number): number {
  const upper = (value / 10_000) | 0;
  view.setInt32(start, fourDigits(upper), true);
  view.setInt32(start + 4, fourDigits(value - Math.imul(upper, 10_000)), true);
  return start + 8;
}

/** Writes a number from 0 to 2^31 less one. */
export function putSmall(view: DataView, start: number, value: number): number {
  if (value < 1e4) return putLeading(view, start, value);
  if (value >= 1e8) return putNatural(view, start, value);
  const upper = (value / 10_000) | 0;
  const position = putLeading(view, start, upper);
  view.setInt32(position, fourDigits(value - Math.imul(upper, 10_000)), true);
  return position + 4;
}

/** Writes a number from 0 to 2^53. */
export function putNatural(view: DataView, start: number, value: number): number {
  if (value < 1e8) return putSmall(view, start, value | 0);
  const upper = Math.floor(value / 1e8);
  return putEight(view, putSmall(view, start, upper | 0), (value - upper * 1e8) | 0);
}

/** Writes exactly `count` digits, up to 12, of a number below 2^31. */
export function putDigits(view: DataView, start: number, value: number, count: number): number {
  const shift = 24 - ((count - 1) & 3) * 8;
  if (count <= 4) {
    view.setInt32(start, fourDigits(value) >> shift, true);
    return start + count;
  }
  const upper = (value / 10_000) | 0;
  if (count <= 8) view.setInt32(start, fourDigits(upper) >> shift, true);
  else {
    const top = (upper / 10_000) | 0;
    view.setInt32(start, fourDigits(top) >> shift, true);
    view.setInt32(start + count - 8, fourDigits(upper - Math.imul(top, 10_000)), true);
  }
  view.setInt32(start + count - 4, fourDigits(value - Math.imul(upper, 10_000)), true);
  return start + count;
}
