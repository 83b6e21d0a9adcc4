import { posix } from "node:path";
import { FormatCode } from "../../codegen/emit/codec/index.js";
import { availableCodecs, emitFiles } from "../../codegen/emit/emit-files.js";
import type { EmitOptions, GeneratedFile } from "../../codegen/emit/output.js";
import { isMergeable } from "../../codegen/emit/protobuf/mergeable.js";
import {
  type Declaration,
  Diagnostics,
  type Field,
  type Format,
  referencesOf,
  type Schema,
  typesWithin,
} from "../../codegen/model/index.js";
import type { Codec } from "../../src/codec.js";
import { compileModule, type Exports, runtimeModule } from "../load-modules.js";
import { remember } from "../maps.js";
import { type Revision, signatureOf } from "../matching/revision.js";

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
  readonly #generated = new Map<string, GeneratedFile[]>();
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

  /** The code that `of` runs for a declaration itself. */
  filesOf(revision: Revision, id: string, format: Format): GeneratedFile[] {
    return remember(this.#generated, `${format} ${codeKeyOf(revision, id)}`, () =>
      this.#generate(revision, id, format),
    );
  }

  #moduleOf(id: string): string {
    return remember(this.#modules, id, () => String(this.#ids.push(id) - 1));
  }

  #load(revision: Revision, format: Format, path: string): Exports {
    const id = this.#ids[Number.parseInt(path, 10)] as string;
    const { files, loaded } = remember(this.#units, `${format} ${revision.fingerprint(id)}`, () => ({
      files: this.filesOf(revision, id, format),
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

/**
 * Equal where a declaration gets the same code. A message only calls the functions of the messages that it may hold,
 * so a change deep in a schema does not have all that is above it generated again.
 */
function codeKeyOf(revision: Revision, id: string): string {
  const declaration = revision.get(id);
  if (declaration.kind !== "message" || declaration.extras || !declaration.fields.every(onlyCalls))
    return revision.fingerprint(id);
  const held = referencesOf(declaration).map((next) => {
    const part = revision.get(next);
    return part.kind === "message"
      ? `${part.name} ${part.wellKnown} ${isMergeable(revision, next)}`
      : revision.fingerprint(next);
  });
  return [signatureOf(declaration), ...held].join();
}

/** Untagged unions and written-out defaults look inside the types that they name. */
function onlyCalls(field: Field): boolean {
  return typeof field.default !== "object" && typesWithin(field.type).every(({ kind }) => kind !== "alternatives");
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
