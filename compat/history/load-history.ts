import type { Config } from "../../codegen/config/index.js";
import { Diagnostics, type Schema } from "../../codegen/model/index.js";
import { disk, resolvePath } from "../../codegen/project/index.js";
import { displayPath } from "../../codegen/project/paths.js";
import { currentLabel, type RevisionSummary, type Unchecked } from "../report.js";
import { schemaAtCommit, schemaAtPath, type Today } from "./against.js";
import { Lineage } from "./lineage.js";
import { holdsReleases, readRelease, readReleases } from "./releases.js";
import type { Release, Sample } from "./revision-file.js";

/** A schema set from some point in history, as it was loaded. */
export interface RevisionSource extends RevisionSummary, Pick<Release, "isFirstFormat"> {
  schema: Schema;
  samples?: Sample[];
  /** What could not be had as it was. */
  unchecked?: Unchecked[];
}

/** What `against` names, in its order, or else every release. */
export function loadHistory(today: Today): RevisionSource[] {
  const { config } = today.project;
  const { against = [] } = config;
  if (against.length === 0) return asHistory(readReleases(today), config);
  const taken = new Set([currentLabel]);
  return [...new Set(against)]
    .flatMap((source) => loadSource(today, source))
    .map((revision) => {
      let { label } = revision;
      for (let count = 2; taken.has(label); count++) label = `${revision.label} (${count})`;
      taken.add(label);
      return { ...revision, label };
    });
}

/** Marks the releases that are still running: those that `live` names, or else the newest of each line. */
export function asHistory(releases: Release[], { live = 1, positionOf }: Config = {}): RevisionSource[] {
  const labels = releases.map(({ label }) => label);
  const running = typeof live === "number" ? new Lineage(releases).newest(live).map(({ label }) => label) : live;
  const position = positionOf?.(["live"]);
  const diagnostics = new Diagnostics();
  for (const label of running.filter((each) => !labels.includes(each))) {
    diagnostics.error(position, `"live" names ${JSON.stringify(label)}, which is no release.`, newestOf(labels));
  }
  diagnostics.throwIfFailed();
  // A list goes stale with the next release, which would then be passed over in silence.
  const forgotten = typeof live === "number" ? [] : releases.slice(-1).filter(({ label }) => !live.includes(label));
  return releases.map((release) => {
    const { sequence: _, ...source } = release;
    const reason = 'It is the newest release, and "live" does not name it.';
    const unchecked = { what: `Whether ${release.label} reads today's data`, reason, ...(position && { position }) };
    return {
      ...source,
      kind: "release",
      live: running.includes(release.label),
      unchecked: forgotten.includes(release) ? [unchecked] : [],
    };
  });
}

/** A remedy for a label that is none of `labels`, which are oldest first. */
export function newestOf(labels: string[]): string {
  return labels.length > 0 ? `The newest are ${labels.slice(-5).join(", ")}.` : "Nothing has been released yet.";
}

function loadSource(today: Today, source: string): RevisionSource[] {
  const { folder, config } = today.project;
  if (source.startsWith("git:")) {
    return [{ label: source, kind: "against", live: true, ...schemaAtCommit(today, source.slice("git:".length)) }];
  }
  const path = resolvePath(folder, source);
  if (!holdsReleases(path)) {
    return [{ label: displayPath(today.cwd, path), kind: "against", live: true, ...schemaAtPath(today, path) }];
  }
  if (disk.kindOf(path) !== "file") return asHistory(readReleases(today, path), config);
  // Files that are named one by one follow each other in that order.
  const { follows: _, ...release } = readRelease(today, path);
  return asHistory([release]);
}
