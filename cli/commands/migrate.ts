import { Command } from "commander";
import { type ProjectFlags, withProjectOptions } from "../options.js";
import { stepsOption, withRecordOptions } from "../stored/options.js";

export function migrateCommand(): Command {
  const command = new Command("migrate")
    .description("print stored records as rows of the version that is written today")
    .addOption(stepsOption())
    .option("--rejects <file>", "write the rows that are refused to this file")
    .option("--allow-loss", "also write the rows that lose data")
    .option("--show-values", "print some of the stored values that cause each problem");
  return withProjectOptions(withRecordOptions(command)).action(migrate);
}

async function migrate(files: string[], flags: ProjectFlags): Promise<void> {
  const { runMigrate } = await import("../stored/run-migrate.js");
  await runMigrate(files, flags);
}
