import { readFileSync } from "node:fs";
import { Diagnostics } from "../../codegen/model/index.js";
import { writeFileAtomically } from "../../codegen/output/write-file.js";
import { decodeText } from "../../codegen/project/decode-text.js";
import { loadConfig, resolvePath } from "../../codegen/project/index.js";
import type { LoadedConfig } from "../../codegen/project/load-config.js";
import { displayPath } from "../../codegen/project/paths.js";
import { auditBatches } from "../../compat/stored/audit/audit.js";
import { byNumber, number, type PlaceOfLine } from "../../compat/stored/audit/outline.js";
import { renderAudit } from "../../compat/stored/audit/render.js";
import { type AuditReport, mergeAudits, parseAuditReport } from "../../compat/stored/audit/report.js";
import type { Keeping } from "../../compat/stored/kept/kept-file.js";
import { openStore } from "../../compat/stored/store.js";
import { CommandError, exitCodes } from "../exit.js";
import { type ProjectFlags, projectOptions, scriptOptions } from "../options.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { writeOut } from "../standard-streams.js";
import { colorsFor, plural, printable, printLine } from "../terminal.js";
import { Input, pathsOf } from "./input.js";

export async function runAudit(files: string[], { against, ...flags }: ProjectFlags): Promise<void> {
  const loaded = loadConfig(projectOptions([], flags));
  const paths = pathsOf(files, loaded);
  if (loaded.config.merge) return printReport(mergeReports(paths), loaded, byNumber);
  const store = openStore(scriptOptions([], flags));
  printDiagnostics(store.project.notices);
  const input = new Input(paths, store.bare);
  const { output } = loaded.config;
  if (output) input.refuseOverwriting(resolvePath(loaded.folder, output), "--output");
  const audited = auditBatches(store, input.batches, { against, onProgress: input.showProgress });
  const { report, keeping } = await audited.finally(() => input.clearProgress());
  await printReport(report, loaded, input.batches.placeOf);
  if (keeping) process.stderr.write(`${printable(describeKeeping(keeping, report))}\n`);
}

function mergeReports(paths: string[]): AuditReport {
  if (paths.length === 0)
    throw new CommandError("usage", "No reports were given.", "Name the files that `audit --report json` wrote.");
  const diagnostics = new Diagnostics();
  return mergeAudits(
    paths.map((path) => {
      const text = decodeText(readFileSync(path), path, diagnostics);
      diagnostics.throwIfFailed();
      return parseAuditReport(text, path);
    }),
  );
}

async function printReport(
  report: AuditReport,
  { config, folder }: LoadedConfig,
  placeOfLine: PlaceOfLine,
): Promise<void> {
  if (!report.ok) process.exitCode = exitCodes.finding;
  // The config may name a form that only `check` has.
  const form = config.report === "junit" || config.report === "github" ? "text" : config.report;
  const file = config.output && resolvePath(folder, config.output);
  if (file) writeFileAtomically(file, renderAudit(report, form, { placeOfLine }));
  await writeOut(
    renderAudit(report, file ? "text" : form, { placeOfLine, color: colorsFor(process.stdout).isColorSupported }),
  );
  if (file) printLine(`Wrote ${displayPath(process.cwd(), file)}`);
}

function describeKeeping({ file, shapes, records }: Keeping, report: AuditReport): string {
  const shown = displayPath(process.cwd(), file);
  if (shapes === 0) return `No record could be kept, so ${shown} was not written.`;
  const cover = `with the shapes of ${number(records)} of the ${number(report.records)} stored`;
  return `Kept ${plural(shapes, "record")}, ${cover}. Review ${shown}, and commit it.`;
}
