import { Command } from "commander";
import { type ProjectFlags, projectOptions, withProjectOptions } from "../options.js";
import { withPolicyOptions } from "./check.js";

export function releaseCommand(): Command {
  const command = new Command("release")
    .description("freeze today's schemas as a revision, if they pass the check")
    .argument("<label>", "the name of the revision, such as v3")
    .argument("[paths...]", "schema files, folders or globs");
  return withProjectOptions(withPolicyOptions(command)).action(release);
}

async function release(label: string, paths: string[], flags: ProjectFlags): Promise<void> {
  const { runRelease } = await import("../run-check.js");
  await runRelease(label, projectOptions(paths, flags));
}
