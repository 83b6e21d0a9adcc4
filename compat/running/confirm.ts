import type { FieldPair } from "../matching/exchange.js";
import type { Rule } from "../remedies.js";
import type { Reached } from "../rules/analyser.js";
import type { Suspicion } from "../rules/site.js";
import type { Difference } from "./differences.js";
import { isolate } from "./isolate.js";
import { causeOf, hasFailed, type Outcome, type Trial } from "./trial.js";

/** A fault in one cell. Without an outcome it is unproven. */
export interface Fault {
  rule: Rule;
  message: string;
  /** The field at fault and those that hold it, innermost first. */
  fields: FieldPair[];
  /** Fields that cause it only together with the first. */
  accomplices?: FieldPair[];
  outcome?: Outcome | undefined;
  isolated?: boolean;
}

interface Search {
  /** The first outcome that shows the suspected fault. */
  shown?: Outcome;
  /** Something else went wrong, which may have hidden it. */
  obscured: boolean;
}

/** Runs the candidates of each suspicion below a root, and returns the faults that are confirmed or stay open. */
export function confirm(trial: Trial, reached: Reached[]): Fault[] {
  const suspects = reached.flatMap((place) =>
    place.analysis.suspicions.map((suspicion) => ({
      place,
      suspicion,
      ...search(trial, suspicion, place.embed),
    })),
  );
  const causes = suspects.map(({ shown }) => shown && causeOf(shown));
  return suspects.flatMap(({ place, suspicion, shown, obscured }, index): Fault | [] => {
    const { rule, message } = suspicion;
    const fields = [...suspicion.fields.slice(0, 1), ...place.holders];
    const fault = { rule, message, fields, accomplices: suspicion.fields.slice(1) };
    // A read stops at its first error, so two faults with one error are one fault standing in front of another.
    const cause = causes[index];
    const isContested = cause !== undefined && causes.indexOf(cause) !== causes.lastIndexOf(cause);
    if (shown && !isContested) return { ...fault, outcome: shown };
    if (isContested || obscured) {
      const all = suspects.map((suspect) => suspect.suspicion);
      const alone = search(isolate(trial, place.analysis, suspicion, all), suspicion, (value) => value).shown;
      if (alone && shown && causeOf(alone) === cause) return { ...fault, outcome: shown };
      if (alone) return { ...fault, outcome: alone, isolated: true };
    }
    return suspicion.exhaustive ? [] : fault;
  });
}

function search(trial: Trial, suspicion: Suspicion, embed: Reached["embed"]): Search {
  let obscured = false;
  for (const candidate of suspicion.candidates()) {
    const outcome = trial.run(embed(candidate));
    if (!outcome || !hasFailed(outcome)) continue;
    const isShown = outcome.error || outcome.differences.some((difference) => concerns(suspicion, difference));
    if (isShown) return { shown: { ...outcome, differences: relevant(suspicion, outcome.differences) }, obscured };
    obscured = true;
  }
  return { obscured };
}

/** The suspicion's own differences, and then those where its data turned up in another field. */
function relevant(suspicion: Suspicion, differences: Difference[]): Difference[] {
  const own = differences.filter((difference) => concerns(suspicion, difference));
  const strayed = suspicion.rule === "key-changed" || suspicion.rule === "name-changed";
  return [...own, ...(strayed ? differences.filter((difference) => !own.includes(difference)) : [])];
}

/** By name, since an isolated trial has its own copies of the messages. */
function concerns({ fields }: Suspicion, { field }: Difference): boolean {
  if (fields.length === 0) return true;
  return fields.some(
    ({ writer, writerField, readerField }) =>
      field?.writer.fullName === writer.fullName &&
      (field.readerField?.name === readerField?.name || field.writerField?.name === (writerField ?? readerField)?.name),
  );
}
