import { Command, InvalidArgumentError, Option } from "commander";
import { exitCodes } from "../exit.js";
import { collect, formatsOption, type ProjectFlags, projectOptions, withProjectOptions } from "../options.js";
import { stepsOption } from "../stored/options.js";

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
    .option("--consumer <name>", "fail only for what harms this consumer")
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
    .option(
      "--live <count>",
      "the releases that must read today's data: a count, or labels with commas (default: 1)",
      parseLive,
    )
    .addOption(
      new Option("--readers <kind>", "strict readers refuse unknown JSON fields; dotnet is MessagePack-CSharp").choices(
        ["tolerant", "strict", "dotnet"],
      ),
    )
    .addOption(stepsOption())
    .option("--revisions <dir>", "the folder of releases (default: revisions)");
}

function parseLive(text: string): number | string[] {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  const labels = text.split(",").map((label) => label.trim());
  if (labels.some((label) => !/^\w/.test(label)))
    throw new InvalidArgumentError("Give a whole number, or labels with commas between them.");
  return labels;
}

async function check(paths: string[], flags: ProjectFlags): Promise<void> {
  const { runCheck } = await import("../run-check.js");
  if (!(await runCheck(projectOptions(paths, flags)))) process.exitCode = exitCodes.finding;
}
