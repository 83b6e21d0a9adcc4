import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";

/** All that loading a project needs of its files, so that they can come from git too. Paths are absolute. */
export interface FileSystem {
  /** Follows links. */
  kindOf(path: string): "file" | "folder" | undefined;
  read(file: string): Uint8Array;
  /** The names in a folder. */
  list(folder: string): string[];
  /** The path with every link followed. */
  realPath(path: string): string;
}

export const disk: FileSystem = {
  kindOf(path) {
    try {
      return statSync(path).isDirectory() ? "folder" : "file";
    } catch (error) {
      // Anything else means that no file can have this name.
      if ((error as NodeJS.ErrnoException).code === "EACCES") throw error;
      return undefined;
    }
  },
  read: (file) => readFileSync(file),
  list: (folder) => readdirSync(folder),
  realPath: (path) => realpathSync.native(path),
};
