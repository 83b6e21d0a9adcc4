import type { SourceContext, SourceFile, SourceResult } from "../source.js";
import { Compiler } from "./compile.js";
import { type DescriptorSet, readDescriptorSet } from "./descriptor-set/index.js";

export { findBundled } from "./bundled/index.js";
export type { DescriptorSet };

/** Text and descriptor sets are linked as one, so a `.proto` file may import what a set holds. */
export function readProtoFiles(
  entries: SourceFile[],
  context: SourceContext,
  sets: DescriptorSet[] = [],
): SourceResult {
  const compiler = new Compiler(context);
  const wanted = entries.map((entry) => compiler.parse(entry));
  for (const { file, isImport } of sets.flatMap((set) => readDescriptorSet(set, context.diagnostics))) {
    const chosen = compiler.add(file);
    if (!isImport) wanted.push(chosen);
  }
  return compiler.compile(wanted);
}
