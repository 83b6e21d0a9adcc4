import { createRequire } from "node:module";
import { join } from "node:path";
import {
  allTypesOf,
  Catalog,
  type Declaration,
  type Format,
  type Schema,
  type UserExport,
  withoutUserCode,
} from "../../../codegen/model/index.js";
import { resolvePath } from "../../../codegen/project/paths.js";
import type { Codec } from "../../../src/index.js";
import { type Exports, runtimeModule } from "../../load-modules.js";
import { loadCodec } from "../../payloads/load-codec.js";
import { importModule } from "./import-module.js";

/** The codecs as the application has them, which may refuse what the wire allows: an int64 as a number, a converter. */
export class ApplicationCodecs {
  readonly #catalog: Catalog;
  readonly #modules: Map<string, Exports>;

  /** Imports the converters and hooks that the types `ids` need. Their paths start from `folder`. */
  static async load(schema: Schema, ids: string[], folder: string): Promise<ApplicationCodecs> {
    const copy = structuredClone(schema);
    const catalog = Catalog.of(copy);
    const modules = new Map<string, Exports>();
    for (const used of new Set([...catalog.reachable(ids)].flatMap((id) => userExportsOf(catalog.get(id))))) {
      const { module } = used;
      if (runtimeModule(module)) continue;
      // Generated code imports a name that is not relative as it stands.
      used.module = `user:${module}`;
      const path = module.startsWith(".") ? resolvePath(folder, module) : findPackage(folder, module);
      modules.set(used.module, { __esModule: true, ...(await importModule(path, module)) });
    }
    return new ApplicationCodecs(copy, modules);
  }

  /** Without `modules`, converters and hooks do not run. */
  constructor(schema: Schema, modules?: Map<string, Exports>) {
    this.#catalog = Catalog.of(modules ? schema : withoutUserCode(schema));
    this.#modules = modules ?? new Map();
  }

  /** Undefined if it is the same as the codec from wire to wire. */
  codec(id: string, format: Format): Codec<unknown> | undefined {
    const catalog = this.#catalog;
    const differs = (declaration: Declaration): boolean =>
      userExportsOf(declaration).length > 0 || allTypesOf(declaration).some((type) => "representation" in type);
    if (![...catalog.reachable([id])].some((each) => differs(catalog.get(each)))) return undefined;
    return loadCodec(catalog, id, format, this.#modules);
  }
}

function userExportsOf(declaration: Declaration): UserExport[] {
  const converters = allTypesOf(declaration).flatMap((type) => (type.kind === "converted" ? type.converter : []));
  return declaration.hooks ? [declaration.hooks, ...converters] : converters;
}

function findPackage(folder: string, name: string): string {
  try {
    return createRequire(join(folder, "package.json")).resolve(name);
  } catch {
    return name;
  }
}
