import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { repository } from "./scratch.js";

export function buf(args, cwd) {
  const launcher = join(repository, "node_modules/@bufbuild/buf/bin/buf");
  const env = { ...process.env, BUF_CACHE_DIR: join(cwd, ".buf-cache") };
  const { status, stdout, stderr } = spawnSync(process.execPath, [launcher, ...args], { cwd, env });
  return { ok: status === 0, stdout, stderr: `${stderr}` };
}
