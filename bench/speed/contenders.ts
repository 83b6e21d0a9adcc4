import { pathToFileURL } from "node:url";
import type { Format } from "../../src/index.js";

/** What a contender's process is told. */
export interface Job {
  format: Format;
  contender: string;
  /** The full name of the root message. */
  type: string;
  /** The contender's generated module, if it has one. */
  module?: string | undefined;
  jsonSchema: object;
  /** The inputs in Everwire's encoding. Where a peer cannot read that, `values` has them as plain data. */
  payloads: Uint8Array[];
  values?: unknown[] | undefined;
}

/** Bytes in and bytes out. A result must stay as it is when the next call comes. */
export interface Contender {
  encode(value: never): Uint8Array;
  decode(bytes: Buffer): unknown;
}

// biome-ignore lint/suspicious/noExplicitAny: the module is generated just before it is loaded
const generated = ({ module }: Job): Promise<any> => import(pathToFileURL(module as string).href);
const shortName = ({ type }: Job): string => type.slice(type.lastIndexOf(".") + 1);

async function everwire(job: Job): Promise<Contender> {
  return (await generated(job))[`${shortName(job)}Codec`];
}

/** The runtime looks for Buffer once, as it loads. */
async function portable(job: Job): Promise<Contender> {
  const saved = Buffer;
  Object.assign(globalThis, { Buffer: undefined });
  return everwire(job).finally(() => Object.assign(globalThis, { Buffer: saved }));
}

/** pbf documents a new writer for each message, which grows from 16 bytes. Rewinding one by hand is faster. */
async function pbf(job: Job, reusesWriter: boolean): Promise<Contender> {
  const { PbfReader, PbfWriter } = await import("pbf");
  const { [`read${shortName(job)}`]: read, [`write${shortName(job)}`]: write } = await generated(job);
  const reused = new PbfWriter();
  return {
    encode(value) {
      const writer = reusesWriter ? reused : new PbfWriter();
      writer.length = writer.buf.length;
      write(value, writer);
      return reusesWriter ? Buffer.from(writer.finish()) : writer.finish();
    },
    decode: (bytes) => read(new PbfReader(bytes)),
  };
}

async function msgpackr(useRecords: boolean): Promise<Contender> {
  const { Packr, isNativeAccelerationEnabled } = await import("msgpackr");
  if (!isNativeAccelerationEnabled) throw new Error("msgpackr's native addon is not installed.");
  const packr = new Packr(useRecords ? { structures: [] } : { useRecords });
  return { encode: (value) => packr.pack(value), decode: (bytes) => packr.unpack(bytes) };
}

const nativeJson: Contender = {
  encode: (value) => Buffer.from(JSON.stringify(value)),
  decode: (bytes) => JSON.parse(bytes.toString()),
};

export const contenders: Record<Format, Record<string, (job: Job) => Promise<Contender>>> = {
  protobuf: {
    everwire,
    portable,
    async protobufjs(job) {
      const type = job.type.split(".").reduce((namespace, name) => namespace[name], await generated(job));
      return { encode: (value) => type.encode(value).finish(), decode: (bytes) => type.decode(bytes) };
    },
    pbf: (job) => pbf(job, false),
    "pbf, one writer": (job) => pbf(job, true),
    async "ts-proto"(job) {
      const type = (await generated(job))[shortName(job)];
      return { encode: (value) => type.encode(value).finish(), decode: (bytes) => type.decode(bytes) };
    },
    async "protobuf-es"(job) {
      const { fromBinary, toBinary } = await import("@bufbuild/protobuf");
      const schema = (await generated(job))[`${shortName(job)}Schema`];
      return { encode: (value) => toBinary(schema, value), decode: (bytes) => fromBinary(schema, bytes) };
    },
  },
  msgpack: {
    everwire,
    portable,
    "msgpackr records": () => msgpackr(true),
    "msgpackr maps": () => msgpackr(false),
    async "@msgpack/msgpack"() {
      const { Decoder, Encoder } = await import("@msgpack/msgpack");
      const [encoder, decoder] = [new Encoder({ useBigInt64: true }), new Decoder({ useBigInt64: true })];
      return { encode: (value) => encoder.encode(value), decode: (bytes) => decoder.decode(bytes) };
    },
  },
  json: {
    everwire,
    portable,
    native: async () => nativeJson,
    async "fast-json-stringify, Ajv"({ jsonSchema }) {
      const stringify = (await import("fast-json-stringify")).default(jsonSchema);
      const validate = new (await import("ajv")).Ajv().compile(jsonSchema);
      return {
        encode: (value) => Buffer.from(stringify(value)),
        decode(bytes) {
          const value = nativeJson.decode(bytes);
          if (!validate(value)) throw new Error("Ajv refused the payload.");
          return value;
        },
      };
    },
  },
};
