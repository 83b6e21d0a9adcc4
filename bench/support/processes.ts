import { type SpawnSyncOptions, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repository, stripFolder, write } from "./folders.js";

/** Adds the generator to a project from `inProject`, and returns the path of its command. */
export function installCli(folder: string): string {
  const installed = join(folder, "node_modules/everwire/dist");
  for (const part of ["cli", "codegen", "compat"]) stripFolder(join(repository, part), join(installed, part));
  return join(installed, "cli/main.js");
}

/** Linux starts a child's maxRSS at its parent's size, so the kernel's own high-water mark is used where there is one. */
const reportPeak = `const { existsSync, readFileSync, writeFileSync } = require("node:fs");
process.on("exit", () => {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  writeFileSync(__dirname + "/peak", String(1024 * (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)));
});`;

export interface Usage {
  seconds: number;
  /** The peak of resident memory. */
  megabytes: number;
  output: string;
}

/** Runs plain Node.js in `cwd`, and expects it to end with `status`. */
export function measureProcess(
  cwd: string,
  parameters: string[],
  { status = 0, stdio = ["ignore", "pipe", "inherit"] }: { status?: number; stdio?: SpawnSyncOptions["stdio"] } = {},
): Usage {
  const meter = join(cwd, "report-peak.cjs");
  write(meter, reportPeak);
  const start = performance.now();
  const result = spawnSync(process.execPath, ["--require", meter, ...parameters], { cwd, stdio, maxBuffer: 1e9 });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== status)
    throw new Error(`${parameters.join(" ")} ended with ${result.status ?? result.signal}.`);
  return { seconds, megabytes: Number(readFileSync(join(cwd, "peak"), "utf8")) / 1e6, output: String(result.stdout) };
}
