import { remember } from "../maps.js";
import type { Direction, Note } from "../report.js";
import type { PlacedRemark } from "../running/type-findings.js";

/** Gathers remarks, each once, however many roots, formats and revisions bring it up. */
export class Notebook {
  readonly #entries = { note: new Map<string, Note>(), constraint: new Map<string, Note>() };

  add({ kind, ...remark }: PlacedRemark, direction: Direction, revision: string): void {
    const key = JSON.stringify([remark.type, remark.field, remark.message, direction]);
    const { revisions } = remember(this.#entries[kind], key, () => ({ ...remark, direction, revisions: [] }));
    if (!revisions.includes(revision)) revisions.push(revision);
  }

  list(kind: PlacedRemark["kind"]): Note[] {
    return [...this.#entries[kind].values()];
  }
}
