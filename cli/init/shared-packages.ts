import { join, posix } from "node:path";
import type { Config } from "../../codegen/config/index.js";
import { modulePath, SchemaError } from "../../codegen/model/index.js";
import { loadProject, type Project } from "../../codegen/project/index.js";
import { configName, type LoadContext } from "../../codegen/project/load-config.js";
import { relativePath, resolvePath } from "../../codegen/project/paths.js";
import { findPackage, type Members, membersOf, readMembers } from "./project-files.js";
import { readTsConfig, sourceFolderOf } from "./tsconfig.js";

/** The settings that two packages must agree on, for the code of one to call that of the other. */
const commonSettings = [
  "formats",
  "optimize",
  "int64",
  "timestamp",
  "dateTime",
  "wellKnown",
  "readonly",
  "naming",
] as const;

/** What a project needs in its config to import from a dependency that generates code too. `paths` are its own schemas. */
export function configForDependency(name: string, paths: string[], context: LoadContext): Config | undefined {
  const { cwd, files, diagnostics } = context;
  const installed = findPackage(name, cwd, context);
  if (!installed || files.kindOf(join(installed, configName)) !== "file") return undefined;
  // A package of the workspace goes by its own folder, and any other by the link, which outlasts its version.
  const real = files.realPath(installed);
  const project =
    real === cwd ? undefined : tryLoading(name, real.includes("node_modules") ? installed : real, context);
  if (!project?.config.out) return undefined;
  const { config, folder, entries } = project;
  const roots = entries.map(({ location, path }) => resolvePath(folder, location.slice(0, -path.length)));
  const include = [...new Set([...roots, ...(config.include ?? []).map((path) => resolvePath(folder, path))])];
  const shared: Config = { include: include.map((root) => relativePath(cwd, root)) };

  const pattern = patternFor(name, project, context);
  if (!pattern) {
    const message = `${name} does not export its generated code, so its schemas are generated here again.`;
    diagnostics.notice(undefined, message, 'To share the code, export it there, and set "importMap" here.');
    return shared;
  }
  const inherited = Object.entries(config.importMap ?? {}).filter(([, module]) => !module.startsWith("."));
  const own = entries.map(({ path }) => {
    const parent = posix.dirname(path);
    const isShared = parent === "." || paths.some((mine) => mine.startsWith(`${parent}/`));
    return [isShared ? modulePath(path) : parent, pattern.replace("*", () => posix.join(parent, "*"))];
  });
  const settings = commonSettings.flatMap((key) => (config[key] === undefined ? [] : [[key, config[key]]]));
  return { ...shared, importMap: Object.fromEntries([...inherited, ...own]), ...Object.fromEntries(settings) };
}

function tryLoading(name: string, folder: string, { diagnostics }: LoadContext): Project | undefined {
  try {
    return loadProject({ cwd: folder });
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    diagnostics.notice(undefined, `The schemas of ${name} cannot be shared: ${error.diagnostics[0]?.message}`);
    return undefined;
  }
}

/** How other packages import the project's generated files, with `*` for a file's path. */
function patternFor(name: string, { config, folder }: Project, context: LoadContext): string | undefined {
  const out = resolvePath(folder, config.out as string);
  const compiler = readTsConfig(folder, context);
  const places = [`${out}/*.js`, `${out}/*.ts`];
  if (compiler?.outDir && !compiler.options.noEmit) {
    const rootDir =
      compiler.rootDir ?? (compiler.options.composite ? folder : sourceFolderOf(compiler, folder, context));
    places.unshift(join(compiler.outDir, relativePath(rootDir, out), "*.js"));
  }
  const files = places.map((place) => `./${relativePath(folder, place)}`);
  const { exports } = readMembers(join(folder, "package.json"), context) ?? {};
  if (exports === undefined) return posix.join(name, files[0] as string);
  for (const [key, target] of Object.entries(membersOf(exports))) {
    for (const [before = "", after] of targetsOf(target).map((path) => path.split("*"))) {
      const file = files.find((path) => after !== undefined && path.startsWith(before) && path.endsWith(after));
      if (file)
        return (
          name + key.slice(1).replace("*", () => file.slice(before.length, file.length - (after as string).length))
        );
    }
  }
  return undefined;
}

function targetsOf(target: unknown): string[] {
  if (typeof target === "string") return [target];
  return typeof target === "object" && target !== null ? Object.values(target as Members).flatMap(targetsOf) : [];
}
