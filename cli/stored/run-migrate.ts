import { displayPath } from "../../codegen/project/paths.js";
import { number } from "../../compat/stored/audit/outline.js";
import { groupText } from "../../compat/stored/audit/text.js";
import { migrateBatches } from "../../compat/stored/migrate/migrate.js";
import { type MigrationCounts, noCounts } from "../../compat/stored/migrate/migrate-batch.js";
import { migrationKinds } from "../../compat/stored/migrate/migration.js";
import { openStore } from "../../compat/stored/store.js";
import { Tally } from "../../compat/stored/tally.js";
import { exitCodes } from "../exit.js";
import { type ProjectFlags, scriptOptions } from "../options.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { writeOut } from "../standard-streams.js";
import { plural, printable } from "../terminal.js";
import { Input, pathsOf } from "./input.js";
import { RejectsFile, rejectsPath } from "./rejects-file.js";

const lineFeed = Uint8Array.of(0x0a);

export async function runMigrate(files: string[], flags: ProjectFlags): Promise<void> {
  const store = openStore(scriptOptions([], flags));
  const { config, notices } = store.project;
  printDiagnostics(notices);
  const input = new Input(pathsOf(files, store.project), store.bare);
  const path = rejectsPath(flags, store.project);
  input.refuseOverwriting(1, "The output");
  if (path) input.refuseOverwriting(path, "--rejects");
  const rejects = path ? new RejectsFile(path) : undefined;
  const tally = new Tally(migrationKinds);
  const totals = noCounts();
  // Until the last row is out, an end of any kind leaves the output short.
  process.exitCode = exitCodes.finding;
  try {
    for await (const { rows, refusals, counts, groups } of migrateBatches(store, input.batches)) {
      rejects?.write(refusals.flatMap(({ bytes }) => [bytes, lineFeed]));
      if (rows.length > 0) await writeOut(`${rows.join("\n")}\n`);
      tally.merge(groups);
      for (const name of Object.keys(totals) as (keyof MigrationCounts)[]) totals[name] += counts[name];
      if (!process.stdout.isTTY) input.showProgress(totals.records);
    }
    rejects?.write([]);
  } finally {
    input.clearProgress();
    rejects?.close();
  }
  const groups = tally.groups();
  const advice = [
    totals.refused > 0 &&
      (path
        ? `The refused rows are in ${displayPath(process.cwd(), path)}.`
        : "The output lacks the refused rows. Add --rejects FILE to get them."),
    !config.allowLoss &&
      groups.some(({ kind }) => kind === "loses-data") &&
      "Add --allow-loss to write those that lose data.",
  ];
  const paragraphs = [
    ...groups.map((group) => groupText(group, input.batches.placeOf)),
    [accountOf(totals), ...advice].filter(Boolean).join("\n"),
  ];
  process.stderr.write(`${printable(paragraphs.join("\n\n"))}\n`);
  if (totals.refused === 0) process.exitCode = 0;
}

function accountOf({ records, migrated, lossy, unchanged, retired, refused, written }: MigrationCounts): string {
  const parts = [
    `${number(migrated)} migrated${lossy > 0 ? ` (${number(lossy)} with loss)` : ""}`,
    `${number(unchanged)} unchanged`,
    `${number(retired)} retired`,
    `${number(refused)} refused`,
  ];
  return `Read ${plural(records, "row")}: ${parts.join(", ")}. Wrote ${plural(written, "row")}.`;
}
