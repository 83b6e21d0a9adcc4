import type { Output } from "../output.js";

/** Reports a schema file whose types would be written to one of `paths`. It is no fault until `--emit` asks for them. */
export function claimPaths({ schema, diagnostics }: Output, paths: string[], emit: string): void {
  const claimed = new Set(paths.map((path) => path.toLowerCase()));
  for (const { module, position } of schema.declarations) {
    if (!claimed.delete(module.toLowerCase())) continue;
    diagnostics.error(position, `This file and --emit ${emit} would both generate ${module}.ts.`, "Rename the file.");
  }
}
