import { posix } from "node:path";
import { FormatCode } from "../../codegen/emit/codec/index.js";
import { availableCodecs, emitFiles } from "../../codegen/emit/emit-files.js";
import type { EmitOptions, GeneratedFile } from "../../codegen/emit/output.js";
import { type Declaration, Diagnostics, type Format, type Schema } from "../../codegen/model/index.js";
import type { Codec } from "../../src/codec.js";
import { compileModule, type Exports, runtimeModule } from "../load-modules.js";
import { remember } from "../maps.js";
import type { Revision } from "../matching/revision.js";

export type RunningCodec = Pick<Codec<unknown>, "encode" | "decode">;

/** The code of one declaration in one format, by path without `.ts`. */
interface Unit {
  files: GeneratedFile[];
  loaded: Map<string, Exports>;
}

/**
 * The generated codecs of every revision. Each declaration gets a module to itself, which is generated when a value
 * first reaches it, and shared by the revisions that agree on it. So code that no witness runs is never made.
 */
export class Codecs {
  readonly #modules = new Map<string, string>();
  readonly #ids: string[] = [];
  readonly #available = new WeakMap<Revision, Record<Format, Set<string>>>();
  readonly #splitSchemas = new WeakMap<Revision, Schema>();
  readonly #units = new Map<string, Unit>();
  readonly #optimize: EmitOptions["optimize"];
  readonly #compiled = new Map<string, ReturnType<typeof compileModule>>();

  constructor(optimize?: EmitOptions["optimize"]) {
    this.#optimize = optimize;
  }

  has(revision: Revision, id: string, format: Format): boolean {
    return remember(this.#available, revision, () =>
      availableCodecs({ ...revision.schema, declarations: revision.schema.declarations.map(withCodec) }),
    )[format].has(id);
  }

  of(revision: Revision, id: string, format: Format): RunningCodec {
    const { name } = revision.get(id);
    const exports = this.#load(revision, format, new FormatCode(format).path({ module: this.#moduleOf(id) }));
    return { encode: exports[`encode${name}`], decode: exports[`decode${name}`] } as RunningCodec;
  }

  #moduleOf(id: string): string {
    return remember(this.#modules, id, () => String(this.#ids.push(id) - 1));
  }

  #load(revision: Revision, format: Format, path: string): Exports {
    const id = this.#ids[Number.parseInt(path, 10)] as string;
    const { files, loaded } = remember(this.#units, `${format} ${revision.fingerprint(id)}`, () => ({
      files: this.#generate(revision, id, format),
      loaded: new Map(),
    }));
    return remember(loaded, path, () => {
      const file = files.find((candidate) => candidate.path === `${path}.ts`);
      if (!file) throw new Error(`No ${format} code was generated for ${id} of ${revision.label}.`);
      const exports: Exports = {};
      const require = (specifier: string): unknown =>
        runtimeModule(specifier) ?? onFirstUse(() => this.#load(revision, format, posix.normalize(specifier)));
      remember(this.#compiled, file.text, () => compileModule(file))(require, exports);
      return exports;
    });
  }

  #generate(revision: Revision, id: string, format: Format): GeneratedFile[] {
    const schema = remember(this.#splitSchemas, revision, () => ({
      ...revision.schema,
      // `has` goes by the real modules. Without its origin, a type is not judged again by the one that it gets here.
      declarations: revision.schema.declarations.map(withCodec).map(({ origin: _, ...rest }) => ({
        ...rest,
        module: this.#moduleOf(rest.id),
      })),
    }));
    const options = { formats: [format], only: new Set([id]), emit: [], optimize: this.#optimize, projectPath: "." };
    return emitFiles(schema, { ...options, importExtension: "none" }, new Diagnostics());
  }
}

/** An enum that no message uses is checked as a payload of its own. */
function withCodec(declaration: Declaration): Declaration {
  return declaration.kind === "enum" ? { ...declaration, document: true } : declaration;
}

function onFirstUse(load: () => Exports): Exports {
  let exports: Exports | undefined;
  return new Proxy(
    {},
    {
      get(_, name: string) {
        exports ??= load();
        return exports[name];
      },
    },
  );
}
