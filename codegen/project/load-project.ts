import { buildSchema } from "../generate.js";
import type { Diagnostic, Schema } from "../model/index.js";
import type { SchemaInput } from "../sources/read-schema.js";
import { languageOf, type SourceFile, type SourceHost } from "../sources/source.js";
import { FileHost } from "./file-host.js";
import { findInputs, type Input } from "./find-inputs.js";
import { contextOf, type LoadContext, type LoadedConfig, loadConfig, type ProjectOptions } from "./load-config.js";
import { displayPath, relativePath, resolvePath } from "./paths.js";
import { noticeMissingModules } from "./user-modules.js";

export interface Project extends LoadedConfig {
  /** With the config's settings applied. */
  schema: Schema;
  /** The schema files that were named, as opposed to imported. */
  entries: SourceFile[];
  /** Finds the files that they import. */
  host: SourceHost;
  notices: Diagnostic[];
}

/** Reads the config and the schemas, and writes nothing. Throws a `SchemaError` with every problem. */
export function loadProject(options: ProjectOptions = {}): Project {
  const loaded = loadConfig(options);
  const { config, folder } = loaded;
  const context = contextOf(options);
  const { diagnostics } = context;
  const { inputs, roots } = findInputs(loaded, context);
  const refMap = Object.entries(config.refMap ?? {}).map(([url, path]): [string, string] => [
    url,
    resolvePath(folder, path),
  ]);
  const host = new FileHost(roots, refMap, context);
  const entries = openEntries(
    inputs.filter(({ file }) => languageOf(file)),
    host,
    context,
  );
  const descriptorSets = readDescriptorSets(
    inputs.filter(({ file }) => !languageOf(file)),
    context,
  );
  diagnostics.throwIfFailed();
  const named = new Set(config.input?.map((path) => displayPath(context.cwd, resolvePath(folder, path))));
  const schema = buildSchema({ entries, host, descriptorSets, named }, config, diagnostics);
  if (!config.skipUnmatched) noticeMissingModules(loaded, context);
  return { ...loaded, schema, entries, host, notices: diagnostics.all };
}

/** In order of their paths, so that the output does not depend on the order of the inputs. */
function openEntries(inputs: Input[], host: FileHost, { files, diagnostics }: LoadContext): SourceFile[] {
  // A file that is there both itself and through a link goes by its own name.
  const isLinked = ({ file, root }: Input): boolean =>
    relativePath(files.realPath(root), files.realPath(file)) !== relativePath(root, file);
  const linked = new Set(inputs.filter(isLinked));
  const byPath = new Map<string, SourceFile>();
  const entries = new Set<SourceFile>();
  for (const { file, root } of [...inputs.filter((input) => !linked.has(input)), ...linked]) {
    const entry = host.open(file, root);
    if (entries.has(entry)) continue;
    const path = relativePath(root, file);
    const other = byPath.get(path);
    if (other) {
      const message = `${other.location} and ${entry.location} are both ${path} below their folders.`;
      diagnostics.error(
        undefined,
        message,
        "Name a folder that holds them both, as an input or with -I, or rename one.",
      );
    }
    byPath.set(path, entry);
    entries.add(entry);
  }
  return [...entries].sort((left, right) => (left.path < right.path ? -1 : 1));
}

/** Descriptor sets have no one extension, but each starts with the tag of its first file. */
function readDescriptorSets(inputs: Input[], { cwd, files, diagnostics }: LoadContext): SchemaInput["descriptorSets"] {
  return [...new Set(inputs.map(({ file }) => file))].flatMap((file) => {
    const bytes = files.read(file);
    const location = displayPath(cwd, file);
    if (bytes[0] === 0x0a) return [{ bytes, location }];
    const remedy = "A schema ends in .proto, .json or .yaml, or is a binary FileDescriptorSet.";
    diagnostics.error(undefined, `${location} is not a schema.`, remedy);
    return [];
  });
}
