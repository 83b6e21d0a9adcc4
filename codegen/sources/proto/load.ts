import type { Diagnostics } from "../../model/index.js";
import type { FileNode, Import } from "./tree.js";

/** Gives the file that an import names, and the same node each time. It reports an import that it cannot find. */
export type ImportResolver = (imported: Import, from: FileNode) => FileNode | undefined;

/**
 * Binds imports to files, and lists the files that `roots` need, each after its imports. The walk keeps its own stack,
 * so a chain of any length fits.
 */
export function followImports(roots: FileNode[], resolve: ImportResolver, diagnostics: Diagnostics): FileNode[] {
  const finished = new Set<FileNode>();
  const open = new Set<FileNode>();
  for (const root of roots) {
    const stack = finished.has(root) ? [] : [{ file: root, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      open.add(top.file);
      const imported = top.file.imports[top.next++];
      if (!imported) {
        open.delete(top.file);
        finished.add(top.file);
        stack.pop();
        continue;
      }
      const target = resolve(imported, top.file);
      if (!target) continue;
      imported.target = target;
      if (open.has(target)) reportCycle(imported, [...open].slice([...open].indexOf(target)), diagnostics);
      else if (!finished.has(target)) stack.push({ file: target, next: 0 });
    }
  }
  return [...finished];
}

function reportCycle({ name, position }: Import, cycle: FileNode[], diagnostics: Diagnostics): void {
  const paths = [...cycle.map(({ path }) => path), name];
  const shown = paths.length > 10 ? [...paths.slice(0, 5), "...", ...paths.slice(-4)] : paths;
  const remedy = "Move the types that these files share to a file of their own.";
  diagnostics.error(position, `Imports form a cycle: ${shown.join(" -> ")}.`, remedy);
}

/** Whether a path has one spelling only, and stays below its import root. */
export function isCanonical(path: string): boolean {
  return !/[\\\0]/.test(path) && path.split("/").every((part) => part !== "" && part !== "." && part !== "..");
}
