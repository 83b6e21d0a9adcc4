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
  /** Each file on the stack, with its depth. */
  const open = new Map<FileNode, number>();
  for (const root of roots) {
    const stack = finished.has(root) ? [] : [{ file: root, next: 0 }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      open.set(top.file, stack.length - 1);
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
      const depth = open.get(target);
      if (depth !== undefined) reportCycle(imported, stack, depth, diagnostics);
      else if (!finished.has(target)) stack.push({ file: target, next: 0 });
    }
  }
  return [...finished];
}

function reportCycle(
  { name, position }: Import,
  stack: { file: FileNode }[],
  start: number,
  diagnostics: Diagnostics,
): void {
  const paths = (from: number, to?: number) => stack.slice(from, to).map(({ file }) => file.path);
  const shown =
    stack.length - start > 9 ? [...paths(start, start + 5), "...", ...paths(-3), name] : [...paths(start), name];
  const remedy = "Move the types that these files share to a file of their own.";
  diagnostics.error(position, `Imports form a cycle: ${shown.join(" -> ")}.`, remedy);
}

/** Whether a path has one spelling only, and stays below its import root. */
export function isCanonical(path: string): boolean {
  return !/[\\\0]/.test(path) && path.split("/").every((part) => part !== "" && part !== "." && part !== "..");
}
