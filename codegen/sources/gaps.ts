import { type Diagnostics, describePosition, type Position, type Unread } from "../model/index.js";

/** Collects the parts of the input that the model does not describe, each once. */
export class Gaps {
  readonly #diagnostics: Diagnostics;
  readonly #found = new Map<string, Unread>();

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  get all(): Unread[] {
    return [...this.#found.values()];
  }

  /** Whether it is new. */
  add(position: Position, what: string, reason: string): boolean {
    const key = [describePosition(position), what, reason].join("\n");
    if (this.#found.has(key)) return false;
    this.#found.set(key, { what, reason, position });
    return true;
  }

  /** Adds one that also bears on the generated code, and so gets a notice. */
  announce(position: Position, what: string, reason: string, remedy?: string): void {
    if (this.add(position, what, reason)) this.#diagnostics.notice(position, `${what}: ${reason}`, remedy);
  }

  /** Makes a gap of each error that `read` reports. */
  tolerating<Result>(read: () => Result): Result {
    const { all } = this.#diagnostics;
    const start = all.length;
    const result = read();
    for (const diagnostic of all.splice(start)) {
      const { severity, position, message, remedy } = diagnostic;
      if (severity === "error" && position) this.announce(position, "A part that is passed over", message, remedy);
      else all.push(diagnostic);
    }
    return result;
  }
}
