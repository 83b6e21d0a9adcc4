import type { Codec, DecodeOptions } from "../codec.js";
import { codecOf } from "../contracts/codec-of.js";
import type { Serialized } from "../contracts/envelope.js";
import { withLimits } from "../limits.js";
import { checkOptions } from "../support/options.js";
import { RegistryError, UnknownSchemaError } from "./errors.js";
import { decodePayload } from "./framing.js";
import { type ConfluentHeader, type KafkaHeaders, readHeader } from "./header.js";
import { type Outline, outlineOf, typeNameAt } from "./outline.js";
import {
  isNotFound,
  manifestProperty,
  type RegistryClient,
  type RegistrySchema,
  remember,
  schemaTypes,
} from "./registry.js";

/** What the registry knows of how a record was written. */
interface Writer extends ConfluentHeader {
  schema: RegistrySchema;
  /** Its Protobuf type. A record without indexes has none, unless its schema has only one. */
  typeName: string | undefined;
}

export interface KafkaDeserializerOptions {
  /** It reads the keys of records, and not their values. */
  isKey?: boolean | undefined;
  /** A subject to look ids up under, for a registry with contexts or with rights by subject. */
  subject?: ((topic: string) => string) | undefined;
  /** Says what a record is: a manifest, or the codec's `typeName`. `undefined` leaves that to the usual rules. */
  identify?: ((writer: Writer) => string | undefined) | undefined;
  decode?: DecodeOptions | undefined;
}

export interface KafkaDeserializer<Value> {
  /** A tombstone gives `null`. Throws an `UnknownSchemaError` for a record to park, and a `RegistryError` to wait. */
  deserialize(topic: string, bytes: Uint8Array | null, headers?: KafkaHeaders): Promise<Value | null>;
  /** The manifest and the payload, undecoded: for a contract set's `read`, or to store. */
  open(topic: string, bytes: Uint8Array | null, headers?: KafkaHeaders): Promise<Serialized<Uint8Array> | null>;
}

/** A contract, or a set of them. */
interface Reads<Value> {
  readonly manifests: readonly string[];
  deserialize(manifest: string, bytes: Uint8Array, options?: DecodeOptions): Value;
  skips?(manifest: string): boolean;
}

type Versions = Map<string, Pick<Codec<unknown>, "typeName" | "format"> | undefined>;

/** Reads what Confluent's serializers write. It asks the registry once for each id. */
export function createKafkaDeserializer<Value>(
  client: RegistryClient,
  carrier: Omit<Codec<Value>, "encode"> | Reads<Value>,
  { isKey, subject, identify, decode }: KafkaDeserializerOptions = {},
): KafkaDeserializer<Value> {
  const options = withLimits(decode);
  checkOptions(options);
  const isCodec = "typeName" in carrier;
  const versions: Versions = isCodec
    ? new Map([[carrier.typeName, carrier]])
    : new Map(carrier.manifests.map((manifest) => [manifest, codecOf(carrier, manifest)]));
  const schemas = new Map<string, Promise<Found>>();

  function takes(manifest: string, { schemaType }: RegistrySchema): boolean {
    const format = versions.get(manifest)?.format;
    if (format) return schemaType !== undefined && schemaTypes[format] === schemaType;
    return !isCodec && (versions.has(manifest) || carrier.skips?.(manifest) === true);
  }

  async function open(topic: string, bytes: Uint8Array | null, headers?: KafkaHeaders) {
    if (bytes === null) return null;
    const part = { headers, isKey };
    const id = readHeader(bytes, part, undefined);
    const scope = subject?.(topic) ?? "";
    const found = remember(schemas, `${id.schemaGuid ?? id.schemaId} ${scope}`, () => lookUp(client, id, scope));
    const { schema, outline } = await found.catch((cause) => {
      if (isNotFound(cause)) throw new UnknownSchemaError("unknown_manifest", "is not in the registry", id, bytes);
      throw new RegistryError(`give the schema ${id.schemaGuid ?? id.schemaId}`, cause);
    });
    // An empty message without indexes leaves nothing after the id.
    const mayHaveIndexes = outline && (id.payloadOffset === 0 || id.payloadOffset < bytes.length);
    const { payloadOffset, ...header } = mayHaveIndexes
      ? readHeader(bytes, part, (indexes) => typeNameAt(outline, indexes) !== undefined)
      : id;
    const indexes = header.messageIndexes ?? (outline?.messages.length === 1 ? [0] : undefined);
    const writer = { ...header, schema, typeName: outline && indexes && typeNameAt(outline, indexes) };
    const candidates = candidatesFor(writer, versions);
    const manifest = identify?.(writer) ?? (isCodec ? undefined : labelOf(writer)) ?? onlyOne(candidates);
    if (manifest !== undefined && takes(manifest, schema)) return { manifest, bytes: bytes.subarray(payloadOffset) };
    const code = isCodec ? "wrong_type" : "unknown_manifest";
    throw new UnknownSchemaError(code, refusal(writer, manifest, candidates), header, bytes);
  }

  return {
    open,
    async deserialize(topic, bytes, headers) {
      const opened = await open(topic, bytes, headers);
      if (!opened || !bytes) return null;
      return decodePayload(bytes, bytes.length - opened.bytes.length, (payload) =>
        isCodec ? carrier.decode(payload, options) : carrier.deserialize(opened.manifest, payload, options),
      );
    },
  };
}

interface Found {
  schema: RegistrySchema;
  /** Only a Protobuf schema has one. */
  outline: Outline | undefined;
}

async function lookUp(client: RegistryClient, id: ConfluentHeader, subject: string): Promise<Found> {
  const schema = await (id.schemaGuid === undefined
    ? client.getBySubjectAndId(subject, id.schemaId, "serialized")
    : client.getByGuid(id.schemaGuid, "serialized"));
  try {
    return { schema, outline: schema.schemaType === "PROTOBUF" ? outlineOf(schema.schema) : undefined };
  } catch {
    // Asking again would not mend a damaged schema, so its records are refused like those of any unknown type.
    return { schema, outline: { name: "", messages: [] } };
  }
}

/** The manifest that a serializer registered with the schema. A JSON schema describes one type, whatever its name. */
function labelOf({ schema: { schemaType, metadata }, typeName = "" }: Writer): string | undefined {
  const properties = metadata?.properties ?? {};
  if (schemaType !== "JSON") return properties[manifestProperty(typeName)];
  const name = onlyOne(Object.keys(properties).filter((key) => key.startsWith(manifestProperty(""))));
  return name && properties[name];
}

function candidatesFor({ schema: { schemaType = "AVRO" }, typeName }: Writer, versions: Versions): string[] {
  return [...versions].flatMap(([manifest, codec]) => {
    const hasFormat = codec && schemaTypes[codec.format] === schemaType;
    return hasFormat && (codec.format === "json" || codec.typeName === typeName) ? [manifest] : [];
  });
}

function onlyOne(names: string[]): string | undefined {
  return names.length === 1 ? names[0] : undefined;
}

function refusal(
  { schema, typeName, messageIndexes }: Writer,
  manifest: string | undefined,
  fitting: string[],
): string {
  const { schemaType = "AVRO" } = schema;
  if (manifest !== undefined) return `is ${JSON.stringify(manifest)} in ${schemaType}, which is not read here`;
  if (fitting.length > 1) return `may be any of ${fitting.join(", ")}; the option identify can say which`;
  if (schemaType !== "PROTOBUF") return `is of the type ${schemaType}, which is not read here`;
  if (typeName !== undefined) return `says that the record is a ${typeName}, which is not read here`;
  if (messageIndexes) return "has no message at the record's indexes";
  return "has several messages, and the record has no indexes; the option identify can say which it is";
}
