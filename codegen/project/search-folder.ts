import { join } from "node:path";
import { languageOf } from "../sources/source.js";
import type { FileSystem } from "./file-system.js";
import { configName } from "./load-config.js";

/** JSON and YAML files that belong to other tools. */
const toolFiles = new RegExp(
  `^(${[
    "package(-lock)?\\.json",
    "npm-shrinkwrap\\.json",
    "pnpm-(lock|workspace)\\.yaml",
    "[tj]sconfig(\\..+)?\\.json",
    "(biome|deno|jsr|nx|turbo|lerna|renovate|vercel|typedoc)\\.jsonc?",
    "buf(\\..+)?\\.yaml",
    "docker-compose(\\..+)?\\.ya?ml",
    "everwire\\.config\\..+",
  ].join("|")})$`,
  "i",
);

export interface SearchRules {
  /** Paths to pass over. */
  skips(path: string): boolean;
  /** How many levels of folders to enter. */
  depth: number;
}

/** The schema files below a folder, in a fixed order. Links are followed, but never in a circle. */
export function searchFolder(folder: string, files: FileSystem, rules: SearchRules, open: string[] = []): string[] {
  const realFolder = files.realPath(folder);
  if (open.includes(realFolder) || open.length > rules.depth) return [];
  const names = files.list(folder).sort();
  return names.flatMap((name) => {
    const path = join(folder, name);
    if (name.startsWith(".") || name === "node_modules" || rules.skips(path)) return [];
    if (files.kindOf(path) !== "folder") return languageOf(name) && !toolFiles.test(name) ? [path] : [];
    if (name === "revisions" && names.includes(configName)) return [];
    return searchFolder(path, files, rules, [...open, realFolder]);
  });
}
