import { FormatCode } from "../../codegen/emit/codec/index.js";
import { emitFiles } from "../../codegen/emit/emit-files.js";
import { type Catalog, Diagnostics, type Format } from "../../codegen/model/index.js";
import type { Codec } from "../../src/index.js";
import { type Exports, loadModules } from "../load-modules.js";

/** Generates the codec of the type `id` in memory. `modules` has the converters and hooks that it imports. */
export function loadCodec(
  catalog: Catalog,
  id: string,
  format: Format,
  modules?: Map<string, Exports>,
): Codec<unknown> {
  const only = catalog.reachable([id]);
  const options = { formats: [format], only, emit: [], importExtension: "js", projectPath: ".." } as const;
  const load = loadModules(emitFiles(catalog.schema, options, new Diagnostics()), (name) => modules?.get(name));
  const declaration = catalog.get(id);
  const exports = Object.values(load(new FormatCode(format).path(declaration))) as Partial<Codec<unknown>>[];
  return exports.find(({ typeName }) => typeName === declaration.fullName) as Codec<unknown>;
}
