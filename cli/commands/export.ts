import { Command, Option } from "commander";
import { CommandError } from "../exit.js";
import { openProject, type ProjectFlags, withProjectOptions } from "../options.js";
import { plural, printLine } from "../terminal.js";

export function exportCommand(): Command {
  const command = new Command("export")
    .description("write the same types as .proto or JSON Schema, for other languages")
    .argument("[paths...]", "schema files, folders or globs")
    .addOption(new Option("--to <language>", "the language to write").choices(["proto", "json-schema"]))
    .option("-o, --out <dir>", "the folder to write to (default: standard output, for one file)");
  return withProjectOptions(command).action(runExport);
}

/** The config's `out` is for generated code, so only the flag counts here. */
async function runExport(paths: string[], { out, ...flags }: ProjectFlags): Promise<void> {
  const { exportProject, writeExport } = await import("../../codegen/output/export.js");
  const files = exportProject(await openProject(paths, flags));
  const count = plural(files.length, "file");
  if (out !== undefined) {
    writeExport(out, files);
    printLine(`${count} in ${out}.`);
  } else if (files.length === 1) process.stdout.write(files[0]?.text ?? "");
  else throw new CommandError("usage", `The export has ${count}.`, "Add --out DIR.");
}
