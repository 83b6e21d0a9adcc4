import picocolors from "picocolors";
import { plural } from "../codegen/output/words.js";

export type Colors = ReturnType<typeof picocolors.createColors>;

export { plural };

/** Colour is for terminals only, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const wanted = FORCE_COLOR ? FORCE_COLOR !== "0" : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(wanted && !NO_COLOR);
}

/** Text from a schema or payload, without the characters that would drive the terminal or reorder the line. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\p{Bidi_Control}]/gu, "\uFFFD");
}

export function printLine(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** One line on standard error that is redrawn in place. It shows only on a terminal. */
export class Progress {
  #drawnAt: number | undefined;

  /** Cheap enough to call for every item: `describe` runs at most ten times a second. */
  update(describe: () => string): void {
    if (!process.stderr.isTTY) return;
    const now = performance.now();
    if (this.#drawnAt !== undefined && now - this.#drawnAt < 100) return;
    this.#drawnAt = now;
    process.stderr.write(`\r${printable(describe()).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    if (this.#drawnAt !== undefined) process.stderr.write("\r\x1b[K");
    this.#drawnAt = undefined;
  }
}

/** `total` is the size of the input in bytes, where that is known. */
export function describeProgress(records: number, bytes: number, total: number | undefined): string {
  const share = total ? ` (${Math.floor((100 * bytes) / total)}%)` : "";
  return `${plural(records, "record")}, ${(bytes / 1e6).toFixed(1)} MB${share}`;
}
