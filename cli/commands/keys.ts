import { Command } from "commander";
import { displayPath } from "../../codegen/project/paths.js";
import { formatsOption, type ProjectFlags, scriptOptions, withProjectOptions } from "../options.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { plural, printLine } from "../terminal.js";

export function keysCommand(): Command {
  const command = new Command("keys")
    .description("give stable keys to the JSON Schema fields and union cases that lack them")
    .argument("[paths...]", "schema files, folders or globs")
    .addOption(formatsOption());
  return withProjectOptions(command).action(keys);
}

async function keys(paths: string[], flags: ProjectFlags): Promise<void> {
  const { addKeys } = await import("../../compat/keys/index.js");
  const { files, notices } = addKeys(scriptOptions(paths, flags));
  printDiagnostics(notices);
  for (const { path, keys } of files) printLine(`${plural(keys, "key")} added to ${displayPath(process.cwd(), path)}.`);
  if (files.length === 0) printLine("No keys to add.");
}
