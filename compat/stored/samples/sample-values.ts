import type { Config } from "../../../codegen/config/index.js";
import { availableCodecs } from "../../../codegen/emit/emit-files.js";
import { Catalog, formats } from "../../../codegen/model/index.js";
import { loadProject, type ProjectOptions } from "../../../codegen/project/index.js";
import { type Codec, DecodeError, EncodeError } from "../../../src/index.js";
import { checkOption } from "../../../src/support/options.js";
import { chooseType } from "../../payloads/choose-type.js";
import { Readers, type VersionReader } from "../reading/readers.js";
import { bareContract } from "../store.js";
import { Sampler } from "./sampler.js";

export interface SampleOptions
  extends Omit<Config, "positionOf" | "skipUnmatched" | "type">,
    Pick<ProjectOptions, "cwd" | "configFile"> {
  /** The same seed gives the same values. The default is 1. */
  seed?: number | undefined;
  /** The default is 100. */
  count?: number | undefined;
}

/**
 * Varied values of a type in the project's schemas, for tests. Given a generated codec, they are what it reads, with
 * its converters applied. Given a type's name, converters and hooks do not run.
 */
export function sampleValues<Value = unknown>(type: Codec<Value> | string, options: SampleOptions = {}): Value[] {
  const { cwd, configFile, seed = 1, count = 100, ...overrides } = options;
  checkOption("seed", seed, Number.isSafeInteger(seed), "a whole number");
  checkOption("count", count, Number.isSafeInteger(count) && count >= 0, "a whole number, 0 or more");
  const codec = typeof type === "string" ? undefined : type;
  const project = loadProject({
    cwd,
    configFile,
    overrides: { ...overrides, type: codec?.typeName ?? (type as string) },
  });
  const { schema } = project;
  const { id, fullName: manifest } = chooseType(project, Catalog.of(schema));
  const available = codec ? undefined : availableCodecs(schema);
  const format = codec?.format ?? formats.find((each) => available?.[each].has(id)) ?? "json";
  const reader = new Readers({ ...schema, contracts: [bareContract(id, { manifest, format })] }).of(
    manifest,
  ) as VersionReader;
  const decoder = codec ?? reader.application ?? reader;
  return samplePayloads(reader, seed, count).map((bytes) => decoder.decode(bytes, reader.options) as Value);
}

/** Fewer than `count` only if the version's codecs refuse nearly every value. */
export function samplePayloads(reader: VersionReader, seed: number, count: number, words: string[] = []): Uint8Array[] {
  const sampler = new Sampler(reader.shapes, seed, words);
  const payloads: Uint8Array[] = [];
  for (let tries = 0; payloads.length < count && tries < 10 * count; tries++) {
    try {
      const bytes = reader.encode(sampler.next(reader.type));
      reader.application?.decode(bytes, reader.options);
      payloads.push(bytes);
    } catch (error) {
      if (!(error instanceof EncodeError || error instanceof DecodeError)) throw error;
    }
  }
  return payloads;
}
