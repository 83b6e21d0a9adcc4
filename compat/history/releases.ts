import { join } from "node:path";
import { Diagnostics, SchemaError } from "../../codegen/model/index.js";
import { decodeText } from "../../codegen/project/decode-text.js";
import { disk, type Project, resolvePath } from "../../codegen/project/index.js";
import { displayPath } from "../../codegen/project/paths.js";
import { groupBy } from "../maps.js";
import { currentLabel } from "../report.js";
import { isRevisionFile, parseRelease, type Release } from "./revision-file.js";

/** A project, and the folder that the paths in its positions start from. */
export interface Workplace {
  project: Project;
  cwd: string;
}

const byLabel = new Intl.Collator("en", { numeric: true }).compare;

export function revisionsFolder({ config, folder }: Project): string {
  return resolvePath(folder, config.revisions ?? "revisions");
}

/** The releases in a folder, oldest first. */
export function readReleases(workplace: Workplace, folder = revisionsFolder(workplace.project)): Release[] {
  const releases = jsonFilesIn(folder).map((file) => ({ file, release: readRelease(workplace, file) }));
  for (const [first, second] of groupBy(releases, ({ release }) => release.label).values()) {
    if (!second) continue;
    const [one, other] = [first, second].map(({ file }) => displayPath(workplace.cwd, file));
    const message = `${one} and ${other} are both the release ${first.release.label}.`;
    throw new SchemaError([{ severity: "error", message, remedy: "Remove the copy." }]);
  }
  // Two branches may each add the next release. Their labels then settle the order.
  const sorted = releases
    .map(({ release }) => release)
    .sort((left, right) => left.sequence - right.sequence || byLabel(left.label, right.label));
  return sorted.map((release) => ({ ...release, follows: parentsOf(release, sorted) }));
}

/** Where the file does not say, or names a release that was withdrawn, the sequence and the labels must tell. */
function parentsOf({ label, sequence, follows }: Release, releases: Release[]): string[] {
  const earlier = releases.filter((release) => release.sequence < sequence);
  const labels = earlier.map((release) => release.label);
  const recorded = (follows ?? []).filter((parent) => labels.includes(parent));
  if (recorded.length === follows?.length) return recorded;
  // 1.0.2 does not follow a 1.1.0 that was made beside 1.0.1.
  const isOtherLine = (other: Release): boolean =>
    byLabel(other.label, label) > 0 &&
    earlier.some((twin) => twin.sequence === other.sequence && byLabel(twin.label, label) < 0);
  return [...new Set([...recorded, ...earlier.filter((other) => !isOtherLine(other)).map((other) => other.label)])];
}

export function readRelease({ project, cwd }: Workplace, file: string): Release {
  const relocate = (stored: string): string => displayPath(cwd, resolvePath(project.folder, stored));
  const location = displayPath(cwd, file);
  return parseRelease(textOf(file, location), location, relocate);
}

/** Whether `path` is a revision file, or a folder of them. */
export function holdsReleases(path: string): boolean {
  const [file] = disk.kindOf(path) === "file" ? [path] : jsonFilesIn(path);
  return file !== undefined && /\.json$/i.test(file) && isRevisionFile(textOf(file, file));
}

/** Why `label` cannot name the next release, if it cannot. */
export function labelProblem(label: string, releases: Release[]): [message: string, remedy: string] | undefined {
  const quoted = JSON.stringify(label);
  // A label is a file name on every system, so case does not tell two apart.
  const taken = releases.find((release) => release.label.toLowerCase() === label.toLowerCase());
  if (taken) return [`The release ${taken.label} already exists.`, "A release is never rewritten. Choose a new label."];
  if (!/^[A-Za-z0-9][\w.+-]{0,99}$/.test(label)) {
    return [`${quoted} cannot be a label.`, 'Use up to 100 letters, digits, ".", "_", "+" and "-", as in v3 or 2.1.0.'];
  }
  if (label.toLowerCase() === currentLabel) return [`${quoted} stands for today's schemas.`, "Choose another label."];
  if (/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(label))
    return [`Windows allows no file named ${quoted}.`, "Choose another label."];
  return undefined;
}

function jsonFilesIn(folder: string): string[] {
  const names = disk.kindOf(folder) === "folder" ? disk.list(folder).sort() : [];
  return names.filter((name) => /^[^.].*\.json$/i.test(name)).map((name) => join(folder, name));
}

function textOf(file: string, location: string): string {
  const diagnostics = new Diagnostics();
  const text = decodeText(disk.read(file), location, diagnostics);
  diagnostics.throwIfFailed();
  return text;
}
