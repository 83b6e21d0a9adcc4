import { Catalog, type Declaration, type Diagnostics, type Field, type Format, type Schema } from "../model/index.js";
import { type Code, FileBody, type ImportStyle, printFile } from "./code/index.js";

export interface EmitOptions extends ImportStyle {
  /** The formats that were asked for by name. Without it, each type gets every format that it has the keys for. */
  formats?: readonly Format[] | undefined;
  /** The outputs that come on request. */
  emit: readonly string[];
  /** Emits just the types and codecs of these ids: for running part of a large schema. */
  only?: ReadonlySet<string> | undefined;
  /** Emits just this half of each codec, with its entry point: for running it from a check. */
  half?: "readers" | "writers" | undefined;
  /** Finds out which declarations would get codecs, and emits none. */
  planOnly?: boolean | undefined;
  /** Whether codecs spend code on speed, which is the default, or share the runtime's. */
  optimize?: "speed" | "size" | undefined;
  /**
   * Makes the output a consumer's: decoders alone. A message that is listed here by its id is read in part: the schema
   * has only the fields that are read, and its reader passes over these others and over unknown data.
   */
  passedOver?: ReadonlyMap<string, readonly Field[]> | undefined;
  /** For a consumer: the ids that have a codec in the main output. It gets no decoder for any other. */
  carried?: Record<Format, ReadonlySet<string>> | undefined;
  /** For a consumer: the manifests of the contracts that it does not take, which its set skips. */
  otherManifests?: readonly string[] | undefined;
  assertFormats?: boolean | undefined;
  /** Validators hold decimals and times to what .NET can read. */
  dotnetRanges?: boolean | undefined;
  /** The ids of the types in each named registry, by the name that it is exported as. */
  registries?: ReadonlyMap<string, ReadonlySet<string>> | undefined;
}

export interface GeneratedFile {
  /** Below the output folder, with forward slashes. */
  path: string;
  text: string;
}

/** What every emitter works with: the schema to read, and the files to add to. */
export class Output {
  readonly schema: Schema;
  readonly catalog: Catalog;
  readonly options: EmitOptions;
  readonly diagnostics: Diagnostics;
  /** The declarations to emit. */
  readonly declarations: Declaration[];
  /** The ids of the declarations that got a codec. The formats are emitted first, so other emitters can rely on it. */
  readonly codecs: Record<Format, Set<string>> = { protobuf: new Set(), msgpack: new Set(), json: new Set() };
  readonly #files = new Map<string, FileBody>();

  constructor(schema: Schema, options: EmitOptions, diagnostics: Diagnostics) {
    this.schema = schema;
    this.catalog = Catalog.of(schema);
    this.declarations = options.only ? [...options.only].map((id) => this.catalog.get(id)) : schema.declarations;
    this.options = options;
    this.diagnostics = diagnostics;
  }

  /** Appends top-level declarations to the file at `path`, which is given without `.ts`. */
  add(path: string, ...declarations: (Code | false | undefined)[]): void {
    const file = this.#files.get(path) ?? new FileBody();
    this.#files.set(path, file);
    for (const declaration of declarations) if (declaration) file.add(declaration);
  }

  files(): GeneratedFile[] {
    return [...this.#files]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([path, body]) => ({ path: `${path}.ts`, text: printFile(path, body, this.options) }));
  }
}
