import { createRequire } from "node:module";
import { Command } from "commander";
import { generateCommand } from "./commands/generate.js";
import { initCommand } from "./commands/init.js";
import { printFailure } from "./print-diagnostics.js";

/** Each of these imports what is slow to load only once it runs. */
const commands: (() => Command)[] = [initCommand, generateCommand];

/** Runs one command line, and leaves the result in `process.exitCode`. */
export async function run(commandLine: string[]): Promise<void> {
  const { version } = createRequire(import.meta.url)("everwire/package.json") as { version: string };
  const program = new Command("everwire")
    .description("Typed Protobuf, MessagePack and JSON codecs, and proof that every revision can read the others.")
    .version(version)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  for (const command of commands) program.addCommand(command().copyInheritedSettings(program));
  try {
    await program.parseAsync(commandLine, { from: "user" });
  } catch (error) {
    process.exitCode = printFailure(error);
  }
}
