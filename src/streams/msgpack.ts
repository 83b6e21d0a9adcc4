import { fail } from "../support/failure.js";
import type { Framing, Scanner } from "./framing.js";

// What the number after a header byte counts. For arrays and maps, it is also the items in each.
const bytes = 0;
const items = 1;
const pairs = 2;

/** For the header bytes from c4 to df: the size of the count, what it counts, and how many more bytes always follow. */
// biome-ignore format: a row for each family
const headers: [countSize: number, unit: number, fixedSize: number][] = [
  [1, bytes, 0], [2, bytes, 0], [4, bytes, 0], // bin
  [1, bytes, 1], [2, bytes, 1], [4, bytes, 1], // ext
  [0, bytes, 4], [0, bytes, 8], // float
  [0, bytes, 1], [0, bytes, 2], [0, bytes, 4], [0, bytes, 8], // uint
  [0, bytes, 1], [0, bytes, 2], [0, bytes, 4], [0, bytes, 8], // int
  [0, bytes, 2], [0, bytes, 3], [0, bytes, 5], [0, bytes, 9], [0, bytes, 17], // fixext
  [1, bytes, 0], [2, bytes, 0], [4, bytes, 0], // str
  [2, items, 0], [4, items, 0], // array
  [2, pairs, 0], [4, pairs, 0], // map
];

/** A value has no length of its own. Counting the items still due finds its end with no stack, at any depth. */
class ValueScanner implements Scanner {
  #itemsDue = 1;
  #bytesDue = 0;
  #count = 0;
  #countBytesDue = 0;
  #unit = bytes;

  get owed(): number {
    return this.#itemsDue + this.#bytesDue + this.#countBytesDue;
  }

  scan(chunk: Uint8Array, start: number): number {
    let position = start;
    while (position < chunk.length) {
      if (this.#countBytesDue > 0) {
        this.#takeCount(chunk[position++] as number);
      } else if (this.#bytesDue > 0) {
        const skipped = Math.min(this.#bytesDue, chunk.length - position);
        position += skipped;
        this.#bytesDue -= skipped;
      } else {
        this.#takeHeader(chunk[position++] as number);
      }
      if (this.owed === 0) {
        this.#itemsDue = 1;
        return position;
      }
    }
    return -1;
  }

  #takeHeader(byte: number): void {
    this.#itemsDue--;
    if (byte < 0x80 || byte >= 0xe0) return;
    if (byte < 0x90) this.#itemsDue += 2 * (byte - 0x80);
    else if (byte < 0xa0) this.#itemsDue += byte - 0x90;
    else if (byte < 0xc0) this.#bytesDue = byte - 0xa0;
    else if (byte === 0xc1) fail("malformed", "the byte c1 is never used in MessagePack");
    else if (byte >= 0xc4) {
      const header = headers[byte - 0xc4] as (typeof headers)[number];
      this.#countBytesDue = header[0];
      this.#unit = header[1];
      this.#bytesDue = header[2];
    }
  }

  #takeCount(byte: number): void {
    this.#count = this.#count * 256 + byte;
    if (--this.#countBytesDue > 0) return;
    if (this.#unit === bytes) this.#bytesDue += this.#count;
    else this.#itemsDue += this.#count * this.#unit;
    this.#count = 0;
  }
}

export const concatenatedMsgpack: Framing = {
  createScanner: () => new ValueScanner(),
  wrap: (payload) => payload,
  payloadStart: () => 0,
};
