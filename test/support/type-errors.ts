import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { repository, scratchFolder } from "./scratch.js";

/**
 * The compiler's complaints about `files`, one per line, under the strict flags that generated code promises.
 * `compiler` is the package to use: "typescript" or "typescript-5".
 */
export function typeErrors(files, compiler = "typescript") {
  const config = {
    extends: "../../tsconfig.json",
    compilerOptions: { noEmit: true, declaration: false, rootDir: "../..", allowImportingTsExtensions: true },
    include: ["."],
  };
  const folder = scratchFolder([...files, { path: "tsconfig.json", text: JSON.stringify(config) }]);
  try {
    const tsc = join(repository, "node_modules", compiler, "bin/tsc");
    const result = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 1e9,
    });
    const lines = `${result.stdout}${result.stderr}`.split("\n").filter(Boolean);
    return result.status === 0 || lines.length > 0 ? lines : [`tsc ended with ${result.status ?? result.signal}`];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
