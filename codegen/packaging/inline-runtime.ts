import type { GeneratedFile } from "../emit/output.js";
import { type Dialect, Linker } from "./linker.js";
import { type RuntimeModule, RuntimeSource } from "./runtime-source.js";

export const typeScript: Dialect = { ending: ".ts", translate: ({ text }) => text };

/** The files with their own copy of the part of the runtime that they use. A file is in the first dialect that fits. */
export function inlineRuntime(files: GeneratedFile[], dialects: Dialect[], extension: string): GeneratedFile[] {
  const source = new RuntimeSource();
  let folder = "everwire-runtime";
  while (files.some(({ path }) => path.toLowerCase().startsWith(`${folder}/`))) folder += "_";
  const linkers = dialects.map((dialect) => new Linker(source, dialect, { folder, extension }));
  const linked = files.map((file) =>
    (linkers[dialects.findIndex(({ ending }) => file.path.endsWith(ending))] as Linker).link(file),
  );
  const publicExports = [...source.exportsOf(source.find("everwire") as RuntimeModule)];
  const used = publicExports.filter(([, definition]) => linkers.some((linker) => linker.has(definition)));
  const runtime = linkers.flatMap((linker) => [linker.index(used), ...linker.files()]);
  return [...linked, ...runtime].sort((left, right) => (left.path < right.path ? -1 : 1));
}
