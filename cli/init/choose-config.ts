import { join } from "node:path";
import type { Config } from "../../codegen/config/index.js";
import type { LoadContext } from "../../codegen/project/load-config.js";
import { relativePath } from "../../codegen/project/paths.js";
import { findSchemas } from "./find-schemas.js";
import { dependenciesOf, findPackage, type Members, membersOf, readMembers } from "./project-files.js";
import { configForDependency } from "./shared-packages.js";
import { readTsConfig, sourceFolderOf, type TsConfig } from "./tsconfig.js";

export interface Choice {
  config: Config;
  /** Why each setting that is not the usual one was chosen. */
  reasons: string[];
  hasSchemas: boolean;
}

/** A config that works in the project at `context.cwd`, going by its package.json, tsconfig.json and buf.yaml. */
export function chooseConfig(context: LoadContext): Choice {
  const { cwd, files } = context;
  const manifest = readMembers(join(cwd, "package.json"), context) ?? {};
  const compiler = readTsConfig(cwd, context);
  const dependencies = dependenciesOf(manifest);
  const built = [compiler?.outDir ?? join(cwd, "dist")].filter(
    (path) => path !== cwd && (compiler?.outDir || files.kindOf(path)),
  );
  const { input, include, paths } = findSchemas(built, context);
  const installed = findPackage("everwire", cwd, context) ?? join(cwd, "node_modules/everwire");
  const config: Config = {
    $schema: `${relativePath(cwd, installed).replace(/^(?!\.)/, "./")}/schemas/config.schema.json`,
    input: input.length > 0 ? input : ["schemas"],
    ...(include.length > 0 && { include }),
    out: "generated",
  };
  const reasons: string[] = [];

  function set<Key extends keyof Config>(key: Key, value: Config[Key], reason: string): void {
    if (value === config[key]) return;
    config[key] = value;
    reasons.push(`"${key}" is ${JSON.stringify(value)}, as ${reason}.`);
  }

  if (compiler) {
    set("out", relativePath(cwd, join(sourceFolderOf(compiler, cwd, context), "generated")), "the sources are there");
    set("importExtension", importExtensionFor(compiler, manifest), "tsconfig.json resolves imports that way");
  } else if (isJavaScript(dependencies, context)) {
    set("language", "js", "the project has JavaScript and no TypeScript");
    if (manifest.type !== "module" && !dependencies.some((name) => bundlers.test(name))) {
      set("module", "commonjs", 'package.json does not have "type": "module"');
    }
  }
  if ("everwire" in membersOf(manifest.devDependencies) && !("everwire" in membersOf(manifest.dependencies))) {
    set("runtime", "inline", "everwire is only a development dependency");
  }
  const needs = outputsForLibraries.flatMap(([output, library]) => {
    const name = dependencies.find((dependency) => library.test(dependency));
    return name ? { output, name } : [];
  });
  const emit = needs.map(({ output }) => output);
  if (emit.length > 0) set("emit", emit, `the project uses ${needs.map(({ name }) => name).join(" and ")}`);

  for (const name of dependencies) {
    const { include = [], importMap, ...settings } = configForDependency(name, paths, context) ?? {};
    if (include.length > 0) config.include = [...new Set([...(config.include ?? []), ...include])];
    if (!importMap) continue;
    Object.assign(config, { importMap: { ...config.importMap, ...importMap } }, settings);
    reasons.push(`"importMap" takes the code for the schemas of ${name} from that package.`);
  }
  return { config, reasons, hasSchemas: input.length > 0 };
}

const outputsForLibraries = [
  ["rpc", /^(nice-grpc(-web)?|@connectrpc\/connect)$/],
  ["grpc", /^@grpc\/grpc-js$/],
  ["descriptors", /^(@grpc\/reflection|nice-grpc-server-reflection|@confluentinc\/schemaregistry)$/],
] as const;

/** Frameworks and bundlers that take `import` whatever package.json says. */
const bundlers = /^(next|vite|webpack|parcel|react-scripts|expo)$/;

/** Undefined is the default, ".js", which Node.js needs in an ES module. Jest and Turbopack do not find a .ts file by it. */
function importExtensionFor({ options }: TsConfig, manifest: Members): Config["importExtension"] {
  const setting = (name: string): string => String(options[name] ?? "").toLowerCase();
  const isModule = manifest.type === "module";
  if (/^node(\d\d|next)$/.test(setting("module"))) {
    if (!isModule) return "none";
    return options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions ? "ts" : undefined;
  }
  const isBundled = options.noEmit || options.emitDeclarationOnly;
  return isModule && !isBundled && setting("module") !== "commonjs" ? undefined : "none";
}

/** An empty project is taken for TypeScript. */
function isJavaScript(dependencies: string[], { cwd, files }: LoadContext): boolean {
  if (dependencies.some((name) => /^(typescript|tsx|ts-node)$/.test(name))) return false;
  const names = [cwd, join(cwd, "src"), join(cwd, "lib")].flatMap((folder) =>
    files.kindOf(folder) === "folder" ? files.list(folder) : [],
  );
  if (names.some((name) => /(?<!\.d)\.[cm]?tsx?$/.test(name))) return false;
  return names.some((name) => name === "jsconfig.json" || /(?<!\.config|rc)\.[cm]?jsx?$/.test(name));
}
