import { posix } from "node:path";
import type { Config } from "../config/index.js";
import { relativePath } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { type Diagnostics, modulePath, type Schema } from "../model/index.js";
import { didYouMean } from "../sources/document/index.js";
import { replaceSpecifiers, splitLinks } from "./module-text.js";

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

  function relink({ path, text }: GeneratedFile): GeneratedFile {
    const targetOf = (specifier: string): string | undefined =>
      specifier.startsWith(".")
        ? mapped(posix.join(posix.dirname(path), specifier.slice(0, specifier.length - extension.length)))
        : undefined;
    // A helper without a name of its own is numbered, and the other package may have given that number to another.
    const numbered = splitLinks(text).imports.find(({ name, specifier }) => /\$\d+$/.test(name) && targetOf(specifier));
    if (numbered) {
      const message = `${path} needs a part of ${targetOf(numbered.specifier)} that has no name there.`;
      const remedy = 'Move the subschema that "$ref" points at to "$defs", or leave its file out of the import map.';
      diagnostics.error(config.positionOf?.(["importMap"]), message, remedy);
    }
    const relinked = replaceSpecifiers(text, (specifier) => {
      const target = targetOf(specifier);
      return target?.startsWith(".") ? relativePath(path, `${projectPath}/${target}`) : target;
    });
    return { path, text: relinked };
  }

  const kept = files.filter(({ path }) => mapped(path.replace(/\.ts$/, "")) === undefined).map(relink);
  diagnostics.throwIfFailed();
  return kept;
}

function prefixOf(written: string): string {
  return modulePath(posix.normalize(written.replaceAll("\\", "/")).replace(/\/$/, ""));
}

function isBelow(module: string, prefix: string): boolean {
  return module === prefix || module.startsWith(`${prefix}/`);
}
