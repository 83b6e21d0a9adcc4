import { Command, Option } from "commander";
import { collect, type ProjectFlags, withProjectOptions } from "../options.js";
import { stepsOption, withRecordOptions } from "../stored/options.js";

export function auditCommand(): Command {
  const command = new Command("audit")
    .description("read every stored record with today's schemas, and report what goes wrong")
    .option("--against <label>", "also compare with what each record meant in this release", collect)
    .addOption(stepsOption())
    .option("--keep", "save a record of each shape beside the revisions, for `check`")
    .option("--show-values", "print some of the stored values that cause each problem")
    .addOption(
      new Option("--merge", "the files are JSON reports, to join into one").conflicts([
        "against",
        "steps",
        "keep",
        "type",
        "from",
      ]),
    )
    .addOption(new Option("--report <form>", "the form of the report").choices(["text", "json", "markdown", "html"]))
    .option("--output <file>", "write the report to a file")
    .option("--revisions <dir>", "the folder of releases (default: revisions)");
  return withProjectOptions(withRecordOptions(command)).action(audit);
}

async function audit(files: string[], flags: ProjectFlags): Promise<void> {
  const { runAudit } = await import("../stored/run-audit.js");
  await runAudit(files, flags);
}
