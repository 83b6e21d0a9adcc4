import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import type { LoadContext } from "../../codegen/project/load-config.js";
import { displayPath, isWithin, resolvePath } from "../../codegen/project/paths.js";
import { type Members, membersOf, readMembers, stringsOf } from "./project-files.js";

/** A tsconfig.json with all that it extends. Its paths are absolute. */
export interface TsConfig {
  options: Members;
  rootDir?: string;
  outDir?: string;
  include?: string[];
}

const moduleKinds = /^(commonjs|es(6|\d{4}|next)|node(\d\d|next)|preserve|amd|umd|system|none)$/i;

export function readTsConfig(folder: string, context: LoadContext): TsConfig | undefined {
  const path = join(folder, "tsconfig.json");
  const written = readMembers(path, context);
  if (!written) return undefined;
  // A config that only lists others, as Vite's does, leaves the settings to the first of them.
  const isList = Array.isArray(written.files) && written.files.length === 0 && stringsOf(written.include).length === 0;
  const references = isList ? [written.references].flat().flatMap((entry) => stringsOf(membersOf(entry).path)) : [];
  const first = references.map((reference) => resolvePath(folder, reference)).find((file) => file.endsWith(".json"));
  return readChain(first ?? path, folder, context, []);
}

/** The folder that new source files belong in. */
export function sourceFolderOf({ rootDir, include }: TsConfig, folder: string, { files }: LoadContext): string {
  const bases = (include ?? [folder])
    .map((pattern) => pattern.replace(/[\\/][^\\/]*[*?].*$/, ""))
    .filter((base) => !/\.[cm]?[jt]sx?$/.test(base) && isWithin(rootDir ?? folder, base));
  const [first = rootDir ?? folder] = bases.includes(folder) ? [folder] : bases;
  // Code beside src/ would move everything that the compiler writes one folder down.
  const source = join(folder, "src");
  const holdsSource = [first, ...bases].some((base) => isWithin(base, source));
  return holdsSource && (bases.includes(source) || files.kindOf(source) === "folder") ? source : first;
}

function readChain(path: string, top: string, context: LoadContext, open: string[]): TsConfig {
  const written = (!open.includes(path) && readMembers(path, context)) || {};
  const bases = stringsOf(written.extends).flatMap((name) => {
    const base = findBase(name, path, context);
    return base ? readChain(base, top, context, [...open, path]) : [];
  });
  const options = membersOf(written.compilerOptions);
  if (options.module != null && !moduleKinds.test(String(options.module))) {
    const message = `${displayPath(context.cwd, path)} has the unknown module ${JSON.stringify(options.module)}.`;
    context.diagnostics.notice(undefined, message, 'Look over "importExtension".');
  }
  const place = (text: string): string =>
    resolvePath(
      dirname(path),
      text.replace(/^\$\{configDir\}/, () => top),
    );
  const own: TsConfig = {
    options,
    ...(typeof options.rootDir === "string" && { rootDir: place(options.rootDir) }),
    ...(typeof options.outDir === "string" && { outDir: place(options.outDir) }),
    ...(Array.isArray(written.include) && { include: stringsOf(written.include).map(place) }),
  };
  const chain = [...bases, own];
  return Object.assign({}, ...chain, { options: Object.assign({}, ...chain.map((config) => config.options)) });
}

function findBase(name: string, from: string, { cwd, files, diagnostics }: LoadContext): string | undefined {
  const isPath = name.startsWith(".") || isAbsolute(name);
  const found = [name, `${name}.json`, `${name}/tsconfig.json`]
    .map((candidate) => (isPath ? resolvePath(dirname(from), candidate) : resolveModule(candidate, from)))
    .find((file) => file !== undefined && !/\.[cm]?js$/.test(file) && files.kindOf(file) === "file");
  if (!found) {
    const message = `${displayPath(cwd, from)} extends ${JSON.stringify(name)}, which was not found.`;
    diagnostics.notice(undefined, message, 'Its settings were not read, so look over "out" and "importExtension".');
  }
  return found;
}

function resolveModule(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}
