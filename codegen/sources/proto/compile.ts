import type { Descriptors } from "../../model/index.js";
import type { SourceContext, SourceFile, SourceResult } from "../source.js";
import { findBundled } from "./bundled/index.js";
import { describeFiles } from "./descriptor-set/writer.js";
import { link } from "./link/index.js";
import { Symbols } from "./link/symbols.js";
import { followImports, type ImportResolver, isCanonical } from "./load.js";
import { lower } from "./lower/index.js";
import { wellKnownFiles } from "./lower/well-known.js";
import { checkFile } from "./rules/index.js";
import { parseFile } from "./syntax/file.js";
import type { FileNode, Import } from "./tree.js";

export interface ProtoResult extends SourceResult {
  descriptors?: Descriptors;
}

/** Takes a set of files through all stages: imports, linking, rules and lowering. */
export class Compiler {
  readonly #context: SourceContext;
  readonly #byLocation = new Map<string, FileNode>();
  readonly #byPath = new Map<string, FileNode>();

  constructor(context: SourceContext) {
    this.#context = context;
  }

  /** Parses a file, unless it has been reached before by any path. */
  parse(source: SourceFile): FileNode {
    const file = this.#byLocation.get(source.location) ?? parseFile(source, this.#context.diagnostics);
    this.#byLocation.set(source.location, file);
    this.add(file);
    return file;
  }

  /** Makes a file the one that imports of its path get, ahead of the import roots. The first of a path wins. */
  add(file: FileNode): FileNode {
    const first = this.#byPath.get(file.path) ?? file;
    this.#byPath.set(file.path, first);
    return first;
  }

  compile(entries: FileNode[], withDescriptors: boolean): ProtoResult {
    const { diagnostics } = this.#context;
    const symbols = new Symbols(diagnostics);
    const resolve: ImportResolver = (imported, from) =>
      this.#find(imported.name) ?? this.#reportMissing(imported, from);
    for (const file of entries) file.isEntry = true;
    const files = followImports(entries, resolve, diagnostics);
    link(files, symbols, diagnostics);
    for (const file of files) checkFile(file, diagnostics);
    if (symbols.get("google.protobuf.Any")) link(this.#missingWellKnownFiles(symbols), symbols, diagnostics);
    const result = lower(symbols);
    if (!withDescriptors || diagnostics.failed) return result;
    return { ...result, descriptors: describeFiles(files, symbols) };
  }

  #find(path: string): FileNode | undefined {
    const known = this.#byPath.get(path);
    if (known || !isCanonical(path)) return known;
    const source = this.#context.host.find(path) ?? findBundled(path);
    if (source) this.#byPath.set(path, this.parse(source));
    return this.#byPath.get(path);
  }

  #reportMissing({ name, position }: Import, from: FileNode): undefined {
    const sibling = from.path.replace(/[^/]*$/, () => name);
    let remedy = "Add the folder that this path starts from as an import root, with -I.";
    if (from.compiled) remedy = "Build the descriptor set with --include_imports, or add an import root with -I.";
    else if (!isCanonical(name))
      remedy = 'Write its path from an import root, with forward slashes and no "." or "..".';
    else if (this.#context.host.find(sibling)) remedy = `Paths start at an import root: write "${sibling}".`;
    this.#context.diagnostics.error(position, `The import ${JSON.stringify(name)} was not found.`, remedy);
    return undefined;
  }

  /** An Any may hold any well-known type, whether or not a file imports it. */
  #missingWellKnownFiles(symbols: Symbols): FileNode[] {
    return wellKnownFiles
      .flatMap((path) => findBundled(path) ?? [])
      .map((source) => parseFile(source, this.#context.diagnostics))
      .filter((file) => !file.messages.some(({ name }) => symbols.get(`google.protobuf.${name}`)));
  }
}
