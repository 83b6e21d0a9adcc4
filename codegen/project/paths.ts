import { isAbsolute, relative, resolve } from "node:path";

function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

/** Takes either separator on every system, since a config is shared between them. */
export function resolvePath(folder: string, path: string): string {
  return resolve(folder, withSlashes(path));
}

export function relativePath(folder: string, path: string): string {
  return withSlashes(relative(folder, path)) || ".";
}

/** A folder counts as within itself. */
export function isWithin(folder: string, path: string): boolean {
  const below = relativePath(folder, path);
  return below !== ".." && !below.startsWith("../") && !isAbsolute(below);
}

/** A path for messages: relative, unless that is the longer way. */
export function displayPath(cwd: string, path: string): string {
  const shown = relativePath(cwd, path);
  return shown.length <= path.length ? shown : withSlashes(path);
}
