import type { Schema } from "../../../codegen/model/index.js";
import { forEachRow } from "../input/batches.js";
import type { StoredRecord } from "../input/row-line.js";
import type { Work } from "../jobs.js";
import { type ShapeEntry, ShapeTable } from "../kept/shape-table.js";
import { EarlierReading } from "../reading/earlier-reading.js";
import { type Problem, type ProblemKind, problemKinds } from "../reading/problems.js";
import { Readers, type VersionReader } from "../reading/readers.js";
import { loadSetup, type Setup } from "../setup.js";
import { type LoadedSteps, StepFailure } from "../steps/loaded-steps.js";
import { type Group, Tally } from "../tally.js";

export interface AuditJob {
  kind: "audit";
  setup: Setup;
  against: { label: string; schema: Schema }[];
  keep: boolean;
  showValues: boolean;
}

export interface AuditedBatch {
  records: number;
  /** The records of each manifest that a contract has. */
  counts: Map<string, number>;
  groups: Group<ProblemKind>[];
  shapes: ShapeEntry[];
}

export async function openAudit({ setup, against, keep, showValues }: AuditJob): Promise<Work<AuditedBatch>> {
  const { readers, steps } = await loadSetup(setup);
  const earlier = against.map(({ label, schema }) => new EarlierReading(label, new Readers(schema), readers));
  return (batch) => {
    const tally = new Tally(problemKinds, showValues);
    const shapes = new ShapeTable();
    const counts = new Map<string, number>();
    let records = 0;
    forEachRow(batch, (row) => {
      records++;
      if ("problem" in row) return tally.add(row, [{ kind: "bad-row", path: "", reason: row.problem }]);
      const { reader, value, problems } = readers.read(row);
      if (reader || problems[0]?.kind === "rejects") counts.set(row.manifest, (counts.get(row.manifest) ?? 0) + 1);
      if (reader) {
        if (keep && problems.every(({ kind }) => kind === "unknown-field")) shapes.see(reader, row, value);
        for (const each of earlier)
          for (const problem of each.differences(reader, row.bytes, value)) problems.push(problem);
        if (steps) problems.push(...stepProblems(steps, reader, row));
      }
      if (problems.length > 0) tally.add(row, problems);
    });
    return { records, counts, groups: tally.groups(), shapes: shapes.entries() };
  };
}

function stepProblems(steps: LoadedSteps, reader: VersionReader, { bytes, context }: StoredRecord): Problem[] {
  try {
    steps.read(reader, bytes, context);
    return [];
  } catch (error) {
    if (error instanceof StepFailure) return [error];
    throw error;
  }
}
