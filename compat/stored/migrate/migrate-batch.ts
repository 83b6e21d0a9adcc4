import { forEachRow } from "../input/batches.js";
import { copyEscaping } from "../input/syntax-problem.js";
import type { Work } from "../jobs.js";
import { loadSetup, type Setup } from "../setup.js";
import type { LoadedSteps } from "../steps/loaded-steps.js";
import { type Group, Tally } from "../tally.js";
import { Migration, type MigrationKind, migrationKinds, type Outcome } from "./migration.js";

export interface MigrateJob {
  kind: "migrate";
  setup: Setup;
  allowLoss: boolean;
  showValues: boolean;
}

/** `records` is the sum of the next four. */
export interface MigrationCounts {
  records: number;
  migrated: number;
  /** Already in the written version, or of a contract that has none. */
  unchanged: number;
  /** Replaced by no message. */
  retired: number;
  refused: number;
  /** Those of `migrated` that lost data, as `allowLoss` let them. */
  lossy: number;
  /** The rows that came out. */
  written: number;
}

export interface Refusal {
  line: number;
  /** The line as it came. */
  bytes: Uint8Array;
  reason: string;
  /** How many of the batch's rows came out before it. */
  after: number;
}

export interface MigratedBatch {
  rows: string[];
  refusals: Refusal[];
  counts: MigrationCounts;
  groups: Group<MigrationKind>[];
  /** A line with the escaping of COPY. Its neighbours may be valid JSON all the same, with their text changed. */
  escapedLine: number | undefined;
}

export function noCounts(): MigrationCounts {
  return { records: 0, migrated: 0, unchanged: 0, retired: 0, refused: 0, lossy: 0, written: 0 };
}

export async function openMigration({ setup, allowLoss, showValues }: MigrateJob): Promise<Work<MigratedBatch>> {
  const { readers, steps } = await loadSetup(setup);
  const migration = new Migration(readers, steps as LoadedSteps);
  return (batch) => {
    const tally = new Tally(migrationKinds, showValues);
    const result: MigratedBatch = { rows: [], refusals: [], counts: noCounts(), groups: [], escapedLine: undefined };
    const { rows, counts } = result;
    forEachRow(batch, (row) => {
      const outcome: Outcome =
        "problem" in row ? { obstacles: [{ kind: "bad-row", path: "", reason: row.problem }] } : migration.of(row);
      const [first] = outcome.obstacles;
      counts.records++;
      if (first) tally.add(row, outcome.obstacles);
      if (first?.reason === copyEscaping) result.escapedLine ??= row.line;
      if (first && !(allowLoss && outcome.rows)) {
        const reason = [first.path, first.reason].filter(Boolean).join(": ");
        result.refusals.push({ line: row.line, bytes: new Uint8Array(row.text), reason, after: rows.length });
        counts.refused++;
        return;
      }
      for (const text of outcome.rows ?? []) rows.push(text);
      counts[outcome.isUnchanged ? "unchanged" : outcome.rows?.length ? "migrated" : "retired"]++;
      if (first) counts.lossy++;
    });
    counts.written = rows.length;
    return { ...result, groups: tally.groups() };
  };
}
