import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { Diagnostics } from "../../codegen/model/index.js";
import { writeFileAtomically } from "../../codegen/output/write-file.js";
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
  const { schema, config } = await openProject(paths, flags);
  if (config.to !== "proto" && config.to !== "json-schema") {
    throw new CommandError("usage", "No language to export to was given.", "Add --to proto or --to json-schema.");
  }
  const { exportSchema, isExported } = await import("../../codegen/emit/export/index.js");
  const files = exportSchema(schema, config.to, new Diagnostics());
  if (out === undefined) {
    if (files.length !== 1) {
      throw new CommandError("usage", `The export has ${plural(files.length, "file")}.`, "Add --out DIR.");
    }
    process.stdout.write(files[0]?.text ?? "");
    return;
  }
  const isForeign = (path: string): boolean =>
    existsSync(path) && !(statSync(path).isFile() && isExported(readFileSync(path, "utf8")));
  const foreign = files.map(({ path }) => join(out, path)).find(isForeign);
  if (foreign) {
    const message = `Cannot write ${foreign}: Everwire did not write the file that is there.`;
    throw new CommandError("usage", message, "Move it away, or choose another --out.");
  }
  for (const { path, text } of files) writeFileAtomically(join(out, path), text);
  printLine(`${plural(files.length, "file")} in ${out}.`);
}
