import { resolve } from "node:path";
import type { Config } from "../codegen/config/index.js";
import { availableCodecs } from "../codegen/emit/emit-files.js";
import { Diagnostics } from "../codegen/model/index.js";
import { loadProject, type ProjectOptions } from "../codegen/project/index.js";
import { compareForConsumers } from "./consumers/index.js";
import type { Today } from "./history/against.js";
import { loadHistory, type RevisionSource } from "./history/load-history.js";
import type { Workplace } from "./history/releases.js";
import { type CheckProgress, compareRevisions } from "./matrix.js";
import { currentLabel, type Report } from "./report.js";
import { storedChecks } from "./stored/check-stored.js";
import type { Contracts } from "./stored/steps/loaded-steps.js";

/** Any key of the config may be given too. It replaces the file's, as a flag does, and its paths start from `cwd`. */
export interface CheckOptions
  extends Omit<Config, "positionOf" | "skipUnmatched" | "steps">,
    Pick<ProjectOptions, "cwd" | "configFile"> {
  /** The result of `createContracts`, whose steps are then tried. */
  steps?: Contracts | undefined;
  onProgress?: ((progress: CheckProgress) => void) | undefined;
}

/** What `everwire check` finds. It writes nothing, and throws a `SchemaError` if a schema or the config is unusable. */
export function check({ cwd, configFile, onProgress, steps, ...overrides }: CheckOptions = {}): Report {
  const today = openToday({ cwd, configFile, overrides });
  return checkProject(today, loadHistory(today), { onProgress, steps });
}

export function openToday(options: ProjectOptions): Today {
  const project = loadProject(options);
  // Schemas that `generate` refuses would have no cells, and so would pass.
  const diagnostics = new Diagnostics();
  availableCodecs(project.schema, project.config.formats, diagnostics);
  diagnostics.throwIfFailed();
  return { project, cwd: resolve(options.cwd ?? "."), overrides: options.overrides ?? {} };
}

/** The matrix, with what kept records, steps and consumers add to it. */
export function checkProject(
  workplace: Workplace,
  history: RevisionSource[],
  { onProgress, steps }: Pick<CheckOptions, "onProgress" | "steps">,
): Report {
  const { project } = workplace;
  const today = { label: currentLabel, kind: "current", live: true, schema: project.schema } as const;
  const checkStored = storedChecks(workplace, history, steps);
  return compareForConsumers(project, [...history, today], (sources, config, judge) =>
    compareRevisions(sources, config, onProgress, (found) => {
      checkStored?.(found);
      judge?.(found);
    }),
  );
}
