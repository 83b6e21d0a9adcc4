import type { Declaration, Type } from "../../model/index.js";
import { didYouMean } from "../document/index.js";
import type { KeyMapFile } from "./load.js";
import type { Place } from "./place.js";
import { builtInNames, parseType } from "./type-syntax.js";

/** Declarations by every name that they may be called. */
export class TypeIndex {
  readonly all: Declaration[];
  readonly #byFullName = new Map<string, Declaration[]>();
  readonly #byShortName = new Map<string, Declaration[]>();

  constructor(declarations: Declaration[]) {
    this.all = declarations;
    const add = (index: Map<string, Declaration[]>, name: string, declaration: Declaration): void => {
      if (!index.get(name)?.push(declaration)) index.set(name, [declaration]);
    };
    for (const declaration of declarations) {
      const { id, fullName, name } = declaration;
      for (const full of new Set([id, fullName])) add(this.#byFullName, full, declaration);
      add(this.#byShortName, name.replaceAll("_", "."), declaration);
    }
  }

  /** What `name` may mean in `file`: a name in its package or one around it, else a name without its package. */
  find(name: string, file: KeyMapFile, among: (declaration: Declaration) => boolean): Declaration[] {
    const segments = file.content.package?.split(".") ?? [];
    const fullNames = name.startsWith(".")
      ? [name.slice(1)]
      : [...segments.map((_, index) => [...segments.slice(0, segments.length - index), name].join(".")), name];
    const candidates = [...fullNames.map((full) => this.#byFullName.get(full)), this.#byShortName.get(name)];
    const found = candidates.map((list) => list?.filter(among) ?? []).find((list) => list.length > 0) ?? [];
    // One id that is declared twice is reported where it is declared.
    return [...new Map(found.map((declaration) => [declaration.id, declaration])).values()];
  }
}

/** The types that one key map sees: its own, and those of the files that it imports. */
export class Scope {
  readonly #index: TypeIndex;
  readonly #file: KeyMapFile;
  readonly #visible: Set<string>;

  constructor(index: TypeIndex, file: KeyMapFile) {
    this.#index = index;
    this.#file = file;
    this.#visible = new Set([file.source, ...file.imports].map(({ location }) => location));
  }

  /** What `name` may mean. Types that are out of sight count only if none in sight fits. */
  candidates(name: string): Declaration[] {
    const own = ({ position }: Declaration): boolean => position.file === this.#file.source.location;
    const tiers = [own, (declaration: Declaration) => this.#sees(declaration), () => true];
    for (const among of tiers) {
      const found = this.#index.find(name, this.#file, among);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** The type that `text` spells, or undefined once its faults are reported. */
  typeOf(text: string, place: Place): Type | undefined {
    return parseType(text, place, (name) => this.#resolve(name, place));
  }

  /** The type that a name under `keys` means. One that is gone is no error: its entry keeps its keys out of use. */
  keyedType(name: string, place: Place): Declaration | undefined {
    const found = this.candidates(name);
    if (found.length > 1) return place.nameError(...ambiguity(name, found));
    if (found.length === 0 && !this.#file.lacksImport) {
      const names = this.#index.all.map(({ fullName }) => fullName);
      const remedy = didYouMean(name, names) ?? 'Add its schema to "imports", unless the type is gone.';
      place.notice(`No schema declares ${JSON.stringify(name)}, so its keys are not used.`, remedy);
    }
    return found[0];
  }

  #resolve(name: string, place: Place): Declaration | undefined {
    const found = this.candidates(name);
    const [first] = found;
    if (first && this.#sees(first)) return found.length === 1 ? first : place.valueError(...ambiguity(name, found));
    // An import that failed may well declare it.
    if (this.#file.lacksImport) return undefined;
    if (first) {
      const message = `${name} is declared in ${first.position.file}, which is not imported.`;
      return place.valueError(message, 'Add that file to "imports".');
    }
    const inSight = this.#index.all.filter((declaration) => this.#sees(declaration));
    const known = [...builtInNames, ...inSight.flatMap((type) => [type.name, type.fullName])];
    const remedy = familiarNames.get(name) ?? didYouMean(name, known) ?? "Declare it, or import the file that does.";
    return place.valueError(`Unknown type ${JSON.stringify(name)}.`, remedy);
  }

  #sees({ position }: Declaration): boolean {
    return this.#visible.has(position.file);
  }
}

function ambiguity(name: string, found: Declaration[]): [message: string, remedy: string] {
  const ids = found.map(({ id }) => JSON.stringify(id));
  return [`${name} could be any of ${ids.length} types.`, `Write one of ${ids.join(", ")}.`];
}

/** What C# and TypeScript call the built-in types. */
const familiarNames = new Map(
  Object.entries({
    int: "int32",
    integer: "int32",
    long: "int64",
    short: "int16",
    byte: "uint8",
    uint: "uint32",
    ulong: "uint64",
    number: "double",
    boolean: "bool",
    object: "any",
    Guid: "uuid",
    Date: "timestamp",
    DateTime: "timestamp",
    TimeSpan: "duration",
  }).map(([familiar, name]) => [familiar, `Did you mean "${name}"?`]),
);
