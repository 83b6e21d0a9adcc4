/** Gathers copies of chunks in linear time. It grows with the bytes that arrive, never with a declared length. */
export class GrowingBytes {
  length = 0;
  #bytes = new Uint8Array(0);
  readonly #limit: number;

  /** The caller sees to it that `length` stays within `limit`. */
  constructor(limit: number) {
    this.#limit = limit;
  }

  append(chunk: Uint8Array): void {
    const length = this.length + chunk.length;
    if (length > this.#bytes.length) {
      const larger = new Uint8Array(Math.min(length * 2, this.#limit));
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    this.#bytes.set(chunk, this.length);
    this.length = length;
  }

  /** Everything so far, good until the next `append`, which starts afresh. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}
