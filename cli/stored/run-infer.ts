import { existsSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { loadConfig } from "../../codegen/project/index.js";
import { configName } from "../../codegen/project/load-config.js";
import { displayPath, relativePath } from "../../codegen/project/paths.js";
import { groupText } from "../../compat/stored/audit/text.js";
import { inferBatches } from "../../compat/stored/infer/infer.js";
import { printJson } from "../../compat/stored/infer/print-json.js";
import type { BareStream } from "../../compat/stored/input/from-files.js";
import { CommandError, exitCodes } from "../exit.js";
import type { ProjectFlags } from "../options.js";
import { printDiagnostics } from "../print-diagnostics.js";
import { plural, printLine } from "../terminal.js";
import { Input, pathsOf } from "./input.js";

export async function runInfer(files: string[], flags: ProjectFlags & { out: string }): Promise<void> {
  const loaded = loadConfig({ configFile: flags.config && !existsSync(flags.config) ? false : flags.config });
  const input = new Input(pathsOf(files, loaded), bareStreamOf(flags));
  const options = { threads: flags.threads ?? loaded.config.threads, onProgress: input.showProgress };
  const { schemas, contracts, groups, rounded } = await inferBatches(input.batches, options).finally(() =>
    input.clearProgress(),
  );
  for (const group of groups) process.stderr.write(`${groupText(group, input.batches.placeOf)}\n\n`);
  if (schemas.length === 0)
    throw new CommandError("finding", "No row has a JSON payload, so there is nothing to infer.");
  const remedy = 'To keep them all, set "raw" on the field in the config.';
  printDiagnostics(
    rounded.map((path) => ({ severity: "notice", message: `${path} has more digits than a double holds.`, remedy })),
  );

  const configFile = loaded.configFile ?? resolve(flags.config ?? configName);
  const folder = relativePath(dirname(configFile), resolve(flags.out));
  const written = schemas.map(({ path, schema, records }) => ({
    path: join(flags.out, path),
    json: schema as object,
    note: ` from ${plural(records, "record")}`,
  }));
  if (!loaded.configFile) {
    // A folder that holds the config also holds JSON that is no schema.
    const inputs = folder === "." || folder === "" ? schemas.map(({ path }) => path) : [folder];
    const json = {
      $schema: "./node_modules/everwire/schemas/config.schema.json",
      input: inputs,
      out: "generated",
      contracts,
    };
    written.push({ path: displayPath(process.cwd(), configFile), json, note: "" });
  }
  const taken = written.filter(({ path }) => lstatSync(path, { throwIfNoEntry: false })).map(({ path }) => path);
  if (taken.length > 0) {
    const message = `${taken[0]} already exists${taken.length > 1 ? `, and so do ${taken.length - 1} more` : ""}. Nothing was written.`;
    throw new CommandError("usage", message, "Choose another folder with --out, and compare the two.");
  }
  for (const { path, json, note } of written) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, printJson(json), { flag: "wx" });
    printLine(`Wrote ${path}${note}`);
  }
  if (loaded.configFile) {
    printLine(
      `\nAdd these to ${displayPath(process.cwd(), configFile)}, and see that its "input" has ${JSON.stringify(folder)}:`,
    );
    printLine(printJson({ contracts }).trimEnd());
  }
  if (groups.some(({ kind }) => kind !== "not-json")) process.exitCode = exitCodes.finding;
}

function bareStreamOf({ type, from }: ProjectFlags): BareStream | undefined {
  if (type === undefined && from === undefined) return undefined;
  if (type && (from ?? "json") === "json") return { manifest: type, format: "json" };
  throw new CommandError(
    "usage",
    "A bare stream must be JSON Lines, and needs a name.",
    "Give --type NAME and --from json.",
  );
}
