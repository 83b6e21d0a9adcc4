import { posix } from "node:path";
import { compileFunction } from "node:vm";
import { transform } from "sucrase";
import type { GeneratedFile } from "../codegen/emit/output.js";
import type { Format } from "../codegen/model/index.js";
import * as everwire from "../src/index.js";
import * as json from "../src/json/index.js";
import * as msgpack from "../src/msgpack/index.js";
import * as protobuf from "../src/protobuf/index.js";
import * as support from "../src/support/index.js";
import * as validate from "../src/validate/index.js";

// Runs generated code in this process, against this runtime, without writing it anywhere.

export type Exports = Record<string, unknown>;
export type Require = (specifier: string) => unknown;

const formatRuntimes: Record<Format, unknown> = { protobuf, msgpack, json };

const runtimeModules = new Map<string, unknown>([
  ["everwire", everwire],
  ["everwire/runtime", support],
  ...Object.entries(formatRuntimes).map(([format, module]) => [`everwire/runtime/${format}`, module] as const),
  ["everwire/runtime/validate", validate],
]);

export function runtimeModule(specifier: string): unknown {
  return runtimeModules.get(specifier);
}

/** The module as a function that fills in `exports`. Imports are read on use, so modules may refer to each other. */
export function compileModule({ path, text }: GeneratedFile): (require: Require, exports: Exports) => void {
  // Sucrase puts an import's path between single quotes without escaping it.
  const source = text.replace(/(?<=^(?:import .*)?\} from )".*";$/gm, (path) => path.replaceAll("'", "\\u0027"));
  const { code } = transform(source, { transforms: ["typescript", "imports"], disableESTransforms: true });
  return compileFunction(code, ["require", "exports"], { filename: path }) as (
    require: Require,
    exports: Exports,
  ) => void;
}

/** Gives a function that loads a file by its path without `.ts`. `external` supplies any import that is not ours. */
export function loadModules(files: GeneratedFile[], external?: Require): (path: string) => Exports {
  const byPath = new Map(files.map((file) => [file.path.replace(/\.ts$/, ""), file]));
  const loaded = new Map<string, Exports>();

  function load(path: string): Exports {
    const known = loaded.get(path);
    if (known) return known;
    const file = byPath.get(path);
    if (!file) throw new Error(`No module ${path} was generated.`);
    const exports: Exports = {};
    loaded.set(path, exports);
    compileModule(file)((specifier) => resolve(specifier, path), exports);
    return exports;
  }

  function resolve(specifier: string, importer: string): unknown {
    if (specifier.startsWith(".")) {
      const path = posix.join(posix.dirname(importer), specifier).replace(/\.[jt]s$/, "");
      if (byPath.has(path)) return load(path);
    }
    const module = runtimeModule(specifier) ?? external?.(specifier);
    if (!module) throw new Error(`${importer} imports ${specifier}, which is not available here.`);
    return module;
  }

  return load;
}
