export type Format = "protobuf" | "msgpack" | "json";

/** Encoded bytes. They are never backed by shared memory, so `fetch` and `Response` take them as they are. */
export type Bytes = Uint8Array<ArrayBuffer>;

/** What to do with fields, enum values and union cases that the schema does not declare. */
export type UnknownPolicy = "keep" | "drop" | "reject";

interface CommonOptions {
  /** The default is "keep". On a write, "reject" refuses unknown data that this format would leave out. */
  unknown?: UnknownPolicy | undefined;
  /** Resolves the contents of `google.protobuf.Any`, which JSON needs. */
  types?: TypeRegistry | undefined;
  /** How deeply values may nest. The default is 100. */
  maxDepth?: number | undefined;
}

export interface DecodeOptions extends CommonOptions {
  /** Fills in the declared default of each absent field. */
  defaults?: boolean | undefined;
  /** The most values that one payload may build. */
  maxValues?: number | undefined;
  /** MessagePack: the most bytes that an LZ4 payload may expand to. The default is 64 MiB. */
  maxExpandedSize?: number | undefined;
}

export interface EncodeOptions extends CommonOptions {
  /** Puts the result at the start of this buffer, and returns the part that was used. */
  into?: Bytes | undefined;
  /** Gives the result a buffer of its own, which can be transferred or enqueued in a byte stream. */
  ownBuffer?: boolean | undefined;
  /** Skips the check that each raw field holds one well-formed value. */
  trustRaw?: boolean | undefined;
  /** JSON: spaces per level, or the text of one level. */
  indent?: number | string | undefined;
  /** JSON: writes field names as the schema spells them. */
  protoNames?: boolean | undefined;
  /** JSON: writes enums as numbers. */
  enumNumbers?: boolean | undefined;
  /** JSON: also writes the zero values that ProtoJSON leaves out. */
  defaults?: boolean | undefined;
}

export interface Codec<Value> {
  /** The type's full name, such as `shop.Order`. */
  readonly typeName: string;
  readonly format: Format;
  /** For Confluent's framing: the place of a Protobuf message in its `.proto` file. */
  readonly messageIndexes?: readonly number[] | undefined;
  encode(value: Value, options?: EncodeOptions): Bytes;
  decode(bytes: Uint8Array, options?: DecodeOptions): Value;
}

/** One type's codecs, by format. Those of the formats in `Certain` are sure to be there. */
export type Codecs<Value, Certain extends Format = never> = { readonly [Name in Format]?: Codec<Value> } & {
  readonly [Name in Certain]: Codec<Value>;
};

/** Codecs by full type name, as in the generated `registry.ts`. */
export type TypeRegistry = { readonly [typeName: string]: Codecs<unknown> };
