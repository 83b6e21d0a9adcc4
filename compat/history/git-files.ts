import { spawnSync } from "node:child_process";
import { dirname, join, parse, relative, resolve, sep } from "node:path";
import { SchemaError } from "../../codegen/model/index.js";
import { disk, type FileSystem } from "../../codegen/project/index.js";
import { isWithin } from "../../codegen/project/paths.js";
import { groupBy } from "../maps.js";

interface Entry {
  path: string;
  mode: string;
  object: string;
}

const modes = { folder: "040000", link: "120000", submodule: "160000" };
/** As many as Linux follows. */
const mostLinks = 40;

/**
 * The files as a commit has them. Nothing is checked out. What git does not track by design, such as installed
 * packages, submodules and all that is outside the repository, is read from the disk.
 */
export class GitFiles implements FileSystem {
  readonly #top: string;
  readonly #entries: Map<string, Entry>;
  readonly #children: Map<string, Entry[]>;
  readonly #untracked: Set<string>;
  readonly #contents = new Map<string, Uint8Array>();

  constructor(folder: string, ref: string) {
    const run = (args: string[], problem: string, remedy: string): string =>
      git(folder, args, { problem, remedy }).toString();
    const notRepository = [
      `git:${ref} needs a git repository, and ${folder} is in none.`,
      "Name a folder to check against.",
    ] as const;
    this.#top = disk.realPath(run(["rev-parse", "--show-toplevel"], ...notRepository).replace(/\r?\n$/, ""));
    const commit = run(
      ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`],
      `git has no commit named ${JSON.stringify(ref)}.`,
      "Check the name. A shallow clone, as CI makes, must fetch it first.",
    ).trim();
    const records = (args: string[]): string[] => git(this.#top, args).toString().split("\0").slice(0, -1);
    const entries = records(["ls-tree", "-r", "-t", "-z", commit]).map((record): Entry => {
      const [, mode = "", object = "", path = ""] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(record) ?? [];
      return { path: join(this.#top, path), mode, object };
    });
    this.#entries = new Map(entries.map((entry) => [entry.path, entry]));
    this.#children = groupBy(entries, ({ path }) => dirname(path));
    const ignored = records(["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
    this.#untracked = new Set([
      ...ignored.map((path) => resolve(this.#top, path)).filter((path) => !this.#entries.has(path)),
      ...entries.filter(({ mode }) => mode === modes.submodule).map(({ path }) => path),
    ]);
  }

  /** Whether the commit itself has `path`. */
  tracks(path: string): boolean {
    const real = this.realPath(path);
    return real === this.#top || this.#entries.has(real);
  }

  kindOf(path: string): "file" | "folder" | undefined {
    const real = this.realPath(path);
    if (this.#isOnDisk(real)) return disk.kindOf(real);
    const mode = real === this.#top ? modes.folder : this.#entries.get(real)?.mode;
    if (mode === undefined || mode === modes.link) return undefined;
    return mode === modes.folder ? "folder" : "file";
  }

  read(file: string): Uint8Array {
    const real = this.realPath(file);
    return this.#isOnDisk(real) ? disk.read(real) : this.#contentOf(this.#entries.get(real) as Entry);
  }

  list(folder: string): string[] {
    const real = this.realPath(folder);
    return this.#isOnDisk(real)
      ? disk.list(real)
      : (this.#children.get(real) ?? []).map(({ path }) => relative(real, path));
  }

  realPath(path: string, links = 0): string {
    let real = parse(path).root;
    for (const name of path.slice(real.length).split(sep)) {
      real = join(real, name);
      const entry = this.#entries.get(real);
      if (entry?.mode === modes.link && links < mostLinks) {
        real = this.realPath(resolve(dirname(real), Buffer.from(this.#contentOf(entry)).toString()), links + 1);
      } else if (this.#isOnDisk(real) && disk.kindOf(real)) {
        real = disk.realPath(real);
      }
    }
    return real;
  }

  #isOnDisk(path: string): boolean {
    if (!isWithin(this.#top, path)) return true;
    for (let outer = path; outer !== this.#top; outer = dirname(outer)) {
      if (this.#untracked.has(outer) || (outer.endsWith(`${sep}node_modules`) && !this.#entries.has(outer)))
        return true;
    }
    return false;
  }

  /** Starting git costs more than reading, so the schemas beside a file are fetched with it. */
  #contentOf(entry: Entry): Uint8Array {
    if (!this.#contents.has(entry.object)) {
      const beside = this.#children.get(dirname(entry.path)) ?? [];
      const wanted = [
        entry,
        ...beside.filter(({ path, mode }) => mode.startsWith("100") && /\.(proto|json|ya?ml)$/i.test(path)),
      ];
      const output = git(this.#top, ["cat-file", "--batch"], {
        input: wanted.map(({ object }) => `${object}\n`).join(""),
      });
      let offset = 0;
      for (const { object, path } of wanted) {
        const start = output.indexOf("\n", offset) + 1;
        const size = Number(output.toString("latin1", offset, start).split(" ")[2]);
        if (Number.isNaN(size)) refuse(`git cannot read ${path}.`, "Fetch the commit in full.");
        this.#contents.set(object, output.subarray(start, start + size));
        offset = start + size + 1;
      }
    }
    return this.#contents.get(entry.object) as Uint8Array;
  }
}

function git(cwd: string, args: string[], options: { input?: string; problem?: string; remedy?: string } = {}): Buffer {
  const { stdout, stderr, status, error } = spawnSync("git", args, { cwd, input: options.input, maxBuffer: 2 ** 31 });
  if (error) refuse(`git could not be run: ${error.message}.`, "Install git, or name a folder to check against.");
  if (status === 0) return stdout;
  const said = stderr.toString().trim().split("\n")[0];
  return refuse([options.problem, said && `git said: ${said}`].filter(Boolean).join(" "), options.remedy);
}

function refuse(message: string, remedy?: string): never {
  throw new SchemaError([{ severity: "error", message, ...(remedy && { remedy }) }]);
}
