import type { Config } from "./config/index.js";
import { emitConsumers } from "./consumers/index.js";
import { emitOutput } from "./emit/emit-files.js";
import type { GeneratedFile } from "./emit/output.js";
import { type Declaration, type Diagnostics, keepReachable, type Schema } from "./model/index.js";
import { applySettings } from "./settings/index.js";
import { resolveRegistries } from "./settings/registries.js";
import { readSchema, type SchemaInput } from "./sources/read-schema.js";

/** Sources and config to the model. Throws a SchemaError with every problem of the first stage that has any. */
export function buildSchema(input: SchemaInput, config: Config, diagnostics: Diagnostics): Schema {
  const read = readSchema(
    { ...input, impliedTypes: config.impliedTypes, withDescriptors: config.emit?.includes("descriptors") },
    diagnostics,
  );
  diagnostics.throwIfFailed();
  const schema = applySettings(read, config, diagnostics);
  diagnostics.throwIfFailed();
  // With `roots`, the settings have already kept just what is wanted.
  if (config.roots?.length) return schema;
  return input.wholeModules ? withoutUnusedModules(schema) : withoutUnusedImports(schema);
}

/** The model to TypeScript. `projectPath` leads from the output folder to the folder of the config. */
export function generate(
  schema: Schema,
  config: Config,
  diagnostics: Diagnostics,
  projectPath = "..",
): GeneratedFile[] {
  const { formats, emit = [], importExtension = "js", assertFormats, optimize } = config;
  const registries = resolveRegistries(schema, config, diagnostics);
  diagnostics.throwIfFailed();
  const dotnetRanges = config.readers === "dotnet";
  const options = { formats, emit, importExtension, assertFormats, dotnetRanges, optimize, registries, projectPath };
  const output = emitOutput(schema, options, diagnostics);
  return [...output.files(), ...emitConsumers(output, config)];
}

function withoutUnusedModules(schema: Schema): Schema {
  const used = withoutUnusedImports(schema);
  const modules = new Set(used.declarations.map(({ module }) => module));
  const isKept = ({ module }: Declaration): boolean => modules.has(module);
  if (schema.declarations.filter(isKept).length === used.declarations.length) return used;
  const asRoot = ({ imported: _, ...declaration }: Declaration): Declaration => declaration;
  const declarations = schema.declarations.map((declaration) =>
    isKept(declaration) ? asRoot(declaration) : declaration,
  );
  return withoutUnusedModules({ ...schema, declarations });
}

function withoutUnusedImports(schema: Schema): Schema {
  const roots = [
    ...schema.declarations.filter(({ imported }) => !imported).map(({ id }) => id),
    ...schema.services.flatMap(({ methods }) => methods.flatMap(({ input, output }) => [input, output])),
    ...schema.contracts.flatMap(({ versions }) => versions.map(({ type }) => type)),
  ];
  const used = keepReachable(schema, roots);
  if (!used.declarations.some(({ id }) => id === "google.protobuf.Any")) return used;
  // An Any may hold any well-known type, and the registry should resolve those with no set-up.
  const wellKnown = schema.declarations.filter(({ module }) =>
    /^google\/protobuf\/(timestamp|duration|wrappers|struct|field_mask|empty)$/.test(module),
  );
  return keepReachable(schema, [...roots, ...wellKnown.map(({ id }) => id)]);
}
