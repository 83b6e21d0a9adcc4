import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// This sample is a project of its own. It is installed with the packed product, or the one at EVERWIRE_TARBALL.

const folder = new URL(".", import.meta.url);
const scratch = mkdtempSync(join(tmpdir(), "everwire-"));

function pack(): string {
  const options = { cwd: new URL("../..", folder), encoding: "utf8" } as const;
  const output = execFileSync("npm", ["pack", "--silent", "--pack-destination", scratch], options);
  return join(scratch, output.trim().split("\n").at(-1) as string);
}

try {
  const flags = ["--no-save", "--no-package-lock", "--no-audit", "--no-fund", "--loglevel=error"];
  execFileSync("npm", ["install", ...flags, process.env.EVERWIRE_TARBALL ?? pack()], { cwd: folder, stdio: "inherit" });
} finally {
  rmSync(scratch, { recursive: true });
}
execFileSync("npm", ["start", "--silent"], { cwd: folder, stdio: "inherit" });
