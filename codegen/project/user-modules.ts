import { parseUserExport } from "../settings/type-changes.js";
import type { LoadContext, LoadedConfig } from "./load-config.js";
import { displayPath, resolvePath } from "./paths.js";

/** An import of `./money.js` may well stand for `money.ts`, and a bundler needs no ending at all. */
const endings = [".ts", ".mts", ".cts", ".tsx", ".js", ".mjs", ".cjs", ".jsx", ".d.ts", "/index.ts", "/index.js"];

/** It is no error, since a converter is often written after the types that it converts. */
export function noticeMissingModules({ config, folder }: LoadedConfig, { cwd, files, diagnostics }: LoadContext): void {
  for (const section of ["types", "fields"] as const) {
    for (const [name, settings] of Object.entries<{ convert?: unknown; hooks?: unknown }>(config[section] ?? {})) {
      for (const key of ["convert", "hooks"] as const) {
        const written = settings[key];
        if (typeof written !== "string" || !written.startsWith(".")) continue;
        const path = resolvePath(folder, parseUserExport(written).module);
        const stem = path.replace(/\.[cm]?[jt]sx?$/, "");
        if (endings.some((ending) => files.kindOf(stem + ending) === "file")) continue;
        diagnostics.notice(
          config.positionOf?.([section, name, key]),
          `There is no module at ${displayPath(cwd, path)}, and the generated code imports it.`,
          "Write it, or correct the path, which starts from the folder of the config.",
        );
      }
    }
  }
}
