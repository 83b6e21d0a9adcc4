import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const cli = fileURLToPath(new URL("../cli/main.ts", import.meta.url));

/** Runs the `everwire` command of this checkout in `folder`. In a project of your own, that is `npx everwire`. */
export function everwire(
  folder: string | URL,
  ...args: string[]
): { status: number | null; output: string; stdout: string } {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", import.meta.resolve("tsx"), cli, ...args],
    {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      env: { ...(process.stdout.isTTY && process.stdout.hasColors() && { FORCE_COLOR: "1" }), ...process.env },
    },
  );
  return { status, output: stdout + stderr, stdout };
}
