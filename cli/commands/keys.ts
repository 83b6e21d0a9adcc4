import { Command } from "commander";
import { formatsOption, type ProjectFlags, projectOptions, withProjectOptions } from "../options.js";

export function keysCommand(): Command {
  const command = new Command("keys")
    .description("give stable keys to the JSON Schema fields and union cases that lack them")
    .argument("[paths...]", "schema files, folders or globs")
    .addOption(formatsOption());
  return withProjectOptions(command).action(keys);
}

async function keys(paths: string[], flags: ProjectFlags): Promise<void> {
  const { runKeys } = await import("../keys/run-keys.js");
  runKeys(projectOptions(paths, flags));
}
