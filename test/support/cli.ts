import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { run } from "../../cli/program.js";
import { repository, writeFiles } from "./scratch.js";

const wordsOf = (commandLine) => (Array.isArray(commandLine) ? commandLine : commandLine.split(" "));

/** A folder of `files`, by path, that lasts for one test. An object is written as JSON. */
export function workspace(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "everwire-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (more) =>
    writeFiles(
      folder,
      Object.entries(more).map(([path, content]) => ({
        path,
        text: content.constructor === Object ? JSON.stringify(content, null, 2) : content,
      })),
    );
  const list = (below = ".") =>
    readdirSync(path(below), { recursive: true })
      .filter((name) => statSync(join(path(below), name), { throwIfNoEntry: false })?.isFile())
      .sort();
  const read = (name) => readFileSync(path(name), "utf8");
  write(files);
  return {
    folder,
    path,
    write,
    read,
    list,
    /** The text of every file below a folder, by path. */
    contents: (below) => Object.fromEntries(list(below).map((name) => [name, read(join(below, name))])),
    /** Runs a command line in this process. `input` is standard input, whole or as a list of chunks. */
    run: (commandLine, { input = [], cwd = "." } = {}) => runHere(wordsOf(commandLine), path(cwd), input),
    start: (commandLine, nodeFlags = []) => start(wordsOf(commandLine), folder, nodeFlags),
  };
}

async function runHere(words, cwd, input) {
  const [out, err] = [[], []];
  const capture = (stream, chunks) =>
    vi.spyOn(stream, "write").mockImplementation((chunk, done) => {
      chunks.push(Buffer.from(chunk));
      done?.();
      return true;
    });
  const stdin = Readable.from([input].flat().map((chunk) => Buffer.from(chunk)));
  const spies = [
    capture(process.stdout, out),
    capture(process.stderr, err),
    vi.spyOn(process, "stdin", "get").mockReturnValue(stdin),
  ];
  const home = process.cwd();
  try {
    vi.stubEnv("NO_COLOR", "1");
    process.chdir(cwd);
    await run(words);
    const bytes = Buffer.concat(out);
    return { status: process.exitCode ?? 0, stdout: String(bytes), stderr: String(Buffer.concat(err)), bytes };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}

/** Starts the CLI as a process of its own, which ends with the test. */
function start(words, cwd, nodeFlags) {
  const tsx = pathToFileURL(join(repository, "node_modules/tsx/dist/loader.mjs")).href;
  const command = [...nodeFlags, "--import", tsx, join(repository, "cli/main.ts"), ...words];
  const child = spawn(process.execPath, command, { cwd, env: { ...process.env, NO_COLOR: "1" } });
  const ended = once(child, "close").then(([status, signal]) => status ?? signal);
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, ended };
}
