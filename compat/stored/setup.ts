import type { Schema } from "../../codegen/model/index.js";
import { ApplicationCodecs } from "./reading/application-codecs.js";
import { Readers } from "./reading/readers.js";
import { type Contracts, importSteps, LoadedSteps } from "./steps/loaded-steps.js";

/** All that a thread needs to read records. It is plain data, unless the steps were given as they are. */
export interface Setup {
  schema: Schema;
  /** Where the paths of converters and hooks start from. */
  folder: string;
  steps: { path: string; shown: string } | Contracts | undefined;
}

export async function loadSetup({ schema, folder, steps }: Setup): Promise<{ readers: Readers; steps?: LoadedSteps }> {
  const types = schema.contracts.flatMap(({ versions }) => versions.map(({ type }) => type));
  const readers = new Readers(schema, await ApplicationCodecs.load(schema, types, folder));
  if (!steps) return { readers };
  return {
    readers,
    steps: new LoadedSteps("path" in steps ? await importSteps(steps.path, steps.shown) : steps, readers),
  };
}
