import { cpSync } from "node:fs";
import { join } from "node:path";
import { inProject, repository } from "../support/folders.js";
import { installCli, measureProcess } from "../support/processes.js";

export interface Cost {
  /** `done`, an HTTP status, or an error's name and code. */
  outcome: string;
  milliseconds: number;
  /** The peak of resident memory, the input and the loaded code included. */
  megabytes: number;
}

/** Runs one case of cases.js in a process of its own. It throws if that process dies. */
export type Measure = (name: string, size: number, nodeFlags?: string[]) => Cost;

export function withWorstInputs<Result>(use: (names: string[], measure: Measure) => Result): Promise<Result> {
  return inProject((folder) => {
    for (const part of ["cases.js", "schemas"])
      cpSync(join(repository, "bench/worst", part), join(folder, part), { recursive: true });
    const generate = "generate schemas --out generated --language js --emit patch,bind,validate,rpc".split(" ");
    measureProcess(folder, [installCli(folder), ...generate], { stdio: "pipe" });
    return use(JSON.parse(measureProcess(folder, ["cases.js"]).output), (name, size, nodeFlags = []) => {
      const { output, megabytes } = measureProcess(folder, [...nodeFlags, "cases.js", name, String(size)], {
        stdio: "pipe",
      });
      return { ...JSON.parse(output), megabytes };
    });
  });
}
