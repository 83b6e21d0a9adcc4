import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** The size of `entry` with all that it imports, minified for a browser and gzipped. */
export function bundleSize(entry: string, folder: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: entry, resolveDir: folder },
    bundle: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    // The repository's own would turn "everwire" into its sources.
    tsconfigRaw: {},
  });
  return gzipSync(outputFiles[0]?.contents as Uint8Array, { level: 9 }).length;
}
