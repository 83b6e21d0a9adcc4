import { basename, dirname, join } from "node:path";
import picomatch from "picomatch";
import type { Position } from "../model/index.js";
import { didYouMean } from "../sources/document/index.js";
import type { FileSystem } from "./file-system.js";
import type { LoadContext, LoadedConfig } from "./load-config.js";
import { displayPath, isWithin, relativePath, resolvePath } from "./paths.js";
import { searchFolder } from "./search-folder.js";

export interface Input {
  file: string;
  /** The output mirrors the file's path below this folder. */
  root: string;
}

export interface Inputs {
  inputs: Input[];
  /** Where imports are looked up, in order. */
  roots: string[];
}

interface Glob {
  base: string;
  depth: number;
  matches(path: string): boolean;
}

export function findInputs({ config, configFile, folder }: LoadedConfig, context: LoadContext): Inputs {
  const { cwd, files, diagnostics } = context;
  const resolve = (path: string): string => resolvePath(folder, path);
  const written = (config.input ?? []).map((path, index) => ({
    path,
    position: config.positionOf?.(["input", index]),
  }));
  const wanted = written.filter(({ path }) => !path.startsWith("!"));
  if (wanted.length === 0) {
    const remedy = 'Name a file, folder or glob, set "input" in everwire.config.json, or run `everwire init`.';
    diagnostics.error(config.positionOf?.(["input"]), "No schemas were given.", remedy);
  }

  const includes = (config.include ?? []).map(resolve);
  for (const [index, include] of includes.entries()) {
    if (files.kindOf(include) !== "folder")
      reportMissing("folder", include, config.positionOf?.(["include", index]), context);
  }

  const ownPaths = [configFile, config.revisions ?? "revisions", config.out, config.output].flatMap((path) =>
    path ? [resolve(path)] : [],
  );
  const excluded = written.flatMap(({ path }) =>
    path.startsWith("!") ? [parseGlob(resolve(path.slice(1)), files)] : [],
  );
  const skips = (path: string): boolean => ownPaths.includes(path) || excluded.some(({ matches }) => matches(path));

  const folders = wanted.map(({ path }) => resolve(path)).filter((path) => files.kindOf(path) === "folder");
  const rootOf = (path: string): string | undefined => [...folders, ...includes].find((root) => isWithin(root, path));

  const found = wanted.flatMap(({ path: text, position }): { file: string; root: string | undefined }[] => {
    const path = resolve(text);
    const kind = files.kindOf(path);
    if (kind === "file") return [{ file: path, root: rootOf(path) }];
    if (!kind && !picomatch.scan(text).isGlob) return reportMissing("file or folder", path, position, context);
    const { base, depth, matches } = kind
      ? { base: path, depth: Infinity, matches: () => true }
      : parseGlob(path, files);
    const matching = searchFolder(base, files, { skips, depth }).filter(matches);
    if (matching.length === 0) {
      const message = `No schema ${kind ? "is in" : "matches"} ${displayPath(cwd, path)}.`;
      diagnostics.error(position, message, "Schemas end in .proto, .json or .yaml.");
    }
    return matching.map((file) => ({ file, root: kind ? base : (rootOf(file) ?? base) }));
  });

  // Files named on their own share the folder that holds them all. Their imports may start from any folder above them.
  const looseFolders = found.flatMap(({ file, root }) => (root ? [] : [dirname(file)]));
  const above = looseFolders.flatMap(foldersUpFrom);
  const shared = above.find((candidate) => looseFolders.every((loose) => isWithin(candidate, loose)));
  const inputs = found.map(({ file, root }) => ({ file, root: root ?? shared ?? dirname(file) }));
  const roots = [...folders, ...includes, ...inputs.map(({ root }) => root), ...above];
  if (!collide(inputs, files)) return { inputs, roots: [...new Set(roots)] };
  // Folders that hold the same path are told apart as protoc does it, by their paths below the include folders.
  const rooted = inputs.map(({ file, root }) => ({ file, root: includes.find((top) => isWithin(top, file)) ?? root }));
  return { inputs: rooted, roots: [...new Set([...includes, ...roots])] };
}

function collide(inputs: Input[], files: FileSystem): boolean {
  const byPath = new Map<string, string>();
  return inputs.some(({ file, root }) => {
    const path = relativePath(root, file);
    const other = byPath.get(path);
    byPath.set(path, file);
    return other !== undefined && files.realPath(other) !== files.realPath(file);
  });
}

/** The glob starts below the last folder that exists, whose own name may well hold brackets. */
function parseGlob(pattern: string, files: FileSystem): Glob {
  const base = foldersUpFrom(dirname(pattern)).find((folder) => files.kindOf(folder) === "folder") ?? pattern;
  const glob = relativePath(base, pattern);
  const matches = picomatch(glob, { nocase: true });
  const depth = glob.includes("**") ? Infinity : glob.split("/").length - 1;
  return { base, depth, matches: (path) => matches(relativePath(base, path)) };
}

function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))];
}

function reportMissing(what: string, path: string, position: Position | undefined, context: LoadContext): [] {
  const { cwd, files, diagnostics } = context;
  const parent = dirname(path);
  const neighbours = files.kindOf(parent) === "folder" ? files.list(parent) : [];
  const others = neighbours
    .filter((name) => name !== basename(path))
    .map((name) => displayPath(cwd, join(parent, name)));
  const shown = displayPath(cwd, path);
  diagnostics.error(position, `There is no ${what} at ${shown}.`, didYouMean(shown, others));
  return [];
}
