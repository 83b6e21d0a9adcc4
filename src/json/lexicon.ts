import { putUtf8 } from "../bytes/text.js";
import { plainEnd } from "./scan.js";
import { createScratch } from "./scratch.js";

// Finds a known name where it stands in the text, without making a string of it.

/** A text of at least four bytes. No eight bytes of UTF-8 are a NaN, so each of its doubles is equal to itself alone. */
export interface Spelling<Value> {
  value: Value;
  length: number;
  /** The first four bytes, the last four, and those between by eights. */
  opening: number;
  closing: number;
  middle: number[];
  /** Another of the same hash. */
  next: Spelling<Value> | undefined;
}

/** Spellings by their hash. Its length is a power of two. */
export type Lexicon<Value> = (Spelling<Value> | undefined)[];

const findPlainEnd = plainEnd;

const slotOf = (lexicon: Lexicon<unknown>, length: number, closing: number): number =>
  (Math.imul(closing + length, 0x9e37_79b1) >>> 16) & (lexicon.length - 1);

/** Each name is looked for in its quotes, with `suffix` after them. */
export function createLexicon<Value>(names: Map<string, Value>, suffix: string): Lexicon<Value> {
  const lexicon: Lexicon<Value> = Array.from({ length: 8 << (31 - Math.clz32(names.size | 1)) });
  for (const [name, value] of names) {
    const text = JSON.stringify(name) + suffix;
    const { bytes, view } = createScratch(text.length * 3 + 8);
    const length = putUtf8(bytes, 0, text);
    if (length < 4) continue;
    const middle: number[] = [];
    for (let at = 4; at < length - 4; at += 8) middle.push(view.getFloat64(Math.min(at, length - 8), true));
    const closing = view.getInt32(length - 4, true);
    const slot = slotOf(lexicon, length, closing);
    lexicon[slot] = { value, length, opening: view.getInt32(0, true), closing, middle, next: lexicon[slot] };
  }
  return lexicon;
}

/** The name whose quote is at `start`, if it is plain ASCII. `after` is the length of the lexicon's suffix. */
export function findSpelling<Value>(
  view: DataView,
  start: number,
  lexicon: Lexicon<Value>,
  after: number,
): Spelling<Value> | undefined {
  const length = findPlainEnd(view, start + 1) + 1 + after - start;
  if (length < 4) return undefined;
  const opening = view.getInt32(start, true);
  const closing = view.getInt32(start + length - 4, true);
  for (let spelling = lexicon[slotOf(lexicon, length, closing)]; spelling !== undefined; spelling = spelling.next) {
    if (spelling.length !== length || spelling.closing !== closing || spelling.opening !== opening) continue;
    const { middle } = spelling;
    let at = 4;
    while (at < length - 4 && view.getFloat64(start + Math.min(at, length - 8), true) === middle[at >> 3]) at += 8;
    if (at >= length - 4) return spelling;
  }
  return undefined;
}
