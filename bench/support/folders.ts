import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";

export const repository = fileURLToPath(new URL("../..", import.meta.url));

export const sharedPath = (path: string): string => join(repository, "../shared/bench", path);
export const ownSchemas = join(repository, "bench/schemas");
export const packagePath = (path: string): string => join(repository, "node_modules", path);

export function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Writes TypeScript as JavaScript, so that plain Node.js of any version runs it. */
export function writeStripped(path: string, text: string): void {
  write(path.replace(/\.ts$/, ".js"), transformSync(text, { loader: "ts", target: "es2023" }).code);
}

export function stripFolder(from: string, to: string): void {
  for (const path of readdirSync(from, { recursive: true, encoding: "utf8" })) {
    if (path.endsWith(".ts")) writeStripped(join(to, path), readFileSync(join(from, path), "utf8"));
  }
}

/** Runs `use` in a project that has today's runtime installed as `everwire`, and finds the peers above it. */
export async function inProject<Result>(use: (folder: string) => Result | Promise<Result>): Promise<Result> {
  const folder = join(repository, ".scratch", `project-${process.pid}`);
  write(join(folder, "package.json"), '{ "type": "module" }');
  write(join(folder, "node_modules/everwire/package.json"), readFileSync(join(repository, "package.json")));
  stripFolder(join(repository, "src"), join(folder, "node_modules/everwire/dist/src"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
