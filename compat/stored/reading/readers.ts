import {
  type Contract,
  type ContractVersion,
  type Declaration,
  type Format,
  reference,
  type Schema,
  type Type,
} from "../../../codegen/model/index.js";
import { wireFormats } from "../../../codegen/wire/index.js";
import { type Codec, DecodeError, type DecodeOptions, type EncodeError } from "../../../src/index.js";
import { remember } from "../../maps.js";
import { asBuffer } from "../../payloads/as-buffer.js";
import { WireCodecs } from "../../payloads/wire-codecs.js";
import { Shapes } from "../../values/shapes.js";
import type { StoredRecord } from "../input/row-line.js";
import { syntaxProblem } from "../input/syntax-problem.js";
import { ApplicationCodecs } from "./application-codecs.js";
import { type Place, placeOf } from "./paths.js";
import { generalReason, type Problem, showStored } from "./problems.js";
import { type Search, type Unknown, UnknownSearches } from "./unknown-data.js";

/** What became of a record. Without a reader, it was not read. */
export interface Reading {
  reader?: VersionReader | undefined;
  value?: unknown;
  problems: Problem[];
}

/** The readers of a schema's contracts. Each is generated when its manifest is first met. */
export class Readers {
  /** The types from wire to wire, which the values of a `VersionReader` have. */
  readonly shapes: Shapes;
  readonly contracts: Contract[];
  readonly wire: WireCodecs;
  readonly application: ApplicationCodecs;
  readonly searches: UnknownSearches;
  readonly #versions: Map<string, [Contract, ContractVersion]>;
  readonly #readers = new Map<string, VersionReader>();

  constructor(schema: Schema, application = new ApplicationCodecs(schema)) {
    this.wire = new WireCodecs(schema);
    this.application = application;
    this.shapes = Shapes.of(this.wire.catalog);
    this.searches = new UnknownSearches(this.shapes);
    this.contracts = schema.contracts;
    this.#versions = new Map(
      schema.contracts.flatMap((contract) => contract.versions.map((each) => [each.manifest, [contract, each]])),
    );
  }

  of(manifest: string): VersionReader | undefined {
    const known = this.#readers.get(manifest);
    const found = known ? undefined : this.#versions.get(manifest);
    return found ? remember(this.#readers, manifest, () => new VersionReader(this, ...found)) : known;
  }

  /** The reader of the newest version of a contract. */
  newest(name: string): VersionReader {
    const { versions } = this.contracts.find((contract) => contract.name === name) as Contract;
    return this.of((versions.at(-1) as ContractVersion).manifest) as VersionReader;
  }

  read(record: StoredRecord): Reading {
    const reader = this.of(record.manifest);
    if (!reader) return unread(record, { kind: "unknown-manifest", path: "", reason: "no contract has this manifest" });
    const { name } = reader.declaration;
    if (record.isPayload && !wireFormats[reader.format].isText) {
      return unread(record, {
        kind: "rejects",
        path: name,
        reason: `the version is in ${reader.format}, so its rows need "base64"`,
      });
    }
    let value: unknown;
    try {
      value = reader.decode(record.bytes);
      reader.application?.decode(record.bytes, reader.options);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const { path } = reader.placeOfError(error);
      const detail = (): string => showStored(`${error.message} in ${asBuffer(record.text)}`);
      return unread(record, { kind: "rejects", path, reason: generalReason(error), detail });
    }
    const problems = reader.unknownIn(value).map(
      ({ kind, path, reason, value }): Problem => ({
        kind,
        path: name + path,
        reason,
        detail: () => showStored(value),
      }),
    );
    return { reader, value, problems };
  }
}

/** A payload is first checked as JSON by its reader, so only now does it show whether the line was a row at all. */
function unread({ isPayload, text }: StoredRecord, problem: Problem): Reading {
  const reason = isPayload ? syntaxProblem(text) : undefined;
  return { problems: [reason ? { kind: "bad-row", path: "", reason } : problem] };
}

/** One version of one contract. */
export class VersionReader {
  readonly contract: Contract;
  readonly version: number;
  readonly manifest: string;
  readonly format: Format;
  readonly shapes: Shapes;
  readonly declaration: Declaration;
  readonly type: Type;
  readonly options: DecodeOptions;
  readonly application: Codec<unknown> | undefined;
  readonly #wire: Codec<unknown>;
  readonly #search: Search | undefined;
  readonly #places = new Map<string, Place>();

  constructor(readers: Readers, contract: Contract, { version, manifest, format, type }: ContractVersion) {
    this.contract = contract;
    this.version = version;
    this.manifest = manifest;
    this.format = format;
    this.shapes = readers.shapes;
    this.declaration = readers.shapes.get(type);
    this.type = reference(type);
    this.options = { types: readers.wire.types };
    this.application = readers.application.codec(type, format);
    this.#wire = readers.wire.codec(this.declaration, format);
    this.#search = readers.searches.of(this.type);
  }

  decode(bytes: Uint8Array): unknown {
    return this.#wire.decode(bytes, this.options);
  }

  encode(value: unknown): Uint8Array {
    return this.#wire.encode(value, this.options);
  }

  unknownIn(value: unknown): Unknown[] {
    const found: Unknown[] = [];
    if (value !== null) this.#search?.(value as never, found);
    return found;
  }

  /** `steps` are those after the name of the type. */
  placeOf(steps: string): Place {
    // Keys and indexes make the paths of a store endless.
    if (this.#places.size > 1000) this.#places.clear();
    return remember(this.#places, steps, () => placeOf(this.shapes, this.declaration, steps));
  }

  placeOfError({ path }: DecodeError | EncodeError): Place {
    return this.placeOf(path.slice(this.declaration.name.length));
  }
}
