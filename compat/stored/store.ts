import type { Config } from "../../codegen/config/index.js";
import { Catalog, type Contract, type Schema } from "../../codegen/model/index.js";
import { loadProject, type Project, type ProjectOptions, resolvePath } from "../../codegen/project/index.js";
import { chooseType } from "../payloads/choose-type.js";
import { usageError } from "../payloads/errors.js";
import type { BareStream } from "./input/from-files.js";
import type { Setup } from "./setup.js";
import type { Contracts } from "./steps/loaded-steps.js";

/** Any key of the config may be given too. It replaces the file's, as a flag does, and its paths start from `cwd`. */
export interface StoreOptions
  extends Omit<Config, "positionOf" | "skipUnmatched" | "steps" | "rows" | "merge" | "rejects">,
    Pick<ProjectOptions, "cwd" | "configFile"> {
  /** The result of `createContracts`, or the path of a module whose default export it is. */
  steps?: string | Contracts | undefined;
  /** Told how many records have been read so far. */
  onProgress?: ((records: number) => void) | undefined;
}

/** A project, as the commands on stored data need it. */
export interface Store {
  project: Project;
  setup: Setup;
  bare: BareStream | undefined;
}

export function openStore({ cwd, configFile, steps: given, onProgress: _, ...overrides }: StoreOptions): Store {
  const project = loadProject({
    cwd,
    configFile,
    overrides: { ...overrides, ...(typeof given === "string" && { steps: given }) },
  });
  const { config, folder } = project;
  // The config's `type` and `from` are for `convert`, unless there are no contracts to go by.
  const isBare =
    (overrides.type ?? overrides.from) !== undefined || (project.schema.contracts.length === 0 && config.from);
  const [schema, bare] = isBare ? withBareStream(project) : [project.schema];
  if (schema.contracts.length === 0) {
    const remedy =
      'Declare "contracts" in the config, or run `everwire infer`. For a stream of one type, add --type and --from.';
    throw usageError("There are no contracts, so no manifest can be read.", remedy);
  }
  const module =
    config.steps === undefined ? undefined : { path: resolvePath(folder, config.steps), shown: config.steps };
  return { project, bare, setup: { schema, folder, steps: typeof given === "object" ? given : module } };
}

/** A bare stream is read as the version that has its type and format, or else as a contract of its own. */
function withBareStream(project: Project): [Schema, BareStream] {
  const { schema, config } = project;
  const format = config.from;
  if (!format)
    throw usageError("The format of the stream was not given.", "Add --from and one of protobuf, msgpack, json.");
  const { id, fullName } = chooseType(project, Catalog.of(schema));
  const versions = schema.contracts.flatMap((contract) => contract.versions);
  const [only, other] = versions.filter((version) => version.type === id && version.format === format);
  if (only && !other) return [schema, { manifest: only.manifest, format }];
  const bare = { manifest: fullName, format };
  return [{ ...schema, contracts: [bareContract(id, bare)] }, bare];
}

export function bareContract(type: string, { manifest, format }: BareStream): Contract {
  return { name: manifest, versions: [{ version: 1, type, format, manifest }], write: 1 };
}
