import type { SourceContext, SourceFile, SourceResult } from "../source.js";
import { Compiler } from "./compile.js";

export { findBundled } from "./bundled/index.js";

export function readProtoFiles(entries: SourceFile[], context: SourceContext): SourceResult {
  const compiler = new Compiler(context);
  return compiler.compile(entries.map((entry) => compiler.parse(entry)));
}
