import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { disk, type FileSystem } from "../../codegen/project/file-system.js";
import { languageOf } from "../../codegen/sources/source.js";

/**
 * The disk, watching whatever is asked of it: imports, the config, and files that were looked for and not found.
 * Each watch starts before the read, so no change can fall between the two.
 */
export class WatchedDisk implements FileSystem {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #paths = new Set<string>();
  readonly #listed = new Set<string>();
  /** Resolves at the first change. */
  readonly changed: Promise<void>;
  #signal: () => void = () => {};

  constructor() {
    this.changed = new Promise((resolve) => {
      this.#signal = resolve;
    });
  }

  kindOf(path: string): "file" | "folder" | undefined {
    const kind = disk.kindOf(path);
    if (kind === "file") return kind;
    this.#watchPath(path);
    return disk.kindOf(path);
  }

  read(file: string): Uint8Array {
    this.#watchPath(file);
    this.#watchPath(disk.realPath(file));
    return disk.read(file);
  }

  list(folder: string): string[] {
    this.#listed.add(folder);
    this.#watchFolder(folder);
    return disk.list(folder);
  }

  realPath(path: string): string {
    return disk.realPath(path);
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }

  /** Watches the folder around it, since editors save by replacing a file. */
  #watchPath(path: string): void {
    const folder = dirname(path);
    this.#paths.add(path);
    if (disk.kindOf(folder) === "folder") this.#watchFolder(folder);
    else if (folder !== path) this.#watchPath(folder);
  }

  #watchFolder(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (_, name) => {
        if (name === null || this.#matters(folder, name)) this.#signal();
      });
      this.#watchers.set(folder, watcher.on("error", this.#signal));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Imports are also looked for in the folders above the inputs, which may be somebody else's.
      if (code === "ENOENT") this.#signal();
      else if (code !== "EACCES" && code !== "EPERM") throw error;
    }
  }

  #matters(folder: string, name: string): boolean {
    const path = join(folder, name);
    if (this.#paths.has(path)) return true;
    return this.#listed.has(folder) && (languageOf(name) !== undefined || disk.kindOf(path) === "folder");
  }
}
