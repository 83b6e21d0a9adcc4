import { putUtf8 } from "../bytes/text.js";
import { reserve, type Writer } from "../bytes/writer.js";
import { nextSpecial } from "./characters.js";
import { createScratch } from "./scratch.js";

/**
 * A constant text of at least four bytes, such as a key, in the form that is compared and copied fastest: eight bytes at
 * a time, as doubles. No eight bytes of UTF-8 are a NaN, so each is equal to itself alone and is copied exactly.
 */
export interface Spelling {
  /** Its place in the list that it was made from. */
  index: number;
  length: number;
  /** The first four bytes, and the last four. */
  opening: number;
  closing: number;
  /** The first eight bytes, the next eight, and the last eight. Zeros follow a short text. */
  first: number;
  second: number;
  last: number;
  /** All of it. */
  words: Float64Array;
  /** Another of the same hash. */
  next: Spelling | undefined;
}

export function spell(text: string, index: number): Spelling {
  const { bytes, view } = createScratch((text.length * 3 + 23) & ~7);
  const length = putUtf8(bytes, 0, text);
  return {
    index,
    length,
    opening: view.getInt32(0, true),
    closing: view.getInt32(Math.max(length - 4, 0), true),
    first: view.getFloat64(0, true),
    second: view.getFloat64(8, true),
    last: view.getFloat64(Math.max(length - 8, 0), true),
    words: new Float64Array(bytes.buffer),
    next: undefined,
  };
}

/** Whether the text stands at `start`. The caller sees to it that as many bytes are there. */
function isSpelled(view: DataView, start: number, spelling: Spelling): boolean {
  const { length } = spelling;
  if (length <= 8) {
    return (
      view.getInt32(start + length - 4, true) === spelling.closing && view.getInt32(start, true) === spelling.opening
    );
  }
  return (
    view.getFloat64(start + length - 8, true) === spelling.last &&
    view.getFloat64(start, true) === spelling.first &&
    (length <= 16 || hasMiddle(view, start, spelling))
  );
}

export function hasMiddle(view: DataView, start: number, { length, second, words }: Spelling): boolean {
  if (view.getFloat64(start + 8, true) !== second) return false;
  for (let at = 16; at < length - 8; at += 8) if (view.getFloat64(start + at, true) !== words[at >> 3]) return false;
  return true;
}

/** Writes one of `spellings`, and returns its index. */
export function putSpelling(writer: Writer, spellings: Spelling[], index: number): number {
  const spelling = spellings[index] as Spelling;
  const { position } = writer;
  const { length } = spelling;
  if (length > 16 || position + 16 > writer.bytes.length) putWords(writer, spelling);
  else {
    const { view } = writer;
    view.setFloat64(position, spelling.first, true);
    view.setFloat64(position + 8, spelling.second, true);
  }
  writer.position = position + length;
  return index;
}

function putWords(writer: Writer, { length, words }: Spelling): void {
  reserve(writer, length + 8);
  const { view, position } = writer;
  for (let at = 0; at < length; at += 8) view.setFloat64(position + at, words[at >> 3] as number, true);
}

/** Spellings by their hash. Its length is a power of two. */
export type Lexicon = (Spelling | undefined)[];

function slotOf(lexicon: Lexicon, length: number, closing: number): number {
  return (Math.imul(closing + length, 0x9e37_79b1) >>> 16) & (lexicon.length - 1);
}

export function createLexicon(spellings: Spelling[]): Lexicon {
  const lexicon: Lexicon = Array.from({ length: 8 << (31 - Math.clz32(spellings.length | 1)) });
  for (const spelling of spellings) {
    const slot = slotOf(lexicon, spelling.length, spelling.closing);
    spelling.next = lexicon[slot];
    lexicon[slot] = spelling;
  }
  return lexicon;
}

/**
 * The spelling that stands at `start`, of texts that are a string and `after` more bytes. One with an escape is never
 * found.
 */
export function findSpelling(view: DataView, start: number, lexicon: Lexicon, after: number): Spelling | undefined {
  const length = nextSpecial(view, start + 1) + 1 + after - start;
  if (length < 4) return undefined;
  let spelling = lexicon[slotOf(lexicon, length, view.getInt32(start + length - 4, true))];
  while (spelling && !(spelling.length === length && isSpelled(view, start, spelling))) spelling = spelling.next;
  return spelling;
}
