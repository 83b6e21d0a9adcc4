import type { Reached } from "../rules/analyser.js";
import type { Embed, Suspicion } from "../rules/site.js";
import { isAllowed } from "../values/allowed.js";
import type { Difference } from "./differences.js";
import { readAsDotnet } from "./dotnet.js";
import type { DraftFinding } from "./findings.js";
import { isolate } from "./isolate.js";
import { causeOf, hasFailed, type Outcome, Trial } from "./trial.js";

/** The values of one suspicion, on their way through one pair of codecs. */
interface Attempt {
  suspicion: Suspicion;
  trial: Trial;
  embed: Embed;
  /** The first outcome that shows the suspected fault, and the suspicion's value in it. */
  shown?: { outcome: Outcome; value: unknown };
  /** Something else went wrong, which may have hidden it. */
  isObscured: boolean;
}

const valuesMeasured = 5;

/** Runs the values of each suspicion below a root, and returns the faults that are confirmed or stay open. */
export function confirm(trial: Trial, reached: Reached[]): DraftFinding[] {
  return confirmSome(trial, reached, (suspicion) => !suspicion.isLastResort);
}

/** The same for the suspicions whose values would show any other fault too, and so need a trial that has none. */
export function confirmLastResorts(trial: Trial, reached: Reached[]): DraftFinding[] {
  return confirmSome(trial, reached, (suspicion) => suspicion.isLastResort === true);
}

function confirmSome(trial: Trial, reached: Reached[], isWanted: (suspicion: Suspicion) => boolean): DraftFinding[] {
  const attempts = reached.flatMap((place) =>
    place.analysis.suspicions.filter(isWanted).map((suspicion) => {
      const { branch } = place;
      const start = branch ? new Trial(trial.codecs, trial.exchange, branch.writer, branch.reader) : trial;
      return { place, ...attempt(start, suspicion, (branch ?? place).embed) };
    }),
  );
  const suspicions = attempts.map(({ suspicion }) => suspicion);
  const causes = attempts.map(({ shown }) => shown && causeOf(shown.outcome));
  const drafts = new Map<Suspicion, DraftFinding>();
  for (const [index, first] of attempts.entries()) {
    const { place, suspicion, shown } = first;
    if (drafts.get(suspicion)?.outcome) continue;
    // A read stops at its first error, so two faults with one error are one fault standing in front of another.
    const cause = causes[index];
    const isShared = cause !== undefined && causes.some((other, at) => other === cause && suspicions[at] !== suspicion);
    const isMasked = !suspicion.isDotnets && !suspicion.isLastResort && (isShared || (!shown && first.isObscured));
    const alone = isMasked
      ? attempt(isolate(trial, place.analysis, suspicion, suspicions), suspicion, (value) => value)
      : first;
    const settled = shown && alone.shown && causeOf(alone.shown.outcome) === cause ? first : alone;
    if (!settled.shown && (suspicion.isSettledByValues || place.detour?.hasRivals)) continue;
    const { rule, fields } = suspicion;
    const draft = { rule, fields: [...fields.slice(0, 1), ...place.holders], accomplices: fields.slice(1) };
    drafts.set(suspicion, {
      ...draft,
      ...describe(settled),
      outcome: settled.shown?.outcome,
      isolated: settled.trial !== trial,
    });
  }
  return [...drafts.values()];
}

function attempt(trial: Trial, suspicion: Suspicion, embed: Embed): Attempt {
  const result: Attempt = { suspicion, trial, embed, isObscured: false };
  for (const value of suspicion.values()) {
    const outcome = run(result, value);
    if (!outcome) continue;
    if (shows(suspicion, outcome))
      return {
        ...result,
        shown: { value, outcome: { ...outcome, differences: relevant(suspicion, outcome.differences) } },
      };
    result.isObscured = true;
  }
  return result;
}

/** The outcome of one of a suspicion's values, if it fails. */
function run({ trial, suspicion, embed }: Attempt, value: unknown): Outcome | undefined {
  const whole = embed(suspicion.embed(value));
  if (suspicion.isDotnets) return readAsDotnet(trial, whole, suspicion.fields[0]?.readerField);
  const outcome = suspicion.isLastResort ? trial.refute(whole) : trial.run(whole);
  return hasFailed(outcome) ? outcome : undefined;
}

function shows(suspicion: Suspicion, { error, differences }: Outcome): boolean {
  return error !== undefined || differences.some((difference) => concerns(suspicion, difference));
}

/** Whether every value is lost or only some, and whether the witness is one that a writer should send at all. */
function describe(result: Attempt): Pick<DraftFinding, "message" | "extent"> {
  const { suspicion, shown } = result;
  const { rule, message, scalar } = suspicion;
  if (!scalar || !shown) return { message };
  const caveat = isAllowed(scalar, shown.value)
    ? ""
    : " The writer's schema forbids the value below, so only a writer that does not validate sends it.";
  if (rule === "range-changed") return { message: message + caveat, extent: "beyond-range" };
  const fails = (value: unknown): boolean => {
    const outcome = value === shown.value ? shown.outcome : run(result, value);
    return outcome !== undefined && shows(suspicion, outcome);
  };
  // The last is the zero value, which may not be written at all.
  const isEvery = suspicion.values().slice(0, -1).slice(0, valuesMeasured).every(fails);
  return isEvery
    ? { message: `${message} Every value that was tried fails.${caveat}`, extent: "every-value" }
    : { message: `${message} Some values fail.${caveat}`, extent: "some-values" };
}

/** The suspicion's own differences, and then those where its data turned up in another field. */
function relevant(suspicion: Suspicion, differences: Difference[]): Difference[] {
  const own = differences.filter((difference) => concerns(suspicion, difference));
  const strayed = suspicion.rule === "key-changed" || suspicion.rule === "name-changed";
  return [...own, ...(strayed ? differences.filter((difference) => !own.includes(difference)) : [])];
}

/** By name, since an isolated trial has its own copies of the messages. */
function concerns({ fields, isLastResort }: Suspicion, { field }: Difference): boolean {
  if (fields.length === 0 || isLastResort) return true;
  return fields.some(
    ({ writer, writerField, readerField }) =>
      field?.writer.fullName === writer.fullName &&
      (field.readerField?.name === readerField?.name || field.writerField?.name === (writerField ?? readerField)?.name),
  );
}
