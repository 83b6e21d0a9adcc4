import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { repository, writeFiles } from "./scratch.js";

const home = join(repository, "node_modules/protoc");
const assets = JSON.parse(readFileSync(join(home, "assets.json"), "utf8"));
const { executable } = assets.find(({ arch, platform }) => arch === process.arch && platform === process.platform);

/** The import root of protoc's own `google/protobuf/*.proto`. */
export const protocInclude = join(home, "include");

/** Runs the binary itself, as the package's launcher would cost a Node.js start each time. */
export function protoc(args, options = {}) {
  const result = spawnSync(join(home, "bin", executable), args, { maxBuffer: 1e9, ...options });
  if (result.error) throw result.error;
  return {
    ok: result.status === 0,
    crashed: result.signal !== null,
    stdout: result.stdout,
    stderr: `${result.stderr}`,
  };
}

/** Calls `use` with a short-lived folder that holds `sources`, which are texts by path. */
export function inFolder(sources, use) {
  const folder = mkdtempSync(join(tmpdir(), "everwire-"));
  try {
    writeFiles(
      folder,
      Object.entries(sources).map(([path, text]) => ({ path, text })),
    );
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** protoc's verdict on `entries` below `root` and, if it takes them, their FileDescriptorSet with all imports. */
export function descriptorSetOf(root, entries, flags = []) {
  return inFolder({}, (folder) => {
    const out = join(folder, "set.binpb");
    const result = protoc(["-I.", "--include_imports", `-o${out}`, ...flags, ...entries], { cwd: root });
    return { ...result, bytes: result.ok ? readFileSync(out) : undefined };
  });
}

export function compileWithProtoc(sources, entries = ["a.proto"], flags = []) {
  return inFolder(sources, (folder) => descriptorSetOf(folder, entries, flags));
}
