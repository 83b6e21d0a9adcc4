import { dirname, join } from "node:path";
import { SchemaError } from "../codegen/model/index.js";
import { removeAbandonedDrafts, writeFileAtomically } from "../codegen/output/write-file.js";
import { disk, resolvePath } from "../codegen/project/index.js";
import { displayPath, relativePath } from "../codegen/project/paths.js";
import { type CheckOptions, checkProject, openToday } from "./check.js";
import { forRelease } from "./consumers/index.js";
import { Lineage } from "./history/lineage.js";
import { asHistory } from "./history/load-history.js";
import { labelProblem, readReleases, revisionsFolder, type Workplace } from "./history/releases.js";
import { printRelease, type Release } from "./history/revision-file.js";
import { openRevision } from "./matching/revision.js";
import type { Report } from "./report.js";
import { Codecs } from "./running/codecs.js";
import { makeSamples } from "./running/samples.js";

export interface ReleaseResult {
  /** The check against the earlier releases. */
  report: Report;
  /** The revision file that was written. There is none if the check failed. */
  file?: string;
}

/** What `everwire release` does. It throws a `SchemaError` if the label, a schema or the config is unusable. */
export function release(
  label: string,
  { cwd, configFile, onProgress, steps, ...overrides }: CheckOptions = {},
): ReleaseResult {
  const today = openToday({ cwd, configFile, overrides });
  return releaseProject(today, label, { onProgress, steps });
}

export function releaseProject(
  today: Workplace,
  label: string,
  options: Pick<CheckOptions, "onProgress" | "steps">,
): ReleaseResult {
  const releases = readReleases(today);
  const file = fileOf(today, label);
  const taken: [string, string] = [`${displayPath(today.cwd, file)} already exists.`, "Choose a new label."];
  const [message, remedy] = labelProblem(label, releases) ?? (disk.kindOf(file) ? taken : []);
  if (message && remedy) throw new SchemaError([{ severity: "error", message, remedy }]);
  const report = checkProject(
    { ...today, project: forRelease(today.project, label) },
    asHistory(releases, today.project.config),
    options,
  );
  if (!report.ok) return { report };
  writeFileAtomically(file, draftRelease(today, label, releases).text);
  removeAbandonedDrafts(dirname(file));
  return { report, file };
}

/** The file that freezes today's schemas as the release after `earlier`. */
export function draftRelease(
  today: Workplace,
  label: string,
  earlier: Pick<Release, "label" | "sequence" | "follows">[],
): { file: string; text: string } {
  const {
    project: { schema, config, folder },
    cwd,
  } = today;
  const revision = openRevision(label, schema, config.roots);
  // Samples stand for stored data. An API's bodies pass by, and a large one has thousands.
  const passing = new Set((schema.operations ?? []).flatMap(({ bodies }) => bodies.map(({ type }) => type)));
  const stored = revision.roots.filter(
    (id) => !passing.has(id) || schema.contracts.some(({ versions }) => versions.some(({ type }) => type === id)),
  );
  const samples = makeSamples(revision, stored, config.formats, new Codecs(config.optimize));
  const sequence = Math.max(0, ...earlier.map((each) => each.sequence)) + 1;
  const follows = new Lineage(earlier).heads.map((each) => each.label);
  // Built-in definitions have a name but no place.
  const relocate = (shown: string): string =>
    disk.kindOf(resolvePath(cwd, shown)) ? relativePath(folder, resolvePath(cwd, shown)) : shown;
  return {
    file: fileOf(today, label),
    text: printRelease({ label, sequence, follows, schema: revision.schema, samples }, relocate),
  };
}

function fileOf({ project }: Workplace, label: string): string {
  return join(revisionsFolder(project), `${label}.json`);
}
