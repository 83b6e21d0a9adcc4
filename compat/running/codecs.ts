import { availableCodecs, emitFormats } from "../../codegen/emit/emit-files.js";
import { type EmitOptions, type GeneratedFile, Output } from "../../codegen/emit/output.js";
import { isMergeable } from "../../codegen/emit/protobuf/mergeable.js";
import { emitTypes } from "../../codegen/emit/types/index.js";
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

type Half = EmitOptions["half"];

/** One generated module of one declaration: its codec in a format or, without one, its types. */
interface Module {
  revision: Revision;
  id: string;
  format: Format | undefined;
}

/**
 * The generated codecs of every revision. Each declaration gets modules to itself, which are generated when a value
 * first reaches it, and shared by the revisions that agree on it. So code that no witness runs is never made.
 */
export class Codecs {
  readonly #optimize: EmitOptions["optimize"];
  /** A declaration's module is called by its index here. */
  readonly #ids: string[] = [];
  readonly #indexes = new Map<string, string>();
  readonly #available = new WeakMap<Revision, Record<Format, Set<string>>>();
  readonly #splitSchemas = new WeakMap<Revision, Schema>();
  readonly #generated = new Map<string, GeneratedFile>();
  readonly #compiled = new Map<GeneratedFile, ReturnType<typeof compileModule>>();
  readonly #loaded = new Map<string, Exports>();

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
    const exports = this.#load({ revision, id, format });
    return {
      encode: (...given) => (exports[`encode${name}`] as RunningCodec["encode"])(...given),
      decode: (...given) => (exports[`decode${name}`] as RunningCodec["decode"])(...given),
    };
  }

  /** The code that `of` runs for a declaration itself. */
  fileOf(module: Module, half: Half): GeneratedFile {
    const key = `${module.format} ${half} ${codeKeyOf(module.revision, module.id)}`;
    return remember(this.#generated, key, () => this.#generate(module, half));
  }

  #load(module: Module): Exports {
    return remember(this.#loaded, `${module.format} ${module.revision.fingerprint(module.id)}`, () => {
      const halves = new Map<Half, Exports>();
      return onFirstUse((name) => {
        const half = halfWith(module, name);
        return remember(halves, half, () => this.#run(module, half))[name];
      });
    });
  }

  #run(module: Module, half: Half): Exports {
    const file = this.fileOf(module, half);
    const require = (specifier: string): unknown => {
      const [, index, format] = /^\.\/(\d+)(?:\.(\w+))?$/.exec(specifier) ?? [];
      if (index === undefined) return runtimeModule(specifier);
      const id = this.#ids[Number(index)] as string;
      return this.#load({ revision: module.revision, id, format: format as Format | undefined });
    };
    const exports: Exports = {};
    remember(this.#compiled, file, () => compileModule(file))(require, exports);
    return exports;
  }

  #generate({ revision, id, format }: Module, half: Half): GeneratedFile {
    const options: EmitOptions = {
      formats: format ? [format] : [],
      only: new Set([id]),
      emit: [],
      optimize: this.#optimize,
      half,
      importExtension: "none",
      projectPath: ".",
    };
    const output = new Output(this.#splitSchemaOf(revision), options, new Diagnostics());
    if (format) emitFormats(output);
    else emitTypes(output);
    output.diagnostics.throwIfFailed();
    const [file] = output.files();
    if (!file) throw new Error(`No ${format ?? "type"} code was generated for ${id} of ${revision.label}.`);
    return file;
  }

  #splitSchemaOf(revision: Revision): Schema {
    return remember(this.#splitSchemas, revision, () => ({
      ...revision.schema,
      // `has` goes by the real modules. Without its origin, a type is not judged again by the one that it gets here.
      declarations: revision.schema.declarations.map(withCodec).map(({ origin: _, ...rest }) => ({
        ...rest,
        module: remember(this.#indexes, rest.id, () => String(this.#ids.push(rest.id) - 1)),
      })),
    }));
  }
}

/** Today's messages are mostly just read, and older ones just written, so each half is made by itself. */
function halfWith({ revision, id, format }: Module, name: string): Half {
  if (!format || revision.get(id).kind !== "message") return undefined;
  return /^(read|decode)/.test(name) ? "readers" : /^(write|encode)/.test(name) ? "writers" : undefined;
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

/** Exports that are each looked for when they are first read, and are plain properties from then on. */
function onFirstUse(find: (name: string) => unknown): Exports {
  const finder = new Proxy(
    {},
    { get: (_, name: string, exports) => Object.defineProperty(exports, name, { value: find(name) })[name] },
  );
  return Object.create(finder);
}
