import { dirname, isAbsolute, join } from "node:path";
import { unescape as decodeUrlPath } from "node:querystring";
import type { SourceFile, SourceHost } from "../sources/source.js";
import { decodeText } from "./decode-text.js";
import type { LoadContext } from "./load-config.js";
import { displayPath, isWithin, relativePath, resolvePath } from "./paths.js";

/** What a URL may leave off the name of its file. */
const urlExtensions = ["", ".json", ".schema.json", ".yaml", ".yml"];

/** Reads each file once. However it is reached, and through whichever link, it is the same `SourceFile`. */
export class FileHost implements SourceHost {
  readonly #context: LoadContext;
  readonly #roots: string[];
  readonly #refMap: [prefix: string, folder: string][];
  readonly #byRealPath = new Map<string, SourceFile>();
  readonly #takenPaths = new Set<string>();
  readonly #places = new Map<string, { file: string; root: string }>();

  constructor(roots: string[], refMap: [prefix: string, folder: string][], context: LoadContext) {
    this.#context = context;
    this.#roots = roots;
    this.#refMap = refMap.toSorted(([left], [right]) => right.length - left.length);
  }

  open(file: string, root: string): SourceFile {
    const { cwd, files, diagnostics } = this.#context;
    const realPath = files.realPath(file);
    const known = this.#byRealPath.get(realPath);
    if (known) return known;
    // Paths become output paths, so none may lead upwards or stand for two files.
    let path = relativePath(root, file).replace(/^(\.\.\/|\w:\/)+/, "");
    while (this.#takenPaths.has(path)) path = `_/${path}`;
    const location = displayPath(cwd, file);
    const source = { path, location, text: decodeText(files.read(file), location, diagnostics) };
    this.#byRealPath.set(realPath, source);
    this.#takenPaths.add(path);
    this.#places.set(location, { file, root });
    return source;
  }

  find(path: string): SourceFile | undefined {
    if (isAbsolute(path) || path.split(/[\\/]/).includes("..")) return undefined;
    const root = this.#roots.find((folder) => this.#isFile(resolvePath(folder, path)));
    return root === undefined ? undefined : this.open(resolvePath(root, path), root);
  }

  findRelative(from: SourceFile, path: string): SourceFile | undefined {
    const place = this.#places.get(from.location);
    if (!place) return undefined;
    const file = [place.file, this.#context.files.realPath(place.file)]
      .map((neighbour) => resolvePath(dirname(neighbour), path))
      .find((candidate) => this.#isFile(candidate));
    if (file === undefined) return undefined;
    return this.open(file, [place.root, ...this.#roots].find((root) => isWithin(root, file)) ?? place.root);
  }

  findUrl(url: string): SourceFile | undefined {
    for (const [prefix, target] of this.#refMap) {
      if (url === prefix && this.#isFile(target)) return this.open(target, dirname(target));
      if (!url.startsWith(prefix)) continue;
      const named = join(target, decodeUrlPath(url.slice(prefix.length)));
      const file = urlExtensions.map((extension) => named + extension).find((candidate) => this.#isFile(candidate));
      if (file !== undefined && isWithin(target, file)) return this.open(file, target);
    }
    return undefined;
  }

  #isFile(path: string): boolean {
    return this.#context.files.kindOf(path) === "file";
  }
}
