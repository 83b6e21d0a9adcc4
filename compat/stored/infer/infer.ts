import type { ContractConfig } from "../../../codegen/config/index.js";
import { groupBy, remember } from "../../maps.js";
import { PayloadError } from "../../payloads/errors.js";
import type { Batch } from "../input/batches.js";
import { batchesOfRows, type Rows } from "../input/from-rows.js";
import { type Group, Tally } from "../tally.js";
import { runJob } from "../threads.js";
import { withDefinitions } from "./definitions.js";
import { describe, type JsonSchema } from "./describe.js";
import { type Named, nameManifests } from "./naming.js";
import { createSurvey, mergeSurveys, type Survey } from "./survey.js";
import { type InferenceKind, inferenceKinds, type SurveyedBatch } from "./survey-batch.js";

export interface InferOptions {
  threads?: number | undefined;
  /** Told how many records have been read so far. */
  onProgress?: ((records: number) => void) | undefined;
}

export interface Inference {
  records: number;
  /** One for each manifest. `path` is a name for its file. */
  schemas: { manifest: string; records: number; path: string; schema: JsonSchema }[];
  /** For the config. */
  contracts: Record<string, ContractConfig>;
  /** The rows that no schema reads. */
  groups: Group<InferenceKind>[];
  /** The paths of numbers with more digits than a double, which a reader will round. */
  rounded: string[];
}

const mostManifests = 5000;

/** What `everwire infer` finds: a JSON Schema for each manifest, and the contracts. It writes nothing. */
export function infer(rows: Rows, options: InferOptions = {}): Promise<Inference> {
  return inferBatches(batchesOfRows(rows), options);
}

export async function inferBatches(
  batches: AsyncIterable<Batch>,
  { threads, onProgress }: InferOptions,
): Promise<Inference> {
  const tally = new Tally(inferenceKinds);
  const surveys = new Map<string, Survey>();
  let records = 0;
  for await (const batch of runJob<SurveyedBatch>({ kind: "infer" }, batches, threads)) {
    for (const [manifest, survey] of batch.surveys) mergeSurveys(remember(surveys, manifest, createSurvey), survey);
    if (surveys.size > mostManifests) {
      throw new PayloadError(
        `The rows have more than ${mostManifests} manifests.`,
        "Check that the manifest is the type of an event, and not an id.",
      );
    }
    tally.merge(batch.groups);
    records += batch.records;
    onProgress?.(records);
  }
  const types = new Set<string>();
  const named = nameManifests([...surveys.keys()], types);
  const rounded: string[] = [];
  const schemas = named.map(({ manifest, type, file }) => {
    const survey = surveys.get(manifest) as Survey;
    const body = withDefinitions(describe({ survey, path: type, rounded }), new Set(types));
    const schema = { $schema: "https://json-schema.org/draft/2020-12/schema", title: type, ...body };
    return { manifest, records: survey.count, path: `${file}.schema.json`, schema };
  });
  const contracts = [...groupBy(named, ({ contract }) => contract)].map(([name, versions]) => [
    name,
    contractOf(versions),
  ]);
  return {
    records,
    schemas,
    contracts: Object.fromEntries(contracts),
    groups: tally.groups(),
    rounded: [...new Set(rounded)],
  };
}

/** The newest version is in the store already, so its readers are out. */
function contractOf(versions: Named[]): ContractConfig {
  const entries = versions.map(({ manifest, contract, version, type }) => [
    version,
    manifest === `${contract}.v${version}` ? type : { type, manifest },
  ]);
  return {
    versions: Object.fromEntries(entries),
    ...(versions.length > 1 && { write: (versions.at(-1) as Named).version }),
  };
}
