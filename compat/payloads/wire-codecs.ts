import {
  Catalog,
  type Declaration,
  type Format,
  formats,
  hasCodec,
  mapParts,
  mapTypes,
  type Schema,
  type Type,
  withoutUserCode,
} from "../../codegen/model/index.js";
import type { Codec, Codecs, TypeRegistry } from "../../src/index.js";
import { loadCodec } from "./load-codec.js";

/**
 * The real codecs of a schema, generated in memory on demand. They go from wire to wire: the application's converters
 * and hooks do not run, raw fields are decoded, and no value is narrowed to a `number` or a `Date`.
 */
export class WireCodecs {
  readonly catalog: Catalog;
  /** Resolves the contents of an `Any`. */
  readonly types: TypeRegistry;

  constructor(schema: Schema) {
    const plain = withoutUserCode(schema);
    const declarations = plain.declarations.map((declaration) => mapTypes(declaration, withoutRepresentation));
    this.catalog = Catalog.of({ ...plain, declarations });
    this.types = lazyRecord(
      declarations.filter(hasCodec).map((declaration) => [declaration.fullName, () => this.#codecsOf(declaration)]),
    );
  }

  /** Throws a `SchemaError` if the format cannot carry the type. */
  codec(declaration: Declaration, format: Format): Codec<unknown> {
    return loadCodec(this.catalog, declaration.id, format);
  }

  #codecsOf(declaration: Declaration): Codecs<unknown> {
    return lazyRecord(formats.map((format) => [format, () => this.codec(declaration, format)]));
  }
}

function withoutRepresentation(type: Type): Type {
  if (type.kind !== "scalar") return mapParts(type, withoutRepresentation);
  const { representation: _, ...plain } = type;
  return plain;
}

function lazyRecord<Value>(entries: [name: string, make: () => Value][]): Record<string, Value> {
  const record: Record<string, Value> = Object.create(null);
  for (const [name, make] of entries) {
    let value: Value | undefined;
    Object.defineProperty(record, name, { configurable: true, enumerable: true, get: () => (value ??= make()) });
  }
  return record;
}
