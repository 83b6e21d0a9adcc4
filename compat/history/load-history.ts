import type { Schema } from "../../codegen/model/index.js";
import { disk, resolvePath } from "../../codegen/project/index.js";
import { displayPath } from "../../codegen/project/paths.js";
import { currentLabel, type RevisionSummary } from "../report.js";
import { schemaAtCommit, schemaAtPath, type Today } from "./against.js";
import { holdsReleases, readRelease, readReleases } from "./releases.js";
import type { Release, Sample } from "./revision-file.js";

/** A schema set from some point in history, as it was loaded. */
export interface RevisionSource extends RevisionSummary {
  schema: Schema;
  samples?: Sample[];
}

/** What `against` names, in its order, or else every release. */
export function loadHistory(today: Today): RevisionSource[] {
  const { against = [], live } = today.project.config;
  if (against.length === 0) return asHistory(readReleases(today), live);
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

/** The last `live` of the releases are still running. */
export function asHistory(releases: Release[], live = 1): RevisionSource[] {
  return releases.map(({ label, schema, samples }, index) => ({
    label,
    kind: "release",
    live: index >= releases.length - live,
    schema,
    samples,
  }));
}

function loadSource(today: Today, source: string): RevisionSource[] {
  const { folder, config } = today.project;
  if (source.startsWith("git:")) {
    return [{ label: source, kind: "against", live: true, schema: schemaAtCommit(today, source.slice("git:".length)) }];
  }
  const path = resolvePath(folder, source);
  if (!holdsReleases(path)) {
    return [{ label: displayPath(today.cwd, path), kind: "against", live: true, schema: schemaAtPath(today, path) }];
  }
  return disk.kindOf(path) === "file"
    ? asHistory([readRelease(today, path)])
    : asHistory(readReleases(today, path), config.live);
}
