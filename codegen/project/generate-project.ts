import type { Config } from "../config/index.js";
import { extensionOf } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { generate } from "../generate.js";
import { type Diagnostic, Diagnostics } from "../model/index.js";
import { applyImportMap } from "../packaging/import-map.js";
import { inlineRuntime, typeScript } from "../packaging/inline-runtime.js";
import type { Project } from "./load-project.js";
import { relativePath, resolvePath } from "./paths.js";

/** The files that belong in the project's `out` folder. It writes nothing. Throws a `SchemaError` with every problem. */
export async function generateProject(project: Project): Promise<{ files: GeneratedFile[]; notices: Diagnostic[] }> {
  const { config, folder, schema } = project;
  const diagnostics = new Diagnostics();
  checkLanguage(config, diagnostics);
  const projectPath = config.out ? relativePath(resolvePath(folder, config.out), folder) : "..";
  const extension = extensionOf(config.importExtension ?? "js");
  let files = generate(schema, config, diagnostics, projectPath);
  if (config.importMap) files = applyImportMap(files, schema, config, { extension, projectPath }, diagnostics);
  const javaScript = config.language === "js" ? await import("../javascript/index.js") : undefined;
  if (javaScript) files = files.flatMap(javaScript.toJavaScript);
  if (config.runtime === "inline") files = inlineRuntime(files, javaScript?.dialects ?? [typeScript], extension);
  if (javaScript && config.module === "commonjs") files = files.map(javaScript.toCommonJs);
  return { files, notices: [...project.notices, ...diagnostics.all] };
}

function checkLanguage({ language, importExtension, module, positionOf }: Config, diagnostics: Diagnostics): void {
  if (language === "js" && importExtension === "ts") {
    const position = positionOf?.(["importExtension"]);
    diagnostics.error(position, "JavaScript output has no .ts files to import.", 'Use the import extension "js".');
  }
  if (language !== "js" && module === "commonjs") {
    const remedy = 'Use the language "js", or leave it to "module" in tsconfig.json.';
    diagnostics.error(positionOf?.(["module"]), "TypeScript output is always written with import and export.", remedy);
  }
  diagnostics.throwIfFailed();
}
