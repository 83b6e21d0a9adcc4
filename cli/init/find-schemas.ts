import { basename, dirname, join } from "node:path";
import { Diagnostics } from "../../codegen/model/index.js";
import { decodeText } from "../../codegen/project/decode-text.js";
import type { LoadContext } from "../../codegen/project/load-config.js";
import { displayPath, isWithin, relativePath, resolvePath } from "../../codegen/project/paths.js";
import { searchFolder } from "../../codegen/project/search-folder.js";
import { parseDocument } from "../../codegen/sources/document/index.js";
import { apiOf } from "../../codegen/sources/json-schema/linking/dialect.js";
import { membersOf, readMembers, stringsOf } from "./project-files.js";

/** A folder that imports start from. Its paths are absolute. */
interface Module {
  root: string;
  /** The folders in it that count, if not all do. */
  only: string[];
  excluded: string[];
}

export interface Schemas {
  /** As the config has them. With no input, the project has no schemas yet. */
  input: string[];
  include: string[];
  /** The .proto files of the input, by the paths that import them. */
  paths: string[];
}

/** The schemas that a project already has. `built` are the folders that hold copies of them, if any. */
export function findSchemas(built: string[], context: LoadContext): Schemas {
  const { cwd, files } = context;
  const search = (folder: string, excluded: string[] = []): string[] =>
    files.kindOf(folder) === "folder"
      ? searchFolder(folder, files, { skips: (path) => [...built, ...excluded].includes(path), depth: 12 })
      : [];
  const declared = findBufModules(cwd, context);
  const declaredHere = declared.filter(({ root }) => isWithin(cwd, root));
  const found = declaredHere.length > 0 ? declaredHere : undeclaredModules(search(cwd).filter(isProto), context);
  const modules = found.length > 0 ? found : declared;

  const schemas: Schemas = { input: [], include: [], paths: [] };
  const shown = (path: string): string => relativePath(cwd, path);
  for (const { root, only, excluded } of modules) {
    for (const folder of only.length > 0 ? only : [root]) {
      const held = search(folder, excluded);
      if (!held.some(isProto)) {
        context.diagnostics.notice(
          undefined,
          `buf names ${shown(folder)}, and no .proto file is there.`,
          'Add it to "input" once it has one.',
        );
        continue;
      }
      // The JSON files among a project's code are no schemas.
      const isWhole =
        folder === root && !isWithin(folder, cwd) && (held.every(isProto) || basename(folder) === "schemas");
      const copies = built.filter((path) => isWithin(folder, path));
      schemas.input.push(
        shown(isWhole ? folder : join(folder, "**/*.proto")),
        ...copies.map((path) => `!${shown(path)}`),
      );
      schemas.paths.push(...held.filter(isProto).map((file) => relativePath(root, file)));
    }
    schemas.input.push(...excluded.map((path) => `!${shown(path)}`));
  }
  if (schemas.paths.length === 0) schemas.input = [];
  const usual = join(cwd, "schemas");
  const isTaken = modules.some(({ root }) => isWithin(usual, root)) && schemas.paths.length > 0;
  const isInUse = files.kindOf(usual) === "folder" && files.list(usual).some((name) => !name.startsWith("."));
  if (isInUse && !isTaken) schemas.input.push("schemas");
  if (schemas.input.length === 0)
    schemas.input = search(cwd)
      .filter((file) => isSchemaDocument(file, context))
      .map(shown);
  const imported = [
    ...declared.filter((module) => !modules.includes(module)),
    ...modules.filter(({ only }) => only[0]),
  ];
  schemas.include = imported
    .map(({ root }) => root)
    .filter((root) => files.kindOf(root) === "folder")
    .map(shown);
  return schemas;
}

function isProto(path: string): boolean {
  return /\.proto$/i.test(path);
}

/** A project has other JSON and YAML too, so only a file's name or its version line can say that it is a schema. */
function isSchemaDocument(path: string, { files }: LoadContext): boolean {
  if (/\.(keymap|schema)\.[^./]+$/i.test(path)) return true;
  const text = decodeText(files.read(path), path, new Diagnostics());
  if (!/(?:open|async)api["']?\s*:/.test(text)) return false;
  const document = parseDocument({ path, location: path, text }, new Diagnostics());
  if (document) return apiOf(document.value)?.isSupported === true;
  // A document with a syntax error still counts, so that `generate` points the error out.
  return /(?:^(?:open|async)api|"(?:open|async)api")\s*:\s*["']?[23]\.\d/m.test(text);
}

/** Without a buf.yaml, imports start from a folder with a usual name, or else from the topmost one. */
function undeclaredModules(protos: string[], context: LoadContext): Module[] {
  const { cwd } = context;
  const roots = protos.map((file) => {
    const folders = relativePath(cwd, file).split("/").slice(0, -1);
    const usual = folders.findIndex((name) => /^(protos?|protobufs?|schemas)$/i.test(name));
    return join(cwd, ...folders.slice(0, Math.max(usual, 0) + 1));
  });
  return [...new Set(roots)]
    .filter((root) => !roots.some((other) => other !== root && isWithin(other, root)))
    .flatMap((root) => bufModulesIn(root, context) ?? { root, only: [], excluded: [] });
}

/** In a repository of several packages, buf.yaml may be at the top. */
function findBufModules(folder: string, context: LoadContext): Module[] {
  const isTop = dirname(folder) === folder || context.files.kindOf(join(folder, ".git"));
  return bufModulesIn(folder, context) ?? (isTop ? [] : findBufModules(dirname(folder), context));
}

function bufModulesIn(folder: string, context: LoadContext): Module[] | undefined {
  const places = (value: unknown): string[] => stringsOf(value).map((path) => resolvePath(folder, path));
  const workspace = readMembers(join(folder, "buf.work.yaml"), context);
  if (workspace) {
    return places(workspace.directories).flatMap(
      (root) => (root !== folder && bufModulesIn(root, context)) || { root, only: [], excluded: [] },
    );
  }
  const file = join(folder, "buf.yaml");
  const written = readMembers(file, context);
  if (!written) return undefined;
  const dependencies = stringsOf(written.deps);
  if (dependencies.length > 0) {
    context.diagnostics.notice(
      undefined,
      `${displayPath(context.cwd, file)} depends on ${dependencies.join(", ")}, and Everwire downloads nothing.`,
      'If an import is not found, run `buf export MODULE -o vendor`, and add "vendor" to "include".',
    );
  }
  if (Array.isArray(written.modules) && written.modules.length > 0) {
    return written.modules.map(membersOf).map(({ path, includes, excludes }) => ({
      root: places(path)[0] ?? folder,
      only: places(includes),
      excluded: places(excludes),
    }));
  }
  const { roots, excludes } = membersOf(written.build);
  return (roots ? places(roots) : [folder]).map((root) => ({
    root,
    only: [],
    excluded: places(excludes).filter((path) => isWithin(root, path)),
  }));
}
