import { Buffer } from "node:buffer";
import { closeSync, fstatSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Config } from "../../codegen/config/index.js";
import type { LoadedConfig } from "../../codegen/project/load-config.js";
import { refuseOverwriting } from "./overwriting.js";

export function rejectsPath(flags: Pick<Config, "rejects">, { config, folder }: LoadedConfig): string | undefined {
  return flags.rejects ? resolve(flags.rejects) : config.rejects && resolve(folder, config.rejects);
}

/** Takes the records that a command refuses, as they came. */
export class RejectsFile {
  readonly #path: string;
  #file: number | undefined;

  constructor(path: string) {
    refuseOverwriting(path, [fstatSync(0), fstatSync(1)], "--rejects is the input or the output.");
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
