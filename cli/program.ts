import { createRequire } from "node:module";
import { Command } from "commander";
import { auditCommand } from "./commands/audit.js";
import { checkCommand } from "./commands/check.js";
import { convertCommand } from "./commands/convert.js";
import { exportCommand } from "./commands/export.js";
import { generateCommand } from "./commands/generate.js";
import { inferCommand } from "./commands/infer.js";
import { initCommand } from "./commands/init.js";
import { inspectCommand } from "./commands/inspect.js";
import { keysCommand } from "./commands/keys.js";
import { migrateCommand } from "./commands/migrate.js";
import { releaseCommand } from "./commands/release.js";
import { printFailure } from "./print-diagnostics.js";

/** Each of these imports what is slow to load only once it runs. */
const commands: (() => Command)[] = [
  initCommand,
  generateCommand,
  releaseCommand,
  checkCommand,
  inferCommand,
  auditCommand,
  migrateCommand,
  convertCommand,
  inspectCommand,
  keysCommand,
  exportCommand,
];

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)("everwire/package.json") as { version: string };
  const program = new Command("everwire")
    .description("Typed Protobuf, MessagePack and JSON codecs, and proof that every revision can read the others.")
    .version(version)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const command of commands) program.addCommand(command().copyInheritedSettings(program));
  return program;
}

/** Runs one command line, and leaves the result in `process.exitCode`. */
export async function run(commandLine: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(commandLine, { from: "user" });
  } catch (error) {
    process.exitCode = printFailure(error);
  }
}
