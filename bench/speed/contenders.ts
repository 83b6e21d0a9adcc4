import type { Format } from "../../src/index.js";
import type { Task } from "./job.js";
import { fromText, hostBytes, toText } from "./text.js";

/** Bytes in and bytes out. A result must stay as it is when the next call comes. */
export interface Contender {
  encode(value: never): Uint8Array;
  decode(bytes: Uint8Array): unknown;
}

// biome-ignore lint/suspicious/noExplicitAny: the module is generated just before it is loaded
export type Generated = any;

type Open = (task: Task, generated: Generated) => Promise<Contender>;

const shortName = ({ type }: Task): string => type.slice(type.lastIndexOf(".") + 1);

const everwire: Open = async (task, generated) => ({
  encode: generated[`encode${shortName(task)}`],
  decode: generated[`decode${shortName(task)}`],
});

const ours = { everwire, "everwire, size": everwire, "everwire, in part": everwire };

/** pbf documents a new writer for each message, which grows from 16 bytes. Rewinding one by hand is faster. */
async function pbf(task: Task, generated: Generated, reusesWriter: boolean): Promise<Contender> {
  const { PbfReader, PbfWriter } = await import("pbf");
  const { [`read${shortName(task)}`]: read, [`write${shortName(task)}`]: write } = generated;
  const reused = new PbfWriter();
  return {
    encode(value) {
      const writer = reusesWriter ? reused : new PbfWriter();
      writer.length = writer.buf.length;
      write(value, writer);
      return reusesWriter ? hostBytes(writer.finish()) : writer.finish();
    },
    decode: (bytes) => read(new PbfReader(bytes)),
  };
}

async function msgpackr(useRecords: boolean): Promise<Contender> {
  const { Packr, isNativeAccelerationEnabled } = await import("msgpackr");
  if ("process" in globalThis && !isNativeAccelerationEnabled) throw new Error("msgpackr lacks its native addon.");
  const packr = new Packr(useRecords ? { structures: [] } : { useRecords });
  return { encode: (value) => packr.pack(value), decode: (bytes) => packr.unpack(bytes) };
}

const nativeJson: Contender = {
  encode: (value) => fromText(JSON.stringify(value)),
  decode: (bytes) => JSON.parse(toText(bytes)),
};

export const contenders: Record<Format, Record<string, Open>> = {
  protobuf: {
    ...ours,
    async protobufjs(task, generated) {
      const type = task.type.split(".").reduce((namespace, name) => namespace[name], generated);
      return { encode: (value) => type.encode(value).finish(), decode: (bytes) => type.decode(bytes) };
    },
    pbf: (task, generated) => pbf(task, generated, false),
    "pbf, one writer": (task, generated) => pbf(task, generated, true),
    async "ts-proto"(task, generated) {
      const type = generated[shortName(task)];
      return { encode: (value) => type.encode(value).finish(), decode: (bytes) => type.decode(bytes) };
    },
    async "protobuf-es"(task, generated) {
      const { fromBinary, toBinary } = await import("@bufbuild/protobuf");
      const schema = generated[`${shortName(task)}Schema`];
      return { encode: (value) => toBinary(schema, value), decode: (bytes) => fromBinary(schema, bytes) };
    },
  },
  msgpack: {
    ...ours,
    "msgpackr records": () => msgpackr(true),
    "msgpackr maps": () => msgpackr(false),
    async "@msgpack/msgpack"() {
      const { Decoder, Encoder } = await import("@msgpack/msgpack");
      const [encoder, decoder] = [new Encoder({ useBigInt64: true }), new Decoder({ useBigInt64: true })];
      return { encode: (value) => encoder.encode(value), decode: (bytes) => decoder.decode(bytes) };
    },
  },
  json: {
    ...ours,
    native: async () => nativeJson,
    async "fast-json-stringify, Ajv"({ jsonSchema }) {
      const stringify = (await import("fast-json-stringify")).default(jsonSchema);
      const validate = new (await import("ajv")).Ajv().compile(jsonSchema);
      return {
        encode: (value) => fromText(stringify(value)),
        decode(bytes) {
          const value = nativeJson.decode(bytes);
          if (!validate(value)) throw new Error("Ajv refused the payload.");
          return value;
        },
      };
    },
  },
};
