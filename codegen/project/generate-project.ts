import type { GeneratedFile } from "../emit/output.js";
import { generate } from "../generate.js";
import { type Diagnostic, Diagnostics } from "../model/index.js";
import type { Project } from "./load-project.js";
import { relativePath, resolvePath } from "./paths.js";

/** The files that belong in the project's `out` folder. It writes nothing. Throws a `SchemaError` with every problem. */
export async function generateProject(project: Project): Promise<{ files: GeneratedFile[]; notices: Diagnostic[] }> {
  const { config, folder, schema } = project;
  const diagnostics = new Diagnostics();
  if (config.language === "js" && config.importExtension === "ts") {
    const position = config.positionOf?.(["importExtension"]);
    diagnostics.error(position, "JavaScript output has no .ts files to import.", 'Use the import extension "js".');
    diagnostics.throwIfFailed();
  }
  const projectPath = config.out && relativePath(resolvePath(folder, config.out), folder);
  const files = generate(schema, config, diagnostics, projectPath);
  const notices = [...project.notices, ...diagnostics.all];
  if (config.language !== "js") return { files, notices };
  const { toJavaScript } = await import("../javascript/index.js");
  return { files: files.flatMap(toJavaScript), notices };
}
