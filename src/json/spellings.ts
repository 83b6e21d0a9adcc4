import { reserve, type Writer } from "../bytes/writer.js";

/**
 * Constant texts, such as a message's keys, packed so that they are compared and copied four bytes at a time. Slot `i`
 * holds the offset of text `i`, which is its length in bytes and then its words.
 */
export type Spellings = Int32Array;

export function packSpellings(texts: string[]): Spellings {
  const encoder = new TextEncoder();
  const slots = texts.map(() => 0);
  for (const [index, text] of texts.entries()) {
    const bytes = encoder.encode(text);
    const padded = new Uint8Array((bytes.length + 4) & ~3);
    padded.set(bytes);
    slots[index] = slots.length;
    slots.push(bytes.length);
    for (const word of new Int32Array(padded.buffer)) slots.push(word);
  }
  return Int32Array.from(slots);
}

/** Where text `index` ends if it stands at `start`, else 0. */
export function matchSpelling(view: DataView, start: number, spellings: Spellings, index: number): number {
  let slot = spellings[index] as number;
  const end = start + (spellings[slot++] as number);
  let position = start;
  for (; position + 4 < end; position += 4) if (view.getInt32(position, true) !== spellings[slot++]) return 0;
  const difference = view.getInt32(position, true) ^ (spellings[slot] as number);
  return difference << ((position + 4 - end) * 8) === 0 ? end : 0;
}

export function putSpelling(writer: Writer, spellings: Spellings, index: number): void {
  let slot = spellings[index] as number;
  const length = spellings[slot++] as number;
  reserve(writer, length + 4);
  const { view } = writer;
  let { position } = writer;
  const end = position + length;
  for (; position < end; position += 4) view.setInt32(position, spellings[slot++] as number, true);
  writer.position = end;
}
