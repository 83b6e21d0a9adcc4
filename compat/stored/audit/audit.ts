import { resolve } from "node:path";
import { Catalog, type Schema } from "../../../codegen/model/index.js";
import { disk, resolvePath } from "../../../codegen/project/index.js";
import { relativePath } from "../../../codegen/project/paths.js";
import { loadHistory } from "../../history/load-history.js";
import { readReleases } from "../../history/releases.js";
import { usageError } from "../../payloads/errors.js";
import type { Batch } from "../input/batches.js";
import { batchesOfRows, type Rows } from "../input/from-rows.js";
import { type Keeping, saveKeptRecords } from "../kept/kept-file.js";
import { ShapeTable } from "../kept/shape-table.js";
import { bareContract, openStore, type Store, type StoreOptions } from "../store.js";
import { runJob } from "../threads.js";
import type { AuditedBatch, AuditJob } from "./audit-batch.js";
import { type AuditReport, AuditTotals } from "./report.js";

export interface AuditOptions extends Omit<StoreOptions, "against"> {
  /** The label of a release, or what `check` takes: a folder, a file or `git:REF`. */
  against?: string | string[] | undefined;
}

/** What `everwire audit` finds. It writes nothing but the kept records, and those only with `keep`. */
export async function audit(rows: Rows, options: AuditOptions = {}): Promise<AuditReport> {
  const { against: _, ...rest } = options;
  return (await auditBatches(openStore(rest), batchesOfRows(rows), options)).report;
}

export async function auditBatches(
  store: Store,
  batches: AsyncIterable<Batch>,
  options: AuditOptions,
): Promise<{ report: AuditReport; keeping: Keeping | undefined }> {
  const { project, setup } = store;
  const { keep = false, showValues = false, threads } = project.config;
  const job: AuditJob = { kind: "audit", setup, against: earlierRevisions(store, options), keep, showValues };
  // Only reading is so quick that a second thread adds much memory for little time.
  const isLight = !keep && !setup.steps && job.against.length === 0;
  const totals = new AuditTotals();
  const shapes = new ShapeTable();
  for (const { versions } of setup.schema.contracts) for (const { manifest } of versions) totals.count(manifest, 0);
  for await (const batch of runJob<AuditedBatch>(job, batches, threads ?? (isLight ? 1 : undefined))) {
    for (const [manifest, records] of batch.counts) totals.count(manifest, records);
    totals.tally.merge(batch.groups);
    totals.records += batch.records;
    for (const entry of batch.shapes) shapes.add(entry);
    options.onProgress?.(totals.records);
  }
  return { report: totals.report(), keeping: keep ? saveKeptRecords(store, shapes) : undefined };
}

function earlierRevisions({ project, setup, bare }: Store, options: AuditOptions): AuditJob["against"] {
  const cwd = resolve(options.cwd ?? ".");
  const given = options.against === undefined ? undefined : [options.against].flat();
  const sources = given ?? project.config.against ?? [];
  const releases = sources.length > 0 ? readReleases({ project, cwd }) : [];
  const revisions = sources.flatMap((source): AuditJob["against"] => {
    const release = releases.find(({ label }) => label === source);
    if (release) return [release];
    const path = resolvePath(given ? cwd : project.folder, source);
    if (!source.startsWith("git:") && !disk.kindOf(path)) {
      const labels = releases.map(({ label }) => label).join(", ");
      throw usageError(
        `There is no release ${JSON.stringify(source)}.`,
        labels ? `Choose one of ${labels}.` : "Run `everwire release LABEL` to make one.",
      );
    }
    const against = [source.startsWith("git:") ? source : relativePath(project.folder, path)];
    return loadHistory({ project: { ...project, config: { ...project.config, against } }, cwd, overrides: {} });
  });
  return revisions.map(({ label, schema }) => {
    const hasManifest = schema.contracts.some(({ versions }) =>
      versions.some(({ manifest }) => manifest === bare?.manifest),
    );
    const needsContracts = bare ? !hasManifest : schema.contracts.length === 0;
    return { label, schema: needsContracts ? withContractsOf(setup.schema, schema, label) : schema };
  });
}

/** A revision without contracts says what a record meant through its types of the same names. */
function withContractsOf(today: Schema, older: Schema, label: string): Schema {
  const contracts = today.contracts.flatMap(({ versions }) =>
    versions.flatMap((version) => {
      const [twin] = Catalog.of(older).find(Catalog.of(today).get(version.type).fullName);
      return twin ? bareContract(twin.id, version) : [];
    }),
  );
  if (contracts.length > 0) return { ...older, contracts };
  throw usageError(`${label} has none of the types that are audited.`, "Choose a later release.");
}
