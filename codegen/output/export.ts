import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { exportSchema, isExported } from "../emit/export/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { Diagnostics, SchemaError } from "../model/index.js";
import type { Project } from "../project/index.js";
import { writeFileAtomically } from "./write-file.js";

/** The project's types as `.proto` or JSON Schema. It writes nothing. Throws a `SchemaError` with every problem. */
export function exportProject({ schema, config }: Project, to = config.to): GeneratedFile[] {
  if (to === "proto" || to === "json-schema") return exportSchema(schema, to, new Diagnostics());
  const message = "No language to export to was given.";
  throw new SchemaError([{ severity: "error", message, remedy: "Add --to proto or --to json-schema." }]);
}

/** Writes all of the files, or none if one would replace a file that is not an earlier export. It removes nothing. */
export function writeExport(folder: string, files: GeneratedFile[]): void {
  const diagnostics = new Diagnostics();
  for (const path of files.map((file) => join(folder, file.path))) {
    if (!existsSync(path) || (statSync(path).isFile() && isExported(readFileSync(path, "utf8")))) continue;
    const message = `Cannot write ${path}: Everwire did not write the file that is there.`;
    diagnostics.error(undefined, message, "Move it away, or choose another --out.");
  }
  diagnostics.throwIfFailed();
  for (const { path, text } of files) writeFileAtomically(join(folder, path), text);
}
