import { putUtf8 } from "../bytes/text.js";
import { reserve, type Writer } from "../bytes/writer.js";
import { createScratch } from "./scratch.js";

/**
 * Constant texts, such as a message's keys, in the form that is copied fastest: eight bytes at a time, as doubles. No
 * eight bytes of UTF-8 are a NaN, so each is copied exactly. A text has five places: its length, its first three words,
 * and where in the array the rest of them are.
 */
export type Phrases = Float64Array;

export function createPhrases(texts: string[]): Phrases {
  const rest: number[] = [];
  const heads = texts.flatMap((text) => {
    const { bytes, view } = createScratch(text.length * 3 + 24);
    const length = putUtf8(bytes, 0, text);
    const head = [length, ...[0, 8, 16].map((at) => view.getFloat64(at, true)), texts.length * 5 + rest.length];
    for (let at = 24; at < length; at += 8) rest.push(view.getFloat64(at, true));
    return head;
  });
  return new Float64Array(heads.concat(rest));
}

/** Writes one of `phrases`, and returns its index. */
export function putPhrase(writer: Writer, phrases: Phrases, index: number): number {
  const place = index * 5;
  const length = (phrases[place] as number) | 0;
  const { position } = writer;
  if (length > 24 || position + 24 > writer.bytes.length) putRest(writer, phrases, place);
  const { view } = writer;
  view.setFloat64(position, phrases[place + 1] as number, true);
  if (length > 8) view.setFloat64((position + 8) | 0, phrases[place + 2] as number, true);
  if (length > 16) view.setFloat64((position + 16) | 0, phrases[place + 3] as number, true);
  writer.position = (position + length) | 0;
  return index;
}

/** Makes room for a text, and writes what follows its first three words. */
function putRest(writer: Writer, phrases: Phrases, place: number): void {
  const length = phrases[place] as number;
  reserve(writer, length + 24);
  const { view, position } = writer;
  let word = phrases[place + 4] as number;
  for (let at = 24; at < length; at += 8) view.setFloat64(position + at, phrases[word++] as number, true);
}
