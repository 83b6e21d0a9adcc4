import { Command } from "commander";
import type { ProjectFlags } from "../options.js";
import { withRecordOptions } from "../stored/options.js";

export function inferCommand(): Command {
  const command = new Command("infer")
    .description("write a JSON Schema and a contract for each manifest in stored JSON")
    .requiredOption("-o, --out <dir>", "the folder for the schemas")
    .option("-c, --config <file>", "the config (default: everwire.config.json)");
  return withRecordOptions(command).action(infer);
}

async function infer(files: string[], flags: ProjectFlags & { out: string }): Promise<void> {
  const { runInfer } = await import("../stored/run-infer.js");
  await runInfer(files, flags);
}
