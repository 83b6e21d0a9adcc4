// Four characters at a time. `digits` is their little-endian word with "0000" taken out: `word ^ 0x30303030`.

/** How many of the four are digits, up to the first that is none. */
export function countDigits(digits: number): number {
  const others = ((digits + 0x76767676) | digits) & 0x80808080;
  return (32 - Math.clz32(~others & (others - 1))) >> 3;
}

/** The number that the first `count` spell, from one to four. One product joins neighbors, and the next the pairs. */
export function valueOfDigits(digits: number, count: number): number {
  const pairs = (Math.imul(digits << (32 - (count << 3)), 0x0a01) >> 8) & 0x00ff00ff;
  return Math.imul(pairs, 0x640001) >>> 16;
}
