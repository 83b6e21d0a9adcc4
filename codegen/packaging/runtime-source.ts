import { existsSync, readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { type Binding, type Statement, splitLinks, statementsOf } from "./module-text.js";

export interface RuntimeModule {
  /** Below `src/`, without an ending. */
  path: string;
  /** The lines that ask the compiler for the types of built-ins. */
  directives: string[];
  imports: Binding[];
  reexports: Binding[];
  statements: Statement[];
}

export interface Definition {
  module: RuntimeModule;
  name: string;
}

type ExportTarget = string | { default: string };

/** The TypeScript of the runtime, which the package ships in `src/`. */
export class RuntimeSource {
  readonly #root = packageRoot(dirname(fileURLToPath(import.meta.url)));
  readonly #exports: Record<string, ExportTarget> = JSON.parse(this.#read("package.json")).exports;
  readonly #modules = new Map<string, RuntimeModule>();

  /** The module that an import leads to, if it is one of the runtime's. */
  find(specifier: string, importer?: RuntimeModule): RuntimeModule | undefined {
    if (importer) return this.#module(posix.join(posix.dirname(importer.path), specifier).replace(/\.js$/, ""));
    const target = /^everwire($|\/)/.test(specifier) ? this.#exports[specifier.replace("everwire", ".")] : undefined;
    const path = /^\.\/dist\/src\/(.*)\.js$/.exec((typeof target === "object" ? target.default : target) ?? "")?.[1];
    return path === undefined ? undefined : this.#module(path);
  }

  /** What each export of a module stands for, through any number of re-exports. */
  readonly exportsOf = memoize((module: RuntimeModule): Map<string, Definition> => {
    const from = ({ specifier }: Binding): Map<string, Definition> =>
      this.exportsOf(this.find(specifier, module) as RuntimeModule);
    const exported = module.statements.filter(({ text }) => text.startsWith("export ")).flatMap(({ names }) => names);
    return new Map([
      ...module.reexports.flatMap((binding) => (binding.name === "*" ? [...from(binding)] : [])),
      ...module.reexports.flatMap((binding): [string, Definition][] =>
        binding.name === "*" ? [] : [[binding.alias, from(binding).get(binding.name) as Definition]],
      ),
      ...exported.map((name): [string, Definition] => [name, { module, name }]),
    ]);
  });

  #module(path: string): RuntimeModule {
    const known = this.#modules.get(path);
    if (known) return known;
    const { imports, reexports, rest } = splitLinks(this.#read(`src/${path}.ts`));
    const directives = rest.match(/^\/\/\/ <reference .*/gm) ?? [];
    const module = { path, directives, imports, reexports, statements: statementsOf(rest) };
    this.#modules.set(path, module);
    return module;
  }

  /** git may have checked the package out with Windows line ends. */
  #read(path: string): string {
    return readFileSync(join(this.#root, path), "utf8").replaceAll("\r\n", "\n");
  }
}

function packageRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("The runtime cannot be inlined: the package everwire was not found.");
  return packageRoot(dirname(folder));
}

function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? (known.set(key, compute(key)).get(key) as Value);
}
