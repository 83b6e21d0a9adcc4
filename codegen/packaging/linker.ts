import { bannerOf, importStatement, quote, relativePath } from "../emit/code/index.js";
import type { GeneratedFile } from "../emit/output.js";
import { type Binding, namesUsedIn, type Statement, splitLinks } from "./module-text.js";
import type { Definition, RuntimeModule, RuntimeSource } from "./runtime-source.js";

/** One kind of output file. */
export interface Dialect {
  ending: ".ts" | ".js" | ".d.ts";
  /** A statement of the runtime as such a file has it, or undefined if it has no place there. */
  translate(statement: Statement): string | undefined;
}

export interface Placement {
  /** Where the runtime goes, below the output folder. */
  folder: string;
  /** What the paths of imports end in. */
  extension: string;
}

/** Points imports of the runtime at a copy of it, which holds only the statements that those imports need. */
export class Linker {
  readonly #source: RuntimeSource;
  readonly #dialect: Dialect;
  readonly #placement: Placement;
  /** The text of each statement that is kept. */
  readonly #kept = new Map<RuntimeModule, Map<Statement, string>>();

  constructor(source: RuntimeSource, dialect: Dialect, placement: Placement) {
    this.#source = source;
    this.#dialect = dialect;
    this.#placement = placement;
  }

  link({ path, text }: GeneratedFile): GeneratedFile {
    const { imports, rest } = splitLinks(text);
    if (imports.length === 0) return { path, text };
    const body = rest.slice(rest.indexOf("\n")).trim();
    const statements = this.#importsFor(path, imports, namesUsedIn(body));
    return { path, text: `${[bannerOf(path), statements.join("\n"), body].filter(Boolean).join("\n\n")}\n` };
  }

  has({ module, name }: Definition): boolean {
    return [...(this.#kept.get(module)?.keys() ?? [])].some(({ names }) => names.includes(name));
  }

  /** The file that the application imports in place of the package. */
  index(exports: [name: string, Definition][]): GeneratedFile {
    const path = `${this.#placement.folder}/index${this.#dialect.ending}`;
    const bindings = exports.flatMap(([alias, definition]): Binding[] => {
      const { module, name } = definition;
      this.#keep(definition);
      const typeOnly = module.statements.every(({ names, isType }) => isType || !names.includes(name));
      return this.has(definition) ? [{ specifier: this.#specifier(path, module), name, alias, typeOnly }] : [];
    });
    const statements = printImports(bindings).map((statement) => statement.replace("import", "export"));
    return { path, text: `${bannerOf(path)}\n\n${statements.join("\n") || "export {};"}\n` };
  }

  /** The copy of the runtime. Every generated file must have been linked. */
  files(): GeneratedFile[] {
    return [...this.#kept].map(([module, kept]) => {
      const path = `${this.#placement.folder}/${module.path}${this.#dialect.ending}`;
      const texts = module.statements.flatMap((statement) =>
        kept.has(statement) ? `${statement.comment}${kept.get(statement)}` : [],
      );
      const imports = this.#importsFor(path, module.imports, namesUsedIn(texts.join("\n")), module);
      const directives = this.#dialect.ending === ".js" ? [] : module.directives;
      const head = [
        bannerOf(path),
        "// @ts-nocheck: a part of Everwire's runtime (MIT licence), which has its own compiler settings",
        ...directives,
      ];
      // Without an export list, a .d.ts exports even what is not marked so.
      const parts = [head.join("\n"), imports.join("\n"), ...texts, this.#dialect.ending === ".d.ts" && "export {};"];
      return { path, text: `${parts.filter(Boolean).join("\n\n")}\n` };
    });
  }

  #keep({ module, name }: Definition): void {
    for (const statement of module.statements) {
      // A statement that declares nothing is there for its effect.
      const isWanted = statement.names.includes(name) || (statement.names.length === 0 && this.#kept.has(module));
      const text = isWanted && !this.#kept.get(module)?.has(statement) && this.#dialect.translate(statement);
      if (!text) continue;
      this.#kept.set(module, (this.#kept.get(module) ?? new Map()).set(statement, text));
      const used = namesUsedIn(text);
      for (const own of module.statements.flatMap(({ names }) => names))
        if (used.has(own)) this.#keep({ module, name: own });
      this.#importsFor("", module.imports, used, module);
    }
  }

  /** The import statements for the names that are `used`, each from the module that declares it, which keeps it. */
  #importsFor(path: string, imports: Binding[], used: Set<string>, importer?: RuntimeModule): string[] {
    const bindings = imports.flatMap((binding): Binding[] => {
      if (!used.has(binding.alias) || (binding.typeOnly && this.#dialect.ending === ".js")) return [];
      const module = this.#source.find(binding.specifier, importer);
      if (!module) return [binding];
      const exports = this.#source.exportsOf(module);
      if (binding.name === "*") {
        for (const [name, definition] of exports) if (used.has(`${binding.alias}.${name}`)) this.#keep(definition);
        return this.#kept.has(module) ? [{ ...binding, specifier: this.#specifier(path, module) }] : [];
      }
      const definition = exports.get(binding.name);
      if (!definition) throw new Error(`${binding.specifier} does not export ${binding.name}.`);
      this.#keep(definition);
      return [{ ...binding, name: definition.name, specifier: this.#specifier(path, definition.module) }];
    });
    return printImports(bindings);
  }

  #specifier(fromFile: string, { path }: RuntimeModule): string {
    return relativePath(fromFile, `${this.#placement.folder}/${path}`) + this.#placement.extension;
  }
}

function printImports(bindings: Binding[]): string[] {
  return [...new Set(bindings.map(({ specifier }) => specifier))].flatMap((specifier) => {
    const own = bindings.filter((binding) => binding.specifier === specifier);
    const named = own.filter(({ name }) => name !== "*");
    const whole = own.filter(({ name }) => name === "*");
    return [
      ...whole.map(({ alias, typeOnly }) => `import ${typeOnly ? "type " : ""}* as ${alias} from ${quote(specifier)};`),
      ...(named.length > 0 ? [importStatement(specifier, named)] : []),
    ];
  });
}
