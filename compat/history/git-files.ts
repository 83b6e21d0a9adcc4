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
  /** The repository that has its object: the outermost, or a submodule. */
  repository: Repository;
}

/** How git is run so that it works on one repository. */
interface Repository {
  cwd: string;
  env: NodeJS.ProcessEnv;
}

const modes = { folder: "040000", link: "120000", submodule: "160000" };
/** As many as Linux follows. */
const mostLinks = 40;

/**
 * The files as a commit has them, those of its submodules too. Nothing is checked out. What git does not track by
 * design, such as installed packages and all that is outside the repository, is read from the disk.
 */
export class GitFiles implements FileSystem {
  /** The files that were read from the disk, and so are today's. */
  readonly fromDisk = new Set<string>();
  /** The submodules that were looked into, and are neither checked out nor fetched. */
  readonly absentSubmodules = new Set<string>();
  readonly #top: string;
  readonly #entries = new Map<string, Entry>();
  readonly #children = new Map<string, Entry[]>();
  readonly #untracked: Set<string>;
  readonly #contents = new Map<string, Uint8Array>();

  constructor(folder: string, ref: string) {
    const start = repositoryAt(folder);
    const top = git(start, ["rev-parse", "--show-toplevel"], {
      problem: `git:${ref} needs a git repository, and ${folder} is in none.`,
      remedy: "Name a folder to check against.",
    });
    this.#top = disk.realPath(lineOf(top));
    const repository = { ...start, cwd: this.#top };
    const commit = git(repository, ["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`], {
      problem: `git has no commit named ${JSON.stringify(ref)}.`,
      remedy: "Check the name. A shallow clone, as CI makes, must fetch it first.",
    });
    this.#addTree(repository, lineOf(commit), this.#top);
    const ignored = recordsOf(repository, [
      "ls-files",
      "-z",
      "--others",
      "--ignored",
      "--exclude-standard",
      "--directory",
    ]);
    this.#untracked = new Set(
      ignored.map((path) => resolve(this.#top, path)).filter((path) => !this.#entries.has(path)),
    );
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
    if (!this.#isOnDisk(real)) return this.#contentOf(this.#entries.get(real) as Entry);
    this.fromDisk.add(real);
    return disk.read(real);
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
      if (entry?.mode === modes.submodule) this.#enter(entry);
      else if (entry?.mode === modes.link && links < mostLinks) {
        real = this.realPath(resolve(dirname(real), Buffer.from(this.#contentOf(entry)).toString()), links + 1);
      } else if (this.#isOnDisk(real) && disk.kindOf(real)) {
        real = disk.realPath(real);
      }
    }
    return real;
  }

  #addTree(repository: Repository, commit: string, folder: string): void {
    const entries = recordsOf(repository, ["ls-tree", "-r", "-t", "-z", "--full-tree", commit]).map((record): Entry => {
      const [, mode = "", object = "", path = ""] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(record) ?? [];
      return { path: join(folder, path), mode, object, repository };
    });
    for (const entry of entries) this.#entries.set(entry.path, entry);
    for (const [parent, children] of groupBy(entries, ({ path }) => dirname(path)))
      this.#children.set(parent, children);
  }

  /** Makes a submodule a folder, as the commit that is recorded for it has it. */
  #enter(entry: Entry): void {
    const { path, object, repository: outer } = entry;
    entry.mode = modes.folder;
    const name = relative(this.#top, path);
    const isCheckedOut = disk.kindOf(join(path, ".git")) !== undefined;
    const kept = lineOf(git(outer, ["rev-parse", "--git-path", `modules/${relative(outer.cwd, path)}`]));
    const repository = [join(path, ".git"), resolve(outer.cwd, kept)]
      .map((store) => ({
        cwd: outer.cwd,
        env: { ...withoutRepository(process.env), GIT_DIR: store, GIT_WORK_TREE: outer.cwd },
      }))
      .find((candidate) => succeeds(candidate, ["cat-file", "-e", `${object}^{commit}`]));
    if (repository) this.#addTree(repository, object, path);
    else if (!isCheckedOut) this.absentSubmodules.add(path);
    else refuse(`The submodule ${name} was at ${object}, which git does not have here.`, `Run git fetch in ${name}.`);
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
      const output = git(entry.repository, ["cat-file", "--batch"], {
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

/** In a hook, git names its repository in the environment, and then takes any folder for the top of the work tree. */
function repositoryAt(cwd: string): Repository {
  const discovered = { cwd, env: withoutRepository(process.env) };
  const isNamed = process.env.GIT_DIR !== undefined;
  return isNamed && !succeeds(discovered, ["rev-parse", "--show-toplevel"]) ? { cwd, env: process.env } : discovered;
}

function withoutRepository(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  const names = /^GIT_(DIR|WORK_TREE|COMMON_DIR|INDEX_FILE|PREFIX)$/;
  return Object.fromEntries(Object.entries(env).filter(([name]) => !names.test(name)));
}

function succeeds(repository: Repository, args: string[]): boolean {
  return spawnSync("git", args, repository).status === 0;
}

function lineOf(output: Buffer): string {
  return output.toString().replace(/\r?\n$/, "");
}

function recordsOf(repository: Repository, args: string[]): string[] {
  return git(repository, args).toString().split("\0").slice(0, -1);
}

function git(
  repository: Repository,
  args: string[],
  options: { input?: string; problem?: string; remedy?: string } = {},
): Buffer {
  const { stdout, stderr, status, error } = spawnSync("git", args, {
    ...repository,
    input: options.input,
    maxBuffer: 2 ** 31,
  });
  if (error) refuse(`git could not be run: ${error.message}.`, "Install git, or name a folder to check against.");
  if (status === 0) return stdout;
  const said = stderr.toString().trim().split("\n")[0];
  return refuse([options.problem, said && `git said: ${said}`].filter(Boolean).join(" "), options.remedy);
}

function refuse(message: string, remedy?: string): never {
  throw new SchemaError([{ severity: "error", message, ...(remedy && { remedy }) }]);
}
