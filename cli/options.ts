import { type Command, InvalidArgumentError, Option } from "commander";
import type { Config } from "../codegen/config/index.js";
import { formats } from "../codegen/model/index.js";
import type { Project, ProjectOptions } from "../codegen/project/index.js";
import type { ScriptOptions } from "../codegen/project/script-options.js";
import { printDiagnostics } from "./print-diagnostics.js";

/** Commander names each flag as its twin in the config. */
export type ProjectFlags = Config & { config?: string };

/** Adds the flags of every command that reads schemas. The command declares its own `[paths...]`. */
export function withProjectOptions(command: Command): Command {
  return command
    .optionsGroup("Schemas:")
    .option("-c, --config <file>", "the config (default: everwire.config.json)")
    .option("-I, --include <dir>", "a folder that imports are looked up in; repeatable", collect)
    .option("--ref-map <url=dir>", "the folder that stands for a URL prefix in $ref; repeatable", collectRefMap)
    .option("--implied-types", 'take a JSON Schema with "properties" and no "type" for an object')
    .option("--roots <glob>", "keep only these types and what they refer to; repeatable", collect)
    .addOption(new Option("--naming <style>", "JSON names").choices(["camel", "snake", "kebab", "pascal"]));
}

export function formatsOption(): Option {
  return listOption("--formats <list>", "wire formats", formats);
}

/** A flag that takes choices separated by commas, and may be repeated. */
export function listOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, `${description}: ${choices.join(",")}`).argParser((text, previous: string[] = []) => {
    const items = text.split(",").map((item) => item.trim());
    if (items.every((item) => choices.includes(item))) return [...new Set([...previous, ...items])];
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(", ")}.`);
  });
}

export function maxValuesOption(): Option {
  return new Option("--max-values <count>", "the most values that one payload may build").argParser(
    wholeNumber(1, 2 ** 30),
  );
}

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

export function collect(item: string, previous: string[] = []): string[] {
  return [...previous, item];
}

function collectRefMap(text: string, previous: Record<string, string> = {}): Record<string, string> {
  const [, url, folder] = /^(.+)=(.+)$/.exec(text) ?? [];
  if (!url || !folder)
    throw new InvalidArgumentError("Write it as URL=DIR, as in https://example.com/schemas/=vendor.");
  return { ...previous, [url]: folder };
}

export function projectOptions(paths: string[], { config, ...overrides }: ProjectFlags): ProjectOptions {
  return { configFile: config, overrides: { ...overrides, input: paths.length > 0 ? paths : undefined } };
}

export function scriptOptions(paths: string[], flags: ProjectFlags): ScriptOptions {
  const { configFile, overrides } = projectOptions(paths, flags);
  return { ...overrides, configFile };
}

/** Loads the project that a command line names, and prints its notices. */
export async function openProject(paths: string[], flags: ProjectFlags): Promise<Project> {
  const { loadProject } = await import("../codegen/project/index.js");
  const project = loadProject(projectOptions(paths, flags));
  printDiagnostics(project.notices);
  return project;
}
