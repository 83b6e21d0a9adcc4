import type { RevisionSource } from "../history/load-history.js";
import type { Workplace } from "../history/releases.js";
import type { Extension } from "../matrix.js";
import { readKeptRecords } from "./kept/kept-file.js";
import { replayKeptRecords } from "./kept/replay.js";
import { Readers } from "./reading/readers.js";
import { checkSteps } from "./steps/check-steps.js";
import { type Contracts, LoadedSteps } from "./steps/loaded-steps.js";

/** Adds to a check what the kept records show, and what the steps do. `steps` that are a path were not imported. */
export function storedChecks(
  workplace: Workplace,
  history: RevisionSource[],
  given: Contracts | string | undefined,
): Extension {
  const { schema, config } = workplace.project;
  const steps = given ?? config.steps;
  return (found) => {
    const kept = readKeptRecords(workplace);
    if (kept.length > 0) replayKeptRecords(kept, schema, history, found);
    if (typeof steps === "string") {
      const reason = "check() cannot wait for an import. Give it the module's default export as `steps`.";
      found.unchecked.push({ what: `The steps in ${steps}`, reason });
    } else if (steps) {
      const readers = new Readers(schema);
      checkSteps(readers, new LoadedSteps(steps, readers), kept, found);
    }
  };
}
