import { createReadStream, fstatSync, type Stats, statSync } from "node:fs";
import { resolvePath } from "../../codegen/project/index.js";
import type { LoadedConfig } from "../../codegen/project/load-config.js";
import { displayPath } from "../../codegen/project/paths.js";
import { type BareStream, FileBatches, type InputFile } from "../../compat/stored/input/from-files.js";
import { CommandError } from "../exit.js";
import { standardInput } from "../standard-streams.js";
import { describeProgress, Progress } from "../terminal.js";
import { refuseOverwriting } from "./overwriting.js";

/** The files that a command line names, or else those of the config. */
export function pathsOf(files: string[], { config, folder }: LoadedConfig): string[] {
  return files.length > 0
    ? files
    : (config.rows ?? []).map((path) => displayPath(process.cwd(), resolvePath(folder, path)));
}

/** The records that a command reads, and its progress through them. */
export class Input {
  readonly batches: FileBatches;
  readonly #stats: Stats[];
  readonly #progress = new Progress();

  /** No path, or `-`, is standard input. */
  constructor(paths: string[], bare: BareStream | undefined) {
    const names = paths.length > 0 ? paths : ["-"];
    this.#stats = names.map(statsOf);
    this.batches = new FileBatches(names.map(fileOf), bare);
  }

  readonly showProgress = (records: number): void => {
    this.#progress.update(() => {
      const total = this.#stats.reduce((sum, stats) => sum + (stats.isFile() ? stats.size : Number.NaN), 0);
      return describeProgress(records, this.batches.size, total);
    });
  };

  clearProgress(): void {
    this.#progress.clear();
  }

  /** `target` is a path, or the number of an open file. */
  refuseOverwriting(target: string | number, what: string): void {
    refuseOverwriting(target, this.#stats, `${what} is a file that is being read.`);
  }
}

function statsOf(path: string): Stats {
  const stats = path === "-" ? fstatSync(0) : statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isDirectory()) return stats;
  const message = stats ? `${path} is a folder.` : `There is no file at ${path}.`;
  throw new CommandError("usage", message, "Name files of stored records. The schemas come from the config.");
}

function fileOf(path: string): InputFile {
  if (path === "-") return { name: "standard input", open: standardInput };
  return { name: path, open: () => createReadStream(path, { highWaterMark: 2 ** 18 }) };
}
