import { z } from "zod";
import { usageError } from "../../payloads/errors.js";
import { type ProblemKind, problemKinds } from "../reading/problems.js";
import { compare, type Group, Tally } from "../tally.js";

export type AuditGroup = Group<ProblemKind>;

/** The result of an audit. The JSON report is this as it stands, so its keys are a format. */
export interface AuditReport {
  version: 1;
  /** No group is of a kind that fails. */
  ok: boolean;
  /** The lines that are not blank, whether they are rows or not. */
  records: number;
  /** Each manifest that a contract or a row has, by name. */
  manifests: { manifest: string; records: number }[];
  groups: AuditGroup[];
}

export function fails({ kind }: AuditGroup): boolean {
  return kind !== "unknown-field";
}

/** Adds up the parts of an audit. */
export class AuditTotals {
  records = 0;
  readonly tally = new Tally(problemKinds);
  /** Without the unknown manifests, whose number only the tally bounds. */
  readonly #counts = new Map<string, number>();

  count(manifest: string, records: number): void {
    this.#counts.set(manifest, (this.#counts.get(manifest) ?? 0) + records);
  }

  report(): AuditReport {
    const groups = this.tally.groups();
    const counts = new Map(this.#counts);
    for (const [manifest, records] of unknownCounts(groups))
      counts.set(manifest, (counts.get(manifest) ?? 0) + records);
    const manifests = [...counts]
      .sort(([left], [right]) => compare(left, right))
      .map(([manifest, records]) => ({ manifest, records }));
    return { version: 1, ok: !groups.some(fails), records: this.records, manifests, groups };
  }
}

function unknownCounts(groups: AuditGroup[]): Map<string, number> {
  return new Map(
    groups.flatMap(({ kind, manifest, records }) => (kind === "unknown-manifest" ? [[manifest, records]] : [])),
  );
}

/** Joins the reports on the parts of a store into the report that one run on all of them, in this order, would give. */
export function mergeAudits(reports: AuditReport[]): AuditReport {
  const totals = new AuditTotals();
  for (const report of reports) {
    const unknown = unknownCounts(report.groups);
    for (const { manifest, records } of report.manifests) {
      if (records !== unknown.get(manifest)) totals.count(manifest, records - (unknown.get(manifest) ?? 0));
    }
    totals.tally.merge(report.groups, totals.records);
    totals.records += report.records;
  }
  return totals.report();
}

const count = z.int().min(0);

const savedReport = z.object({
  version: z.literal(1),
  ok: z.boolean(),
  records: count,
  manifests: z.array(z.object({ manifest: z.string(), records: count })),
  groups: z.array(
    z.object({
      kind: z.enum(problemKinds),
      manifest: z.string(),
      path: z.string(),
      records: count,
      ids: z.array(z.union([z.string(), z.number()])),
      lines: z.array(count).optional(),
      message: z.string(),
      values: z.array(z.string()).optional(),
    }),
  ),
});

/** `file` is what an error calls it. */
export function parseAuditReport(text: string, file: string): AuditReport {
  try {
    return savedReport.parse(JSON.parse(text)) as AuditReport;
  } catch (error) {
    const cause = error instanceof z.ZodError ? `its "${error.issues[0]?.path.join(".")}" is wrong` : "it is not JSON";
    throw usageError(
      `${file} is not the report of an audit: ${cause}.`,
      "Make it with `everwire audit --report json`.",
    );
  }
}
