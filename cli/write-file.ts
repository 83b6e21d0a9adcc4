import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** Whenever the process is killed, the file is either as it was or complete. */
export function writeFileAtomically(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.${process.pid}.everwire-draft`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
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
