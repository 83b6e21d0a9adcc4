import { writeFileAtomically } from "../codegen/output/write-file.js";
import { type Project, type ProjectOptions, resolvePath } from "../codegen/project/index.js";
import { displayPath } from "../codegen/project/paths.js";
import { type CheckOptions, checkProject, openToday } from "../compat/check.js";
import { loadHistory } from "../compat/history/load-history.js";
import { releaseProject } from "../compat/release.js";
import type { Report } from "../compat/report.js";
import { renderReport } from "../compat/reporting/index.js";
import { importSteps } from "../compat/stored/steps/loaded-steps.js";
import { CommandError } from "./exit.js";
import { printDiagnostics } from "./print-diagnostics.js";
import { colorsFor, Progress, printLine } from "./terminal.js";

/** Prints or writes the report, and returns whether the check passed. */
export async function runCheck(options: ProjectOptions): Promise<boolean> {
  const today = openToday(options);
  const { config, folder, notices } = today.project;
  printDiagnostics(notices);
  const history = loadHistory(today);
  if (history.length === 0) {
    const remedy = "Run `everwire release LABEL` to make one, or give --against a folder or git:REF.";
    printDiagnostics([{ severity: "notice", message: "No release was found.", remedy }]);
  }
  const report = await withProgress(today.project, (given) => checkProject(today, history, given));
  if (config.output) {
    const file = resolvePath(folder, config.output);
    writeFileAtomically(file, renderReport(report, config.report));
    printReport(report);
    printLine(`Wrote ${displayPath(today.cwd, file)}`);
  } else {
    printReport(report, config.report);
  }
  return report.ok;
}

export async function runRelease(label: string, options: ProjectOptions): Promise<void> {
  const today = openToday(options);
  printDiagnostics(today.project.notices);
  const { report, file } = await withProgress(today.project, (given) => releaseProject(today, label, given));
  if (report.revisions.length > 1 || !report.ok) printReport(report);
  if (file === undefined) {
    const remedy = 'Make the change the safe way, or list it under "accept" in the config with a reason.';
    throw new CommandError("finding", `${label} was not released, as the check failed.`, remedy);
  }
  printLine(`Released ${label} as ${displayPath(today.cwd, file)}. Commit it with the schemas.`);
}

/** Runs a check with the config's steps, and shows its progress. */
async function withProgress<Result>(
  { config, folder }: Project,
  run: (options: CheckOptions) => Result,
): Promise<Result> {
  const steps =
    config.steps === undefined ? undefined : await importSteps(resolvePath(folder, config.steps), config.steps);
  const progress = new Progress();
  try {
    return run({
      steps,
      onProgress: ({ done, total, older, newer }) =>
        progress.update(() => `Checking ${done + 1}/${total}: ${older} and ${newer}`),
    });
  } finally {
    progress.clear();
  }
}

function printReport(report: Report, form?: Project["config"]["report"]): void {
  process.stdout.write(renderReport(report, form, { color: colorsFor(process.stdout).isColorSupported }));
}
