import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A folder outside the repository that all the test files of one run share, as `inject("runFolder")`. */
export function setup(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "everwire-run-")));
  project.provide("runFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
