import type { Diagnostics } from "../../../model/index.js";
import { didYouMean } from "../../document/nearest-name.js";
import type { FileNode, Import, NodeOf, Reference } from "../tree.js";
import { type Definition, describeKind, packagesOf, qualify, type Symbols } from "./symbols.js";

/** What a name is written as: a field's type, the message of a method or an `extend`, or an option. */
export type Role = "type" | "message" | "option";

const wanted = {
  type: { kinds: ["message", "enum"], noun: "a message or an enum" },
  message: { kinds: ["message"], noun: "a message" },
  option: { kinds: ["field"], noun: "an extension" },
} as const;

const mostGuesses = 10;

type Target<R extends Role> = NodeOf<(typeof wanted)[R]["kinds"][number]>;

interface Sight {
  files: Set<FileNode>;
  packages: Set<string>;
}

/** Finds what names mean in one file, by protoc's rules. */
export class Resolver {
  readonly symbols: Symbols;
  readonly #file: FileNode;
  readonly #diagnostics: Diagnostics;
  readonly #ofTypes: Sight;
  readonly #ofOptions: Sight;
  readonly #reported = new Set<string>();

  constructor(file: FileNode, symbols: Symbols, diagnostics: Diagnostics) {
    this.symbols = symbols;
    this.#file = file;
    this.#diagnostics = diagnostics;
    const plainImports = file.imports.filter(({ modifier }) => modifier !== "option");
    this.#ofTypes = sightOf(file, plainImports);
    this.#ofOptions = plainImports.length === file.imports.length ? this.#ofTypes : sightOf(file, file.imports);
  }

  /** What `reference` means inside `scope`, a full name. If it is nothing that fits the role, that is reported. */
  resolve<R extends Role>(reference: Reference<unknown>, scope: string, role: R): Target<R> | undefined {
    const found = this.find(reference.name, scope, role);
    const { kinds, noun } = wanted[role];
    if (found && (kinds as readonly string[]).includes(found.kind)) return found as Target<R>;
    if (found) {
      const message = `"${reference.name}" is ${describeKind(found)}, not ${noun}.`;
      this.#diagnostics.error(reference.position, message, `Name ${noun}, by its full name if need be.`);
    } else {
      this.#reportMissing(reference, scope, role);
    }
    return undefined;
  }

  find(name: string, scope: string, role: Role): Definition | undefined {
    const sight = role === "option" ? this.#ofOptions : this.#ofTypes;
    const visible = (fullName: string) => {
      const found = this.symbols.get(fullName);
      const isSeen = found?.kind === "package" ? sight.packages.has(fullName) : found && sight.files.has(found.file);
      return isSeen ? found : undefined;
    };
    return visible(fullNameFor(name, scope, role, visible));
  }

  #reportMissing({ name, position }: Reference<unknown>, scope: string, role: Role): void {
    const lastPart = name.slice(name.lastIndexOf(".") + 1);
    if ([...this.#ofOptions.files].some(({ skipped }) => skipped.has(lastPart))) return;
    const lacksImport = this.#file.imports.some(({ target }) => !target);
    if (lacksImport && this.#reported.has(name)) return;
    this.#reported.add(name);
    const subject = role === "option" ? `The option "(${name})"` : `"${name}"`;
    this.#diagnostics.error(position, `${subject} is not defined.`, this.#remedy(name, scope, role));
  }

  #remedy(name: string, scope: string, role: Role): string {
    const anywhere = (fullName: string) => this.symbols.get(fullName);
    const meant = fullNameFor(name, scope, role, anywhere);
    const unseen = anywhere(meant);
    if (unseen && unseen.kind !== "package" && !this.#ofTypes.files.has(unseen.file)) {
      const path = JSON.stringify(unseen.file.path);
      if (this.#ofOptions.files.has(unseen.file)) return `"import option" brings only options: write import ${path};`;
      return `It is in a file that this one does not import: add import ${path};`;
    }
    if (meant !== name && !name.startsWith(".")) {
      return `The innermost scope wins, so it was read as "${meant}". Write its full name, after a dot.`;
    }
    return this.#nearest(name, role) ?? "Check its spelling, and import the file that defines it.";
  }

  /** Each guess goes through all the symbols, so a file with many faults gets only a few. */
  #nearest(name: string, role: Role): string | undefined {
    if (this.#reported.size > mostGuesses) return undefined;
    const kinds: readonly string[] = wanted[role].kinds;
    const depth = name.split(".").length;
    const names = [...this.symbols.all()]
      .filter(({ kind, file }) => kinds.includes(kind) && this.#ofTypes.files.has(file))
      .map(({ fullName }) => fullName.split(".").slice(-depth).join("."));
    return didYouMean(
      name,
      names.filter((candidate) => candidate !== name),
    );
  }
}

/**
 * Searches from the innermost scope outward for the first part of a name. The rest of the name must then be inside
 * that match: the search does not go on.
 */
function fullNameFor(name: string, scope: string, role: Role, get: (name: string) => Definition | undefined): string {
  if (name.startsWith(".")) return name.slice(1);
  const dot = name.indexOf(".");
  const first = dot < 0 ? name : name.slice(0, dot);
  for (let outer = scope; outer; outer = outer.slice(0, Math.max(outer.lastIndexOf("."), 0))) {
    const kind = get(qualify(outer, first))?.kind;
    if (!kind) continue;
    const isType = kind === "message" || kind === "enum";
    const fits = dot < 0 ? isType || role !== "type" : isType || kind === "package" || kind === "service";
    if (fits) return qualify(outer, name);
  }
  return name;
}

/** A file sees itself, its imports, and whatever those import publicly. */
function sightOf(file: FileNode, imports: Import[]): Sight {
  const files = new Set(imports.flatMap(({ target }) => target ?? []));
  for (const { imports } of files) {
    for (const { modifier, target } of imports) if (modifier === "public" && target) files.add(target);
  }
  files.add(file);
  return { files, packages: new Set([...files].flatMap(packagesOf)) };
}
