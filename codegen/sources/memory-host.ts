import { posix } from "node:path";
import type { SourceFile, SourceHost } from "./source.js";

/** A host over files that are already in memory, all below one import root. */
export function memoryHost(files: SourceFile[], refMap: Record<string, string> = {}): SourceHost {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const find = (path: string): SourceFile | undefined => byPath.get(posix.normalize(path));
  return {
    find,
    findRelative: (from, path) => find(posix.join(posix.dirname(from.path), path)),
    findUrl: (url) =>
      Object.entries(refMap)
        .filter(([prefix]) => url.startsWith(prefix))
        .map(([prefix, folder]) => find(posix.join(folder, url.slice(prefix.length))))
        .find(Boolean),
  };
}
