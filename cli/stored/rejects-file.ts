import { Buffer } from "node:buffer";
import { closeSync, fstatSync, mkdirSync, openSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Config } from "../../codegen/config/index.js";
import type { LoadedConfig } from "../../codegen/project/load-config.js";
import { CommandError } from "../exit.js";

export function rejectsPath(flags: Pick<Config, "rejects">, { config, folder }: LoadedConfig): string | undefined {
  return flags.rejects ? resolve(flags.rejects) : config.rejects && resolve(folder, config.rejects);
}

/** Takes the records that a command refuses, as they came. */
export class RejectsFile {
  readonly #path: string;
  #file: number | undefined;

  constructor(path: string) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (
      stats?.isFile() &&
      [0, 1].map((file) => fstatSync(file)).some(({ dev, ino }) => dev === stats.dev && ino === stats.ino)
    ) {
      throw new CommandError(
        "usage",
        "--rejects is the input or the output.",
        "Choose another: nothing is changed in place.",
      );
    }
    this.#path = path;
  }

  /** The first call empties the file, so a command that cannot start leaves that of an earlier run. */
  write(parts: Uint8Array[]): void {
    if (this.#file === undefined) mkdirSync(dirname(this.#path), { recursive: true });
    this.#file ??= openSync(this.#path, "w");
    writeFileSync(this.#file, Buffer.concat(parts));
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
  }
}
