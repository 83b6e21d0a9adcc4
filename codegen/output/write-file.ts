import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";

/**
 * Whenever the process is killed, the file is either as it was or complete. It keeps its permissions, and a link stays
 * a link. A pipe or a device, such as `/dev/stdout`, is written to and not replaced.
 */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  const before = statSync(path, { throwIfNoEntry: false });
  if (before && (!before.isFile() || /^\/dev\/(std|fd\/)/.test(path))) {
    writeFileSync(path, content, { flag: "a" });
    return;
  }
  const target = endOfLinks(path);
  const draft = join(dirname(target), `.${process.pid}.everwire-draft`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(draft, content);
    if (before) chmodSync(draft, before.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Unlike `realpath`, it also follows a link to a file that is not there yet. */
function endOfLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return endOfLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

export function removeAbandonedDrafts(folder: string): void {
  for (const name of readdirSync(folder).filter(isAbandonedDraft)) rmSync(join(folder, name), { force: true });
}

/** Whether a file is what a killed process left of a write. */
export function isAbandonedDraft(name: string): boolean {
  const owner = /\.(\d+)\.everwire-draft$/.exec(name)?.[1];
  if (owner === undefined) return false;
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(owner), 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}
