import { Command, InvalidArgumentError, Option } from "commander";
import { exitCodes } from "../exit.js";
import { collect, formatsOption, type ProjectFlags, projectOptions, withProjectOptions } from "../options.js";

export function checkCommand(): Command {
  const command = new Command("check")
    .description("prove that today's schemas and the older ones can read each other")
    .argument("[paths...]", "schema files, folders or globs")
    .option("--against <dir|git:ref>", "compare with this in place of the releases; repeatable, oldest first", collect)
    .addOption(
      new Option("--report <form>", "the form of the report").choices([
        "text",
        "json",
        "junit",
        "github",
        "markdown",
        "html",
      ]),
    )
    .option("--output <file>", "write the report to a file");
  return withProjectOptions(withPolicyOptions(command)).action(check);
}

/** The flags that `release` shares. */
export function withPolicyOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--mode <mode>", "the directions that must be safe (default: full)").choices([
        "backward",
        "forward",
        "full",
      ]),
    )
    .addOption(formatsOption())
    .option("--live <count>", "how many recent releases must read today's data (default: 1)", parseCount)
    .addOption(
      new Option("--readers <kind>", "strict readers refuse unknown JSON fields").choices(["tolerant", "strict"]),
    )
    .option("--revisions <dir>", "the folder of releases (default: revisions)");
}

function parseCount(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

async function check(paths: string[], flags: ProjectFlags): Promise<void> {
  const { runCheck } = await import("../run-check.js");
  if (!runCheck(projectOptions(paths, flags))) process.exitCode = exitCodes.finding;
}
