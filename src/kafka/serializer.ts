import { toBase64 } from "../bytes/base64-text.js";
import { joinBytes } from "../bytes/framing.js";
import { asNodeBytes, type NodeBytes } from "../bytes/node-buffer.js";
import type { Bytes, Codec, EncodeOptions } from "../codec.js";
import { codecOf } from "../contracts/codec-of.js";
import type { Serialized } from "../contracts/envelope.js";
import { checkOption, checkOptions } from "../support/options.js";
import { RegistryError } from "./errors.js";
import { type ConfluentHeader, headerBytes, headerKey, type KafkaHeaders } from "./header.js";
import { type DescribedFile, describedFiles, indexesOf } from "./outline.js";
import {
  isNotFound,
  manifestProperty,
  type Registration,
  type RegistryClient,
  type RegistrySchema,
  remember,
} from "./registry.js";

export interface KafkaSerializerOptions {
  /** For Protobuf: a FileDescriptorSet, such as `fileDescriptorSet()` of `--emit descriptors`. */
  descriptors?: Uint8Array | undefined;
  /** For JSON: the JSON Schema of each type, by its full name. */
  jsonSchemas?: { readonly [typeName: string]: object } | undefined;
  /** `false` only looks a schema up, and fails if nobody has registered it. */
  register?: boolean | undefined;
  /** Has the registry normalize a schema before it compares it. */
  normalize?: boolean | undefined;
  /** The default is `TOPIC-value`, or `TOPIC-key`. */
  subject?: ((topic: string, typeName: string) => string) | undefined;
  /** It writes the keys of records, and not their values. */
  isKey?: boolean | undefined;
  /** "header" puts the schema's GUID in the record's headers, and nothing before the payload. */
  schemaIdIn?: "prefix" | "header" | undefined;
  encode?: Omit<EncodeOptions, "into"> | undefined;
}

export interface KafkaSerializer<Value> {
  /** `null` gives a tombstone. With `schemaIdIn: "header"`, it adds to `headers`. */
  serialize(topic: string, value: Value | null, headers?: KafkaHeaders): Promise<NodeBytes | null>;
}

/** A contract, or a set of them. */
interface Writes<Value> {
  readonly manifests: readonly string[];
  serialize(value: Value, options?: EncodeOptions): Serialized;
}

/** Writes what Confluent's deserializers read. It asks the registry once for each subject and type. */
export function createKafkaSerializer<Value>(
  client: RegistryClient,
  carrier: Codec<Value> | Writes<Value>,
  options: KafkaSerializerOptions,
): KafkaSerializer<Value> {
  const { isKey, schemaIdIn = "prefix", encode = {} } = options;
  const { subject: subjectOf = (topic) => `${topic}-${isKey ? "key" : "value"}` } = options;
  checkOption("schemaIdIn", schemaIdIn, schemaIdIn === "prefix" || schemaIdIn === "header", '"prefix" or "header"');
  checkOption("subject", subjectOf, typeof subjectOf === "function", "a function");
  checkOptions(encode);
  const registrar = new Registrar(client, options);
  const known = new Map<string, Promise<number[]>>();

  function write(value: Value): { codec: Codec<unknown>; manifest?: string; bytes: Bytes } {
    if ("typeName" in carrier) return { codec: carrier, bytes: carrier.encode(value, encode) };
    const serialized = carrier.serialize(value, encode);
    return { codec: codecOf(carrier, serialized.manifest) as Codec<unknown>, ...serialized };
  }

  return {
    async serialize(topic, value, headers) {
      if (value === null) return null;
      if (schemaIdIn === "header" && !headers) throw new TypeError('schemaIdIn: "header" needs the record\'s headers.');
      // Written first, so that a wrong value registers nothing, and a later change to the value does no harm.
      const { codec, manifest, bytes } = write(value);
      const subject = subjectOf(topic, codec.typeName);
      const header = await remember(known, JSON.stringify([subject, manifest]), async () =>
        headerBytes(await registrar.headerOf(subject, codec, manifest)),
      );
      if (schemaIdIn === "prefix" || !headers) return asNodeBytes(joinBytes(header, bytes));
      headers[headerKey(isKey)] = asNodeBytes(joinBytes(header));
      return asNodeBytes(bytes);
    },
  };
}

/** Confluent's registry and clients have these files built in. */
const builtIn = /^(confluent|google\/protobuf|google\/type)\//;

class Registrar {
  readonly #client: RegistryClient;
  readonly #options: KafkaSerializerOptions;
  readonly #files: DescribedFile[];
  readonly #versions = new Map<string, Promise<number>>();

  constructor(client: RegistryClient, options: KafkaSerializerOptions) {
    this.#client = client;
    this.#options = options;
    this.#files = options.descriptors ? describedFiles(options.descriptors) : [];
  }

  async headerOf(subject: string, codec: Codec<unknown>, manifest?: string): Promise<Partial<ConfluentHeader>> {
    const { schema, messageIndexes } = await this.#describe(codec);
    const metadata = manifest !== undefined && { properties: { [manifestProperty(codec.typeName)]: manifest } };
    // Whoever registers schemas by other means may leave the manifest out.
    const { id, guid } = await this.#enter(subject, metadata ? [{ ...schema, metadata }, schema] : [schema]);
    if (this.#options.schemaIdIn !== "header") return { schemaId: id as number, messageIndexes };
    if (!guid) throw new TypeError('This registry gives its schemas no GUID, which schemaIdIn: "header" needs.');
    return { schemaGuid: guid, messageIndexes };
  }

  async #describe({
    typeName,
    format,
  }: Codec<unknown>): Promise<{ schema: RegistrySchema; messageIndexes?: number[] }> {
    if (format === "msgpack") throw new TypeError(`A schema registry cannot describe ${typeName} in MessagePack.`);
    if (format === "json") {
      const { jsonSchemas = {} } = this.#options;
      if (!Object.hasOwn(jsonSchemas, typeName)) throw new TypeError(`The option jsonSchemas lacks ${typeName}.`);
      return { schema: { schemaType: "JSON", schema: JSON.stringify(jsonSchemas[typeName]) } };
    }
    for (const file of this.#files) {
      const messageIndexes = indexesOf(file, typeName);
      if (messageIndexes) return { schema: await this.#schemaOf(file), messageIndexes };
    }
    throw new TypeError(`The option descriptors lacks ${typeName}.`);
  }

  /** Each import is a subject of its own, named by its path. */
  async #schemaOf({ bytes, imports }: DescribedFile): Promise<RegistrySchema> {
    const references = [];
    for (const name of imports.filter((path) => !builtIn.test(path))) {
      const version = await remember(this.#versions, name, () => this.#versionOf(name));
      references.push({ name, subject: name, version });
    }
    return { schemaType: "PROTOBUF", schema: toBase64(bytes), references };
  }

  async #versionOf(path: string): Promise<number> {
    const file = this.#files.find((candidate) => candidate.path === path);
    if (!file) throw new TypeError(`The option descriptors lacks the imported file ${path}.`);
    const schema = await this.#schemaOf(file);
    await this.#enter(path, [schema]);
    try {
      return await this.#client.getVersion(path, schema, this.#options.normalize ?? false, false);
    } catch (cause) {
      throw new RegistryError(`find the version of ${path}`, cause);
    }
  }

  /** Registers the first of `schemas`, or finds the first that is registered. */
  async #enter(subject: string, [schema, ...others]: RegistrySchema[]): Promise<Registration> {
    const { register = true, normalize = false } = this.#options;
    try {
      const call = register ? "registerFullResponse" : "getIdFullResponse";
      return await this.#client[call](subject, schema as RegistrySchema, normalize);
    } catch (cause) {
      if (!register && others.length > 0 && isNotFound(cause)) return this.#enter(subject, others);
      throw new RegistryError(`${register ? "register" : "find"} the schema under ${JSON.stringify(subject)}`, cause);
    }
  }
}
