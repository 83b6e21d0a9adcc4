import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Catalog, type Diagnostic, type Schema } from "../../codegen/model/index.js";
import { writeFileAtomically } from "../../codegen/output/write-file.js";
import { loadProject, type Project, type ProjectOptions, resolvePath } from "../../codegen/project/index.js";
import { displayPath } from "../../codegen/project/paths.js";
import { asProjectOptions, type ScriptOptions } from "../../codegen/project/script-options.js";
import { readReleases } from "../history/releases.js";
import { usageError } from "../payloads/errors.js";
import { type Assignment, assignKeys, carriedWith, type Keyed, membersOf } from "./assign-keys.js";
import { type Additions, editKeyMap } from "./edit-key-map.js";
import { KeyMaps, keyMapFor, schemaFilesOf } from "./key-maps.js";

export interface AddedKeys {
  /** The key maps that were written, by absolute path, and how many keys each gained. */
  files: { path: string; keys: number }[];
  notices: Diagnostic[];
}

/** What `everwire keys` does. It throws a `SchemaError`, before it writes anything, if a key map cannot be edited. */
export function addKeys(given: ScriptOptions = {}): AddedKeys {
  const cwd = resolve(given.cwd ?? ".");
  // Settings and contracts that need the keys must not stand in the way of getting them.
  const { overrides, ...place } = asProjectOptions(given);
  const options = { ...place, overrides: { ...overrides, types: {}, contracts: {}, skipUnmatched: true } };
  const project = withOwnKeyMaps(loadProject(options), options, cwd);
  const keyMaps = new KeyMaps(project, cwd);
  const releases = readReleases({ project, cwd }).map(({ schema }) => schema);
  const assignments = assignKeys(project.schema, (type) => [...releasedKeys(releases, type), ...keyMaps.keysOf(type)]);
  const notices = [...project.notices, ...dropUncarried(project, assignments)];

  const edits = [...keyMaps.additions(assignments)].map(([path, additions]) => {
    const text = edited(displayPath(cwd, path), keyMaps.fileAt(path)?.source.text ?? "{}\n", additions);
    return { path, text, keys: [...additions.keys.values()].reduce((sum, { size }) => sum + size, 0) };
  });
  for (const { path, text } of edits) save(path, text);
  const paths = edits.map(({ path }) => path);
  if (paths.length > 0) notices.push(...unreadKeyMaps(paths, options, cwd));
  return { files: edits.map(({ path, keys }) => ({ path, keys })), notices };
}

/** A key map beside a schema counts even if the inputs leave it out, or its keys would be given again. */
function withOwnKeyMaps(project: Project, options: ProjectOptions, cwd: string): Project {
  const keyMaps = new KeyMaps(project, cwd);
  const paths = schemaFilesOf(project, cwd).map((file) => keyMapFor(file, project));
  const missed = paths.filter((path) => existsSync(path) && !keyMaps.fileAt(path));
  if (missed.length === 0) return project;
  const absolute = (input: string): string =>
    input.replace(/^(!?)(.*)/s, (_, not, path) => not + resolvePath(project.folder, path));
  const input = [...(project.config.input ?? []).map(absolute), ...missed];
  return loadProject({
    ...options,
    configFile: project.configFile ?? false,
    overrides: { ...options.overrides, input },
  });
}

function releasedKeys(releases: Schema[], { id, fullName }: Keyed): [member: string, key: number][] {
  return releases.flatMap((schema) => {
    const [found, rival] =
      [id, fullName].map((name) => Catalog.of(schema).find(name)).find(({ length }) => length > 0) ?? [];
    const members = found && !rival ? membersOf(found) : [];
    return members.filter((entry): entry is [string, number] => entry[1] !== undefined);
  });
}

/** Keys on a type that Protobuf cannot carry would turn a notice of `generate` into an error. */
function dropUncarried({ schema, config }: Project, assignments: Map<Keyed, Assignment>): Diagnostic[] {
  if (config.formats && !config.formats.includes("protobuf")) return [];
  const carried = carriedWith(schema, assignments);
  const dropped = [...assignments.keys()].filter(({ id }) => !carried.has(id));
  for (const declaration of dropped) assignments.delete(declaration);
  return dropped.map(({ fullName, position }) => ({
    severity: "notice",
    position,
    message: `${fullName} gets no keys, as Protobuf cannot carry it.`,
    remedy: "`everwire generate --formats protobuf` says why. For MessagePack alone, add --formats msgpack.",
  }));
}

function edited(path: string, text: string, additions: Additions): string {
  try {
    return editKeyMap(path, text, additions);
  } catch (error) {
    const message = `Cannot add keys to ${path}: ${(error as Error).message}.`;
    throw usageError(message, "Write its keys out in full.");
  }
}

/** Keeps the line endings and byte-order mark that the file has. */
function save(path: string, text: string): void {
  const before = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  const lines = before?.includes("\r\n") ? text.replaceAll("\n", "\r\n") : text;
  writeFileAtomically(path, before?.startsWith("\uFEFF") ? `\uFEFF${lines}` : lines);
}

function unreadKeyMaps(paths: string[], options: ProjectOptions, cwd: string): Diagnostic[] {
  const keyMaps = new KeyMaps(loadProject(options), cwd);
  return paths
    .filter((path) => !keyMaps.fileAt(path))
    .map((path) => ({
      severity: "notice",
      message: `${displayPath(cwd, path)} is not among the inputs, so \`generate\` would not see its keys.`,
      remedy: "Name it too, or name its folder.",
    }));
}
