import { Buffer } from "node:buffer";
import { asBuffer } from "../../payloads/as-buffer.js";
import { PayloadError } from "../../payloads/errors.js";
import { type BadRow, RowParser, type StoredRecord } from "./row-line.js";

/** Whole lines, each with its line feed. It is plain data, and so can go to another thread. */
export interface Batch {
  bytes: Uint8Array;
  firstLine: number;
  /** For the lines that stand for what was no row, by their number: why it was not. */
  problems?: Map<number, string>;
}

const lineFeed = 0x0a;
const batchSize = 2 ** 18;

/** PostgreSQL's limit for one jsonb value. */
export const longestLine = 2 ** 28;

export function forEachRow(batch: Batch, visit: (row: StoredRecord | BadRow) => void): void {
  const bytes = asBuffer(batch.bytes);
  const parser = new RowParser(bytes);
  for (let start = 0, line = batch.firstLine; start < bytes.length; line++) {
    const end = bytes.indexOf(lineFeed, start);
    const row = parser.parse(start, end, line);
    const problem = batch.problems?.get(line);
    if (row) visit(problem ? { line, text: row.text, problem } : row);
    start = end + 1;
  }
}

/** Cuts text into batches. The cuts depend on the text alone, and not on how it arrived, so results do not either. */
export class Batcher {
  /** How many lines have been handed out. */
  lines = 0;
  #held: Uint8Array[] = [];
  #size = 0;
  #problems = new Map<number, string>();
  #heldLines = 0;

  *add(chunk: Uint8Array): Generator<Batch> {
    let rest = asBuffer(chunk);
    for (;;) {
      const end = rest.indexOf(lineFeed, Math.max(0, batchSize - this.#size)) + 1;
      if (end === 0) break;
      this.#held.push(rest.subarray(0, end));
      this.#size += end;
      yield this.#take();
      rest = rest.subarray(end);
    }
    // A copy, since a source may use its buffer again.
    if (rest.length > 0) this.#held.push(Buffer.from(rest));
    this.#size += rest.length;
    if (this.#size > longestLine) throw new PayloadError(`A line after line ${this.lines} is longer than 256 MiB.`);
  }

  /** Adds a line that was made here. `problem` says why it stands for something that is no row. */
  *addLine(text: string, problem?: string): Generator<Batch> {
    this.#heldLines++;
    if (problem) this.#problems.set(this.lines + this.#heldLines, problem);
    yield* this.add(Buffer.from(`${text}\n`));
  }

  /** What is left at the end of a file. */
  *end(): Generator<Batch> {
    if (this.#size === 0) return;
    if (this.#held.at(-1)?.at(-1) !== lineFeed) {
      this.#held.push(Uint8Array.of(lineFeed));
      this.#size++;
    }
    yield this.#take();
  }

  #take(): Batch {
    const bytes = Buffer.allocUnsafeSlow(this.#size);
    let size = 0;
    for (const part of this.#held) {
      bytes.set(part, size);
      size += part.length;
    }
    let lines = 0;
    for (let end = bytes.indexOf(lineFeed); end >= 0; end = bytes.indexOf(lineFeed, end + 1)) lines++;
    const batch = {
      bytes,
      firstLine: this.lines + 1,
      ...(this.#problems.size > 0 && { problems: this.#problems }),
    };
    this.lines += lines;
    this.#held = [];
    this.#problems = new Map();
    this.#size = 0;
    this.#heldLines = 0;
    return batch;
  }
}
