// A bundler puts these in place. Unbundled, V8 loads an imported binding at every use, which makes a loop a sixth
// slower, so the modules with the hottest loops declare the few that they need themselves. For the same reason, they
// keep a few imported functions in constants of their own.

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
