import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, inject } from "vitest";
import { repository, writeFiles } from "./scratch.js";

// The product as its users get it: packed, and installed into a project outside this repository.

/** What `npm run` adds would let a user's project reach this repository's packages. */
export const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_)|^NODE_(PATH|ENV)$|^VITEST/.test(name)),
  ),
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(":"),
  npm_config_prefer_offline: "true",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  NEXT_TELEMETRY_DISABLED: "1",
};

export function attempt(cwd, command, ...words) {
  return new Promise((resolve) => {
    execFile(command, words, { cwd, env, maxBuffer: 1e8 }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? error?.signal ?? 0, stdout, stderr }),
    );
  });
}

/** The standard output of a command that must succeed. */
export async function run(cwd, command, ...words) {
  const { status, stdout, stderr } = await attempt(cwd, command, ...words);
  expect(status, `${command} ${words.join(" ")}\n${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/**
 * `source` is the work tree as a git repository of its own, so that uncommitted work is tested too and dist/ is left
 * alone. `tarball` is packed from it. The first test file to ask makes both, and the others wait for it.
 */
export async function packed() {
  const source = join(inject("runFolder"), "source");
  const outcome = join(inject("runFolder"), "packed.json");
  // With `recursive`, only the caller that made the folder is given its path.
  if (mkdirSync(source, { recursive: true })) {
    const result = await pack(source).catch(({ message }) => ({ failure: message }));
    writeFileSync(outcome, JSON.stringify(result));
  }
  while (!existsSync(outcome) || readFileSync(outcome).length === 0) await setTimeout(200);
  const { tarball, failure } = JSON.parse(readFileSync(outcome, "utf8"));
  if (failure) throw new Error(`The package could not be packed: ${failure}`);
  return { source, tarball };
}

async function pack(source) {
  await copyWorkTree(".", source);
  await run(source, "git", "init");
  await run(source, "git", "add", ".");
  await run(source, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Snapshot");
  symlinkSync(join(repository, "node_modules"), join(source, "node_modules"));
  return { tarball: join(source, (await run(source, "npm", "pack")).trim().split("\n").at(-1)) };
}

async function copyWorkTree(folder, target) {
  const from = join(repository, folder);
  const listed = await run(from, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard");
  for (const path of listed.split("\0").filter((path) => path && existsSync(join(from, path)))) {
    cpSync(join(from, path), join(target, path));
  }
}

/**
 * A copy of test/projects/`name` with its dependencies and the product installed. `flags` go to `npm install`. It
 * lasts until the run ends or, to work on it, stays in the folder that EVERWIRE_KEEP_PROJECTS names.
 */
export async function installProject(name, ...flags) {
  const folder = join(process.env.EVERWIRE_KEEP_PROJECTS ?? inject("runFolder"), name);
  const [{ tarball }] = await Promise.all([packed(), copyWorkTree(`test/projects/${name}`, folder)]);
  await run(folder, "npm", "install", "--no-package-lock", ...flags, tarball);
  return {
    folder,
    /** These two take a command and its arguments. Programs of the project are reached through "npx". */
    run: (...words) => run(folder, ...words),
    attempt: (...words) => attempt(folder, ...words),
    everwire: (...words) => run(folder, join(folder, "node_modules/.bin/everwire"), ...words),
    read: (path) => readFileSync(join(folder, path), "utf8"),
    write: (files) =>
      writeFiles(
        folder,
        Object.entries(files).map(([path, text]) => ({ path, text })),
      ),
  };
}
