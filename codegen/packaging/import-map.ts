import { posix } from "node:path";
import type { Config } from "../config/index.js";
import { relativePath } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { type Diagnostics, modulePath, type Schema } from "../model/index.js";
import { didYouMean } from "../sources/document/index.js";
import { replaceSpecifiers } from "./module-text.js";

/** Leaves out the files that `importMap` finds elsewhere, and points the imports of the others there. */
export function applyImportMap(
  files: GeneratedFile[],
  schema: Schema,
  config: Config,
  { extension, projectPath }: { extension: string; projectPath: string },
  diagnostics: Diagnostics,
): GeneratedFile[] {
  const modules = new Set([...schema.declarations, ...schema.services].map(({ module }) => module));
  const entries = Object.entries(config.importMap ?? {})
    .map(([written, target]) => ({ written, prefix: prefixOf(written), target: target.replaceAll("\\", "/") }))
    .sort((left, right) => right.prefix.length - left.prefix.length);
  for (const { written, prefix } of entries) {
    if ([...modules].some((module) => isBelow(module, prefix))) continue;
    // It is no error, as a package may be given a map before it imports anything from there.
    diagnostics.notice(
      config.positionOf?.(["importMap", written]),
      `The import map names ${JSON.stringify(written)}, and no schema in use is there.`,
      didYouMean(
        prefix,
        [...modules].flatMap((module) => [module, posix.dirname(module)]),
      ) ?? "Write the path as an import in a schema has it.",
    );
  }

  /** For an output path without its ending, such as `shop/order.json`, the module that stands for it. */
  function mapped(path: string): string | undefined {
    const module = modules.has(path) ? path : path.replace(/\.[^./]+$/, "");
    const entry = modules.has(module) && entries.find(({ prefix }) => isBelow(module, prefix));
    if (!entry) return undefined;
    const { prefix, target } = entry;
    const rest = path.slice(prefix.length);
    if (target.includes("*"))
      return target.replace("*", () => (module === prefix ? posix.basename(path) : rest.slice(1)));
    return `${target.replace(/\/$/, "")}${rest}${extension}`;
  }

  return files
    .filter(({ path }) => mapped(path.replace(/\.ts$/, "")) === undefined)
    .map(({ path, text }) => ({
      path,
      text: replaceSpecifiers(text, (specifier) => {
        if (!specifier.startsWith(".")) return undefined;
        const target = mapped(posix.join(posix.dirname(path), specifier.slice(0, specifier.length - extension.length)));
        return target?.startsWith(".") ? relativePath(path, `${projectPath}/${target}`) : target;
      }),
    }));
}

function prefixOf(written: string): string {
  return modulePath(posix.normalize(written.replaceAll("\\", "/")).replace(/\/$/, ""));
}

function isBelow(module: string, prefix: string): boolean {
  return module === prefix || module.startsWith(`${prefix}/`);
}
