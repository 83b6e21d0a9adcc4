import { lstatSync, readdirSync, readFileSync, realpathSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { bannerOf } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { Diagnostics } from "../model/index.js";
import { disk } from "../project/file-system.js";
import { displayPath, isWithin, relativePath } from "../project/paths.js";
import { isAbandonedDraft, writeFileAtomically } from "./write-file.js";

/** How an output folder differed from what it should hold. Paths are absolute. */
export interface OutputChanges {
  added: string[];
  changed: string[];
  removed: string[];
}

/**
 * Makes a folder hold these generated files, and none that an earlier run left. It touches only files that Everwire
 * wrote, and throws a `SchemaError` before any change if one would be unsafe. With `dryRun` it only compares.
 */
export function writeOutput(out: string, files: GeneratedFile[], { dryRun = false } = {}): OutputChanges {
  const folder = resolve(out);
  const diagnostics = new Diagnostics();
  const wanted = new Set(files.map(({ path }) => join(folder, path)));
  const present = listFiles(folder);
  const remove = present.filter((path) => /\.[jt]s$/.test(path) && !wanted.has(path) && readOwnFile(folder, path));
  const write = files.flatMap(({ path: name, text }) => {
    const path = join(folder, name);
    const isNew = !exists(path);
    const current = isNew ? undefined : readOwnFile(folder, path);
    // Where names ignore case, a stale file may hold this one's place until it is removed.
    const isForeign = !isNew && !current && !remove.some((stale) => stale.toLowerCase() === path.toLowerCase());
    const obstacle = obstacleTo(folder, path) ?? (isForeign && "Everwire did not write the file that is there");
    if (obstacle) {
      const message = `Cannot write ${displayPath(process.cwd(), path)}: ${obstacle}.`;
      diagnostics.error(undefined, message, "Move it away, or choose another --out.");
    }
    return current === text ? [] : [{ path, text, isNew }];
  });
  diagnostics.throwIfFailed();
  if (!dryRun) {
    for (const path of [...remove, ...present.filter(isAbandonedDraft)]) rmSync(path, { force: true });
    for (const { path, text } of write) writeFileAtomically(path, text);
    for (const path of remove) removeIfEmpty(dirname(path), folder);
  }
  const paths = (areNew: boolean): string[] => write.filter(({ isNew }) => isNew === areNew).map(({ path }) => path);
  return { added: paths(true), changed: paths(false), removed: remove };
}

/** The text of a file that Everwire wrote at this very path. Git may since have changed its line ends. */
function readOwnFile(folder: string, path: string): string | undefined {
  if (!lstatSync(path).isFile()) return undefined;
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  return text.startsWith(bannerOf(relativePath(folder, path))) ? text.replaceAll("\r\n", "\n") : undefined;
}

function obstacleTo(folder: string, path: string): string | undefined {
  if (!isWithin(folder, path)) return "it is outside the output folder";
  let parent = dirname(path);
  while (!exists(parent)) parent = dirname(parent);
  const shown = displayPath(process.cwd(), parent);
  if (disk.kindOf(parent) !== "folder") return `${shown} is not a folder`;
  const leaves = isWithin(folder, parent) && !isWithin(realpathSync(folder), realpathSync(parent));
  return leaves ? `the link to ${shown} leads out of the output folder` : undefined;
}

/** A link counts, even one that leads nowhere. */
function exists(path: string): boolean {
  return disk.kindOf(dirname(path)) === "folder" && lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

/** Links are not followed, as what they lead to is not in the folder. */
function listFiles(folder: string): string[] {
  if (disk.kindOf(folder) !== "folder") return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isFile()) return [path];
    return entry.isDirectory() && entry.name !== "node_modules" && entry.name !== ".git" ? listFiles(path) : [];
  });
}

function removeIfEmpty(folder: string, top: string): void {
  if (folder === top || !exists(folder) || readdirSync(folder).length > 0) return;
  rmdirSync(folder);
  removeIfEmpty(dirname(folder), top);
}
