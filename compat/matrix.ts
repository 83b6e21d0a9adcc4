import type { Config } from "../codegen/config/index.js";
import { Lineage } from "./history/lineage.js";
import type { RevisionSource } from "./history/load-history.js";
import { groupBy } from "./maps.js";
import { type OpenedSource, openRevision, type Revision } from "./matching/revision.js";
import { type Cell, type Direction, historyReach, type Note, passes, type Report, type Unchecked } from "./report.js";
import { applyAcceptances } from "./reporting/acceptances.js";
import { changesBetween } from "./reporting/changes.js";
import { gatherNotes, type RaisedNote } from "./reporting/notes.js";
import { uncheckedIn } from "./reporting/unchecked.js";
import { CellRunner } from "./running/cells.js";

export interface CheckProgress {
  /** Pairs of revisions. */
  done: number;
  total: number;
  /** The labels of the pair that is next. */
  older: string;
  newer: string;
}

/** Adds to what the matrix found, before the config's `accept` and `rules` apply. */
export type Extension = (found: { cells: Cell[]; notes: Omit<Note, "level">[]; unchecked: Unchecked[] }) => void;

/** Fills the matrix. `sources` are oldest first, and today's schemas are the last. */
export function compareRevisions(
  sources: RevisionSource[],
  config: Config,
  onProgress?: (progress: CheckProgress) => void,
  extend?: Extension,
): Report {
  const { mode = "full", readers = "tolerant" } = config;
  const opened = sources.map(
    (source): OpenedSource => ({
      ...source,
      revision: openRevision(source.label, source.schema, config.roots, source.isFirstFormat),
    }),
  );
  const today = opened.at(-1) as OpenedSource;
  const lineage = new Lineage(opened);
  const newest = new Lineage(opened.slice(0, -1)).heads;
  const recent = opened.slice(-1 - historyReach);
  const pairs = opened.toReversed().flatMap((newer) =>
    opened
      .slice(0, opened.indexOf(newer))
      .filter((older) => newer === today || recent.includes(older))
      .map((older) => ({ older, newer })),
  );
  const runner = new CellRunner(config);
  const [cells, notes, unchecked]: [Cell[][], RaisedNote[], Unchecked[]] = [[], [], []];
  for (const [done, { older, newer }] of pairs.entries()) {
    onProgress?.({ done, total: pairs.length, older: older.label, newer: newer.label });
    const { parallel, forks } = lineage.beside(older, newer);
    const counted: Direction[] = newer !== today ? [] : older.live ? ["backward", "forward"] : ["backward"];
    const results = runner.run({
      older: older.revision,
      newer: newer.revision,
      between: revisionsOf(lineage.between(older, newer)),
      parallel: revisionsOf(parallel),
      forks: revisionsOf(forks),
      counted,
      samples: groupBy(older.samples ?? [], ({ type }) => type),
    });
    cells.push(results.cells);
    // A note is about the change in hand, so it is made once, and not again for all of history. Stored data lasts.
    const isRecent = older.live || newest.includes(older);
    for (const note of results.notes) if (isRecent || note.witness) notes.push({ ...note, revisions: [older.label] });
    if (isRecent) unchecked.push(...results.unchecked);
  }
  const found = { cells: cells.flat(), notes: [] as Omit<Note, "level">[], unchecked };
  unchecked.unshift(...uncheckedIn(opened, found.cells, config));
  extend?.(found);
  const added = found.notes.map(({ type, field, position, ...note }) => ({
    ...note,
    subject: { type, ...(field !== undefined && { field }), position },
  }));
  const gathered = gatherNotes([...notes, ...added], config);
  const parts = {
    cells: found.cells,
    constraints: gathered.filter(({ witness }) => witness),
    notes: gathered.filter(({ witness }) => !witness),
  };
  const revisions = opened.map(({ label, kind, live, follows }) => ({
    label,
    kind,
    live,
    ...(follows && { follows }),
  }));
  const staleAccepts = applyAcceptances(found.cells, gathered, revisions, config);
  return {
    version: 1,
    ok: passes(parts),
    mode,
    readers,
    revisions,
    ...parts,
    staleAccepts,
    unchecked: [...new Map(unchecked.map((each) => [`${each.what} ${each.reason}`, each])).values()],
    changes: newest.slice(-1).flatMap(({ revision }) => changesBetween(revision, today.revision)),
  };
}

function revisionsOf(opened: OpenedSource[]): Revision[] {
  return opened.map(({ revision }) => revision);
}
