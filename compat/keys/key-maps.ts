import { existsSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { Catalog, type Declaration, Diagnostics } from "../../codegen/model/index.js";
import type { Project } from "../../codegen/project/index.js";
import { relativePath } from "../../codegen/project/paths.js";
import { findKeyedType, type KeyMapFile, loadKeyMaps } from "../../codegen/sources/keymap/index.js";
import { languageOf } from "../../codegen/sources/source.js";
import type { Assignment, Keyed } from "./assign-keys.js";
import type { Additions } from "./edit-key-map.js";

/** The JSON Schemas that were named, as paths. */
export function schemaFilesOf({ entries }: Project, cwd: string): string[] {
  return entries.filter(({ path }) => languageOf(path) === "json-schema").map(({ location }) => resolve(cwd, location));
}

/** `order.schema.json` keeps its keys in `order.keymap.json` beside it, unless that is inside a package. */
export function keyMapFor(schemaFile: string, { folder }: Project): string {
  const home = schemaFile.split(sep).includes("node_modules") ? folder : dirname(schemaFile);
  const stem = join(home, basename(schemaFile).replace(/(\.schema)?\.[^.]+$/i, ".keymap"));
  return ["json", "jsonc", "yaml", "yml"].map((ending) => `${stem}.${ending}`).find(existsSync) ?? `${stem}.json`;
}

/** Knows where the keys of each type are, or belong. */
export class KeyMaps {
  readonly #files: KeyMapFile[];
  readonly #project: Project;
  /** Where the locations of files start from. */
  readonly #cwd: string;
  readonly #entries = new Map<Declaration | undefined, { file: KeyMapFile; name: string }>();

  constructor(project: Project, cwd: string) {
    this.#cwd = cwd;
    this.#project = project;
    this.#files = loadKeyMaps(project.entries, { host: project.host, diagnostics: new Diagnostics() }).files;
    for (const file of this.#files) {
      for (const name of Object.keys(file.content.keys ?? {})) {
        this.#entries.set(findKeyedType(name, file, project.schema.declarations), { file, name });
      }
    }
  }

  /** A type's keys as written, also those of the members that it no longer has. */
  keysOf(declaration: Keyed): [member: string, key: number][] {
    const entry = this.#entries.get(declaration);
    return entry ? Object.entries(entry.file.content.keys?.[entry.name] ?? {}) : [];
  }

  fileAt(path: string): KeyMapFile | undefined {
    return this.#files.find(({ source }) => resolve(this.#cwd, source.location) === path);
  }

  /** What each key map gains, by its path. */
  additions(assignments: Map<Keyed, Assignment>): Map<string, Additions> {
    const all = new Map<string, Additions>();
    const homes = this.#homes();
    for (const [declaration, keys] of assignments) {
      const entry = this.#entries.get(declaration);
      const ownFile = resolve(this.#cwd, declaration.position.file);
      const home = homes.get(declaration.id) ?? ownFile;
      const path = entry ? resolve(this.#cwd, entry.file.source.location) : keyMapFor(home, this.#project);
      const additions: Additions = all.get(path) ?? { imports: [], keys: new Map() };
      all.set(path, additions);
      additions.keys.set(entry?.name ?? this.#nameOf(declaration, home === ownFile), keys);
      const isImported = this.fileAt(path)?.imports.some(({ location }) => resolve(this.#cwd, location) === home);
      const written = relativePath(dirname(path), home).replace(/^(?!\.\.\/)/, "./");
      if (!entry && !isImported && home === ownFile && !additions.imports.includes(written))
        additions.imports.push(written);
    }
    return all;
  }

  /** A file that is only referred to may be somebody else's, so its types go with the first input that needs them. */
  #homes(): Map<string, string> {
    const { schema } = this.#project;
    const catalog = Catalog.of(schema);
    const homes = new Map<string, string>();
    for (const { id, position } of schema.declarations.filter(({ imported }) => !imported)) {
      for (const other of catalog.reachable([id])) {
        if (catalog.get(other).imported && !homes.has(other)) homes.set(other, resolve(this.#cwd, position.file));
      }
    }
    return homes;
  }

  /** An id changes with the import root, so it is only used where the name could mean another type. */
  #nameOf({ id, fullName }: Keyed, isInSight: boolean): string {
    return isInSight || Catalog.of(this.#project.schema).find(fullName).length === 1 ? fullName : id;
  }
}
