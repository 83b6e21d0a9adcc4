import { mkdtempSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder outside the repository that all the test files of one run share, as `inject("runFolder")`. */
export function setup(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "everwire-run-")));
  project.provide("runFolder", folder);
  return () => rm(folder, { recursive: true, force: true });
}
