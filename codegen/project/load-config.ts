import { dirname, join, resolve } from "node:path";
import { type Config, configSchema, parseConfig } from "../config/index.js";
import { Diagnostics } from "../model/index.js";
import { checkDocument } from "../sources/document/index.js";
import { decodeText } from "./decode-text.js";
import { disk, type FileSystem } from "./file-system.js";
import { displayPath, relativePath, resolvePath } from "./paths.js";

export const configName = "everwire.config.json";

export interface ProjectOptions {
  /** The default is the current folder. */
  cwd?: string | undefined;
  /** The default is `everwire.config.json`, if there is one. `false` reads none. */
  configFile?: string | false | undefined;
  /** Replace the file's keys, as flags do. Their paths start from `cwd`. */
  overrides?: Config | undefined;
  /** The default is the disk. */
  files?: FileSystem | undefined;
}

/** What every step of loading shares. */
export interface LoadContext {
  cwd: string;
  files: FileSystem;
  diagnostics: Diagnostics;
}

export interface LoadedConfig {
  /** With the overrides in it. Its paths start from `folder`. */
  config: Config;
  configFile: string | undefined;
  /** The folder of the config file, or else the current one. */
  folder: string;
}

export function contextOf({ cwd = ".", files = disk }: ProjectOptions): LoadContext {
  return { cwd: resolve(cwd), files, diagnostics: new Diagnostics() };
}

export function loadConfig(options: ProjectOptions): LoadedConfig {
  const context = contextOf(options);
  const { cwd } = context;
  const overrides = checkOverrides(options.overrides ?? {}, context.diagnostics);
  const named = options.configFile ?? findConfig(cwd, !overrides.input, context.files);
  const configFile = named ? resolvePath(cwd, named) : undefined;
  const folder = configFile ? dirname(configFile) : cwd;
  const written = configFile ? readConfig(configFile, context) : {};
  const given = Object.entries(rebase(overrides, cwd, folder)).filter(([, value]) => value !== undefined);
  const overridden = new Set<unknown>(given.map(([key]) => key));
  const positionOf: Config["positionOf"] = (path) => (overridden.has(path[0]) ? undefined : written.positionOf?.(path));
  return { config: { ...written, ...Object.fromEntries(given), positionOf }, configFile, folder };
}

function checkOverrides(overrides: object, diagnostics: Diagnostics): Config {
  const { positionOf: _, skipUnmatched, ...given } = overrides as Config;
  const value = Object.fromEntries(Object.entries(given).filter(([, setting]) => setting !== undefined));
  const nowhere = (): undefined => undefined;
  const config = checkDocument({ value, positionOf: nowhere, valuePositionOf: nowhere }, configSchema, diagnostics);
  diagnostics.throwIfFailed();
  return skipUnmatched ? { ...config, skipUnmatched } : { ...config };
}

/** With no paths to go by, a command also works from a subfolder, up to the top of the package or repository. */
function findConfig(folder: string, upwards: boolean, files: FileSystem): string | undefined {
  if (files.kindOf(join(folder, configName))) return join(folder, configName);
  const isTop = dirname(folder) === folder || ["package.json", ".git"].some((name) => files.kindOf(join(folder, name)));
  return upwards && !isTop ? findConfig(dirname(folder), upwards, files) : undefined;
}

function readConfig(path: string, { cwd, files, diagnostics }: LoadContext): Config {
  const location = displayPath(cwd, path);
  if (files.kindOf(path) !== "file") {
    diagnostics.error(undefined, `There is no config file at ${location}.`, "Run `everwire init` to make one.");
    diagnostics.throwIfFailed();
  }
  const text = decodeText(files.read(path), location, diagnostics);
  diagnostics.throwIfFailed();
  const config = parseConfig({ path: location, location, text }, diagnostics);
  diagnostics.throwIfFailed();
  return config as Config;
}

/** The same config, for paths that start from `to` instead of `from`. */
function rebase(config: Config, from: string, to: string): Config {
  const move = (path: string): string => relativePath(to, resolvePath(from, path));
  const moveModule = (module: string): string => (module.startsWith(".") ? `./${move(module)}` : module);
  const { input, include, against, refMap, importMap, out, revisions, output, steps } = config;
  return {
    ...config,
    input: input?.map((path) => (path.startsWith("!") ? `!${move(path.slice(1))}` : move(path))),
    include: include?.map(move),
    against: against?.map((source) => (source.startsWith("git:") ? source : move(source))),
    refMap: refMap && Object.fromEntries(Object.entries(refMap).map(([url, path]) => [url, move(path)])),
    importMap:
      importMap &&
      Object.fromEntries(Object.entries(importMap).map(([prefix, module]) => [prefix, moveModule(module)])),
    out: out && move(out),
    revisions: revisions && move(revisions),
    output: output && move(output),
    steps: steps && move(steps),
  };
}
