import { setTimeout } from "node:timers/promises";
import { type OutputChanges, writeOutput } from "../../codegen/output/output-folder.js";
import { generateProject, loadProject, type ProjectOptions } from "../../codegen/project/index.js";
import { displayPath, resolvePath } from "../../codegen/project/paths.js";
import { CommandError } from "../exit.js";
import { printDiagnostics, printFailure } from "../print-diagnostics.js";
import { plural, printLine } from "../terminal.js";
import { WatchedDisk } from "./watched-disk.js";

/** Long enough for an editor or git to finish what it is writing. */
const settleMilliseconds = 60;

export async function generateOnce(options: ProjectOptions): Promise<void> {
  const project = loadProject(options);
  const { out, check } = project.config;
  if (out === undefined) {
    throw new CommandError("usage", "No output folder was given.", 'Add --out DIR, or set "out" in the config.');
  }
  const { files, notices } = await generateProject(project);
  printDiagnostics(notices);
  const folder = resolvePath(project.folder, out);
  const changes = writeOutput(folder, files, { dryRun: check === true });
  if (check) failIfStale(folder, changes);
  const [written, removed] = [changes.added.length + changes.changed.length, changes.removed.length];
  const counts = [written > 0 && `${written} written`, removed > 0 && `${removed} removed`].filter(Boolean);
  printLine(`${plural(files.length, "file")} in ${shown(folder)}: ${counts.join(", ") || "up to date"}.`);
}

/** Runs until the process is stopped. An error is printed, and leaves the last good output in place. */
export async function generateOnChange(options: ProjectOptions): Promise<never> {
  for (;;) {
    const files = new WatchedDisk();
    await generateOnce({ ...options, files }).catch(printFailure);
    printLine("Watching for changes.");
    await files.changed;
    files.close();
    await setTimeout(settleMilliseconds);
  }
}

function failIfStale(folder: string, { added, changed, removed }: OutputChanges): void {
  const lines = [
    ...changed.map((path) => `changed  ${shown(path)}`),
    ...added.map((path) => `missing  ${shown(path)}`),
    ...removed.map((path) => `stale    ${shown(path)}`),
  ];
  if (lines.length === 0) return;
  printLine(lines.join("\n"));
  throw new CommandError("finding", `The code in ${shown(folder)} is out of date.`, "Run `everwire generate`.");
}

function shown(path: string): string {
  return displayPath(process.cwd(), path);
}
