import { type Diagnostic, Diagnostics } from "../../model/index.js";
import type { SourceContext, SourceFile } from "../source.js";
import { Compiler, type ProtoResult } from "./compile.js";
import { type DescriptorSet, readDescriptorSet } from "./descriptor-set/index.js";

export { findBundled } from "./bundled/index.js";
export type { DescriptorSet };

/** Text and descriptor sets are linked as one, so a `.proto` file may import what a set holds. */
export function readProtoFiles(
  entries: SourceFile[],
  context: SourceContext,
  sets: DescriptorSet[] = [],
  withDescriptors = false,
): ProtoResult {
  const diagnostics = new Diagnostics();
  const compiler = new Compiler({ ...context, diagnostics });
  const wanted = entries.map((entry) => compiler.parse(entry));
  for (const { file, isImport } of sets.flatMap((set) => readDescriptorSet(set, diagnostics))) {
    const chosen = compiler.add(file);
    if (!isImport) wanted.push(chosen);
  }
  const result = compiler.compile(wanted, withDescriptors);
  for (const diagnostic of diagnostics.all.sort(byPlace)) context.diagnostics.all.push(diagnostic);
  return result;
}

/** Each stage finds its own errors, but people read a file from the top. */
function byPlace({ position: a }: Diagnostic, { position: b }: Diagnostic): number {
  if (!a || !b) return Number(!b) - Number(!a);
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
