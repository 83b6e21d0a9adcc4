import {
  type Declaration,
  type Diagnostics,
  describePosition,
  formats,
  requestedOutputs,
  type Schema,
} from "../model/index.js";
import { readDescriptorImage } from "./descriptor-image.js";
import { readJsonSchemas } from "./json-schema/index.js";
import { loadKeyMaps, lowerKeyMaps } from "./keymap/index.js";
import { type DescriptorSet, readProtoFiles } from "./proto/index.js";
import { settleKeys } from "./settle-keys.js";
import { type Language, languageOf, type SourceContext, type SourceFile, type SourceResult } from "./source.js";

export interface SchemaInput extends Omit<SourceContext, "diagnostics"> {
  entries: SourceFile[];
  descriptorSets?: DescriptorSet[] | undefined;
  /** Keeps all of an imported file, so that runs over parts of one tree agree on the files that they share. */
  wholeModules?: boolean;
  withDescriptors?: boolean | undefined;
}

/** Reads every source into one schema, with no settings applied. */
export function readSchema(input: SchemaInput, diagnostics: Diagnostics): Schema {
  const { host, named, impliedTypes } = input;
  const context = { host, diagnostics, named, impliedTypes };
  const descriptorSets = [...(input.descriptorSets ?? [])];
  const entries = input.entries.filter((entry) => {
    const image = languageOf(entry.path) === "json-schema" && readDescriptorImage(entry, diagnostics);
    if (image) descriptorSets.push(image);
    return !image;
  });
  const keyMaps = loadKeyMaps(entries, context);
  const filesIn = (language: Language, files: SourceFile[]): SourceFile[] =>
    files.filter(({ path }) => languageOf(path) === language);
  const protoFiles = filesIn("proto", [...entries, ...keyMaps.imported]);
  const protos = readProtoFiles(protoFiles, context, descriptorSets, input.withDescriptors);
  const results: SourceResult[] = [
    protos,
    readJsonSchemas(
      filesIn("json-schema", entries),
      context,
      filesIn("json-schema", keyMaps.imported),
      protos.declarations,
    ),
  ];
  const foreign = results.flatMap((result) => result.declarations);
  const declarations = [...foreign, ...lowerKeyMaps(keyMaps.files, foreign, diagnostics)];
  const imported = new Set(keyMaps.imported.map(({ location }) => location));
  for (const declaration of declarations) if (imported.has(declaration.position.file)) declaration.imported = true;
  settleKeys(declarations, diagnostics);
  checkNames(declarations, diagnostics);
  const operations = results.flatMap((result) => result.operations ?? []);
  const unread = results.flatMap((result) => result.unread ?? []);
  return {
    declarations,
    services: results.flatMap(({ services }) => services ?? []).filter(({ position }) => !imported.has(position.file)),
    documents: results.flatMap(({ documents }) => documents ?? []),
    contracts: [],
    views: [],
    ...(protos.descriptors && { descriptors: protos.descriptors }),
    ...(operations.length > 0 && { operations }),
    ...(unread.length > 0 && { unread }),
  };
}

/** A file such as `a.rpc.proto` is in the way only when that output is asked for, and its emitter says so. */
const outputSuffixes = [...formats, ...requestedOutputs.filter((name) => name !== "rpc" && name !== "descriptors")];

/** Each source keeps its own names apart; these are the clashes between files and between languages. */
function checkNames(declarations: Declaration[], diagnostics: Diagnostics): void {
  const owners = new Map<string, Declaration>();
  const modules = new Map(declarations.map((declaration) => [declaration.module, declaration]));
  for (const declaration of declarations) {
    const keys = [`id ${declaration.id}`, `name ${declaration.name} ${declaration.module}`];
    const other = keys.map((key) => owners.get(key)).find(Boolean);
    if (other) {
      const message = `${declaration.fullName} is also declared at ${describePosition(other.position)}.`;
      diagnostics.error(declaration.position, message, "Rename one of the types, or one of the files.");
    }
    for (const key of keys) owners.set(key, other ?? declaration);
  }
  for (const [module, { position }] of modules) {
    const other = outputSuffixes.map((suffix) => modules.get(`${module}.${suffix}`)).find(Boolean);
    if (other) {
      const message = `This file and ${position.file} would both generate ${other.module}.ts.`;
      diagnostics.error(other.position, message, "Rename one of them.");
    }
  }
}
