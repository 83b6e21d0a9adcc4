import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

/** A new folder that holds `files`. It is inside the repository, so that packages resolve from it. */
export function scratchFolder(files = []) {
  mkdirSync(join(repository, ".scratch"), { recursive: true });
  const folder = mkdtempSync(join(repository, ".scratch", "test-"));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const { path, text } of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}
