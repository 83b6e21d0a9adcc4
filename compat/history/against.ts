import { dirname, join } from "node:path";
import type { Config } from "../../codegen/config/index.js";
import { type Diagnostic, type Schema, SchemaError } from "../../codegen/model/index.js";
import {
  disk,
  type FileSystem,
  loadConfig,
  loadProject,
  type Project,
  resolvePath,
} from "../../codegen/project/index.js";
import { configName } from "../../codegen/project/load-config.js";
import { displayPath, isWithin, relativePath } from "../../codegen/project/paths.js";
import { groupBy } from "../maps.js";
import type { Unchecked } from "../report.js";
import { GitFiles } from "./git-files.js";
import type { Workplace } from "./releases.js";

/** A workplace, with the settings that were given on top of its config. Their paths start from `cwd`. */
export interface Today extends Workplace {
  overrides: Config;
}

/** Older schemas that no release froze. */
export interface OlderSchemas {
  schema: Schema;
  /** What could not be had as it was. */
  unchecked: Unchecked[];
}

/** The schemas as a commit has them, under its own config if it has one. */
export function schemaAtCommit(today: Today, ref: string): OlderSchemas {
  const { project, cwd, overrides } = today;
  const files = new GitFiles(project.folder, ref);
  const placed = (diagnostic: Diagnostic): Diagnostic => {
    const { position, message } = diagnostic;
    // The line on the disk is not the commit's, so the place must not look like a file.
    if (position) return { ...diagnostic, position: { ...position, file: `${ref}:${position.file}` } };
    return { ...diagnostic, message: `At git:${ref}: ${message}` };
  };
  try {
    const { configFile } = project;
    const hasConfig = configFile !== undefined && files.tracks(configFile);
    const older = hasConfig
      ? loadProject({ cwd, configFile, files, overrides: { ...overrides, roots: [], skipUnmatched: true } })
      : underTodaysSettings(today, inputsOf(project), files);
    if (older.entries.length === 0 || older.entries.some(({ location }) => files.tracks(resolvePath(cwd, location)))) {
      const contracts = hasConfig ? [] : unknownContracts(today, `git:${ref}`);
      return { schema: older.schema, unchecked: [...notInGit(files, cwd, ref), ...contracts] };
    }
    const remedy = "Commit them, or check against a folder or a release.";
    throw new SchemaError([{ severity: "error", message: "git does not track the schemas.", remedy }]);
  } catch (error) {
    throw error instanceof SchemaError ? new SchemaError(error.diagnostics.map(placed)) : error;
  }
}

/** The schemas in an older copy of the project, in an older copy of its schema folder, or in one file. */
export function schemaAtPath(today: Today, path: string): OlderSchemas {
  const { project, cwd, overrides } = today;
  if (!disk.kindOf(path)) {
    const message = `There is nothing to check against at ${displayPath(cwd, path)}.`;
    const remedy = 'Name a folder of schemas, a schema, a revision file, or a commit as "git:REF".';
    throw new SchemaError([{ severity: "error", message, remedy }]);
  }
  const configFile = join(path, configName);
  if (!disk.kindOf(configFile)) {
    const { schema } = underTodaysSettings(today, counterparts(project, path), disk);
    return { schema, unchecked: unknownContracts(today, displayPath(cwd, path)) };
  }
  const { include, refMap, naming } = overrides;
  const given = { include, refMap, naming, roots: [], skipUnmatched: true };
  const { input } = loadConfig({ cwd, configFile }).config;
  const { schema } = loadProject({ cwd, configFile, overrides: input ? given : { ...given, input: [path] } });
  return { schema, unchecked: [] };
}

function notInGit({ fromDisk, absentSubmodules }: GitFiles, cwd: string, ref: string): Unchecked[] {
  const imports = [...groupBy(fromDisk, dirname)].map(([folder, [file, ...more]]) => ({
    what: more.length > 0 ? `${more.length + 1} files in ${displayPath(cwd, folder)}` : displayPath(cwd, file),
    reason: `Not in git, so today's copy stood in for that of git:${ref}.`,
    position: { file: displayPath(cwd, file), line: 1, column: 1 },
  }));
  const submodules = [...absentSubmodules].map((path) => ({
    what: `The submodule ${displayPath(cwd, path)}`,
    reason: `Its commit at git:${ref} is not here. Run git submodule update --init.`,
  }));
  return [...imports, ...submodules];
}

function unknownContracts({ project: { schema, config } }: Today, label: string): Unchecked[] {
  return schema.contracts.map(({ name }) => {
    const position = config.positionOf?.(["contracts", name]);
    const reason = `${label} has no config, so its versions and manifests are not known. Types are matched by name.`;
    return { what: `The contract ${name}`, reason, ...(position && { position }) };
  });
}

/** What stands in `folder` for today's inputs: the same paths where it has them all, and otherwise all that it holds. */
function counterparts(project: Project, folder: string): string[] {
  const inputs = inputsOf(project);
  const areFiles = inputs.every((input) => disk.kindOf(input) === "file");
  const guesses = [
    inputs.every((input) => isWithin(project.folder, input))
      ? inputs.map((input) => relativePath(project.folder, input))
      : [],
    areFiles ? project.entries.map(({ path }) => path) : [],
  ].map((paths) => paths.map((path) => join(folder, path)));
  return guesses.find((paths) => paths.length > 0 && paths.every((path) => disk.kindOf(path))) ?? [folder];
}

function inputsOf({ config, folder }: Project): string[] {
  return (config.input ?? []).map((input) =>
    input.startsWith("!") ? `!${resolvePath(folder, input.slice(1))}` : resolvePath(folder, input),
  );
}

/** Settings describe types, so they carry over. Contracts say what a revision writes, which today's cannot know. */
function underTodaysSettings({ project, cwd }: Today, input: string[], files: FileSystem): Project {
  const { positionOf: _, ...config } = project.config;
  const absolute = (path: string): string => resolvePath(project.folder, path);
  const overrides: Config = {
    ...config,
    input,
    include: config.include?.map(absolute).filter((folder) => files.kindOf(folder)),
    refMap: Object.fromEntries(Object.entries(config.refMap ?? {}).map(([url, path]) => [url, absolute(path)])),
    out: config.out && absolute(config.out),
    revisions: absolute(config.revisions ?? "revisions"),
    roots: [],
    contracts: {},
    skipUnmatched: true,
  };
  return loadProject({ cwd, configFile: false, files, overrides });
}
