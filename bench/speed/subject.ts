import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { encode as pack, decode as unpack } from "@msgpack/msgpack";
import type { Config } from "../../codegen/index.js";
import type { Schema } from "../../codegen/model/index.js";
import type { Codecs, Format } from "../../src/index.js";
import { generateEverwire, type ProtoFile, peerGenerators } from "../support/generators.js";
import type { Task } from "./job.js";
import { withNumbers } from "./peer-inputs.js";
import { isOurs, partial } from "./race.js";
import { fromBase64, toBase64 } from "./text.js";

const exact = { useBigInt64: true };

/** One schema, with the code and the inputs that each contender needs for it. */
export class Subject {
  readonly schema: Schema;
  readonly types: Record<string, Required<Codecs<unknown>>>;
  readonly #file: ProtoFile;
  readonly #folder: string;
  readonly #modules = new Map<string, string | undefined>();

  private constructor(file: ProtoFile, folder: string, schema: Schema, types: Subject["types"]) {
    this.#file = file;
    this.#folder = folder;
    this.schema = schema;
    this.types = types;
  }

  /** `reads` is for the consumer's decoder, if there is one. */
  static async open(file: ProtoFile, folder: string, reads?: string[]): Promise<Subject> {
    const config: Config = reads ? { consumers: { part: { reads } } } : {};
    const { schema } = await generateEverwire(file, join(folder, "everwire"), config);
    const { types } = await import(pathToFileURL(join(folder, "everwire/registry.js")).href);
    return new Subject(file, folder, schema, types);
  }

  /** The path of the contender's generated code. It is generated on first use. */
  async module(contender: string, format: Format): Promise<string | undefined> {
    const path = this.#file.path.replace(/proto$/, `${format}.js`);
    if (contender === "everwire") return join(this.#folder, "everwire", path);
    if (contender === partial) return join(this.#folder, "everwire/consumers/part", path);
    const tool = isOurs(contender) ? "size" : (contender.split(",")[0] as keyof typeof peerGenerators);
    const out = join(this.#folder, tool);
    if (!this.#modules.has(tool)) {
      if (tool === "size") await generateEverwire(this.#file, out, { optimize: "size" });
      this.#modules.set(tool, tool === "size" ? out : peerGenerators[tool]?.(this.#file, out));
    }
    return tool === "size" ? join(out, path) : this.#modules.get(tool);
  }

  /** A peer without a schema has its own idea of MessagePack, so it gets the values as plain data. */
  task(type: string, values: unknown[], format: Format, isPeer: boolean, jsonSchema: object = {}): Task {
    const arePlain = isPeer && format === "msgpack";
    const codec = (this.types[type] as Required<Codecs<unknown>>)[format];
    const inputs = values.map((value) => toBase64(arePlain ? pack(withNumbers(value), exact) : codec.encode(value)));
    return { type, jsonSchema, inputs, arePlain };
  }

  /** Whether `echo` holds the values of the task's inputs. */
  isFaithful({ type, inputs, arePlain }: Task, format: Format, echo: string[]): boolean {
    const codec = (this.types[type] as Required<Codecs<unknown>>)[format];
    const read = (payloads: string[]): unknown[] =>
      payloads
        .map(fromBase64)
        .map((bytes) => (arePlain ? unpack(bytes, exact) : codec.decode(bytes, { defaults: true })));
    try {
      return isDeepStrictEqual(echo, inputs) || isDeepStrictEqual(read(echo), read(inputs));
    } catch {
      // pbf leaves out a required field that holds its default.
      return false;
    }
  }
}
