import type { Read, Reader } from "../bytes/reader.js";
import { append, type Write, type Writer } from "../bytes/writer.js";
import { Failure, within } from "./failure.js";
import { Outcomes, type Trial } from "./outcomes.js";
import { rehearsal } from "./user-code.js";

// Untagged unions, for the formats that describe themselves. Branches are tried without their hooks, and the one that
// is taken runs again if it has any.

export type { Outcomes };

/** A limit ends the search, as no other branch would be within it. */
function asMisfit(error: unknown): Failure {
  if (!(error instanceof Failure) || error.code === "too_deep" || error.code === "too_large") throw error;
  return error;
}

/** The more telling of two misfits is the one from deeper inside the value. */
function closer(closest: Failure | undefined, misfit: Failure | undefined): Failure | undefined {
  return closest && closest.path.length >= (misfit?.path.length ?? 0) ? closest : misfit;
}

function noBranch(closest: Failure | undefined): Failure {
  return closest && (closest.path || closest.code !== "wrong_type")
    ? closest
    : new Failure("wrong_type", "no branch of the union fits");
}

/** A copy, because a failure gathers its path as it travels. */
function rethrow(failure: Failure): never {
  throw Object.assign(new Failure(failure.code, failure.reason), failure);
}

/**
 * A branch's own unknown property outweighs those further in. Otherwise a branch that passes over a whole subtree
 * would beat the one that reads it and finds a new field there.
 */
const ownWeight = 1 << 15;

export function countUnknown(reader: Reader, count = 1): void {
  if (reader.outcomes) reader.unknownCount += reader.depth >= reader.unionDepth - 1 ? count * ownWeight : count;
}

interface Reading<Value> {
  read: Read<Value>;
  value: Value;
  end: number;
  unknownCount: number;
  hasSkipped: boolean;
}

/** Takes the branch that fits with the least unknown data; of equals, the first. */
export function readAlternatives<Value>(reader: Reader, branches: readonly Read<Value>[]): Value {
  const { position, depth, unknownCount, unionDepth } = reader;
  reader.outcomes ??= new Outcomes();
  const best = reader.outcomes.remembered(branches, position, () => bestReading(reader, branches));
  reader.unionDepth = unionDepth;
  if (best instanceof Failure) rethrow(best);
  if (best.hasSkipped && !rehearsal.isOn) return best.read(reader);
  rehearsal.hasSkipped ||= best.hasSkipped;
  reader.position = best.end;
  const own = Math.floor(best.unknownCount / ownWeight);
  reader.unknownCount =
    unknownCount + (depth === unionDepth ? best.unknownCount : own + (best.unknownCount % ownWeight));
  return best.value;
}

function bestReading<Value>(reader: Reader, branches: readonly Read<Value>[]): Reading<Value> | Failure {
  const { position, depth, end } = reader;
  const { isOn, hasSkipped } = rehearsal;
  let fit: Reading<Value> | undefined;
  let misfit: Failure | undefined;
  for (const read of branches) {
    reader.unknownCount = 0;
    reader.unionDepth = depth;
    rehearsal.isOn = true;
    rehearsal.hasSkipped = false;
    try {
      const value = read(reader);
      const { unknownCount } = reader;
      if (!fit || unknownCount < fit.unknownCount) {
        fit = { read, value, end: reader.position, unknownCount, hasSkipped: rehearsal.hasSkipped };
      }
    } catch (error) {
      misfit = closer(misfit, asMisfit(error));
    } finally {
      rehearsal.isOn = isOn;
      rehearsal.hasSkipped = hasSkipped;
    }
    reader.position = position;
    reader.depth = depth;
    reader.end = end;
    if (fit?.unknownCount === 0) break;
  }
  return fit ?? noBranch(misfit);
}

/** Writes the branch that keeps the most, and refuses the value if that leaves out what another branch declares. */
export function writeAlternatives(writer: Writer, value: unknown, branches: readonly Write<never>[]): void {
  writer.outcomes ??= new Outcomes();
  const { outcomes, unknownCount } = writer;
  const choose = (): Trial => bestWriting(writer, outcomes, value, branches);
  const best = typeof value === "object" && value !== null ? outcomes.remembered(branches, value, choose) : choose();
  outcomes.adopt(best);
  if (best.hasSkipped && !outcomes.trial) best.write(writer, value as never);
  else if (best.misfit) rethrow(best.misfit);
  else append(writer, best.bytes);
  writer.unknownCount = unknownCount + best.unknownCount;
}

function bestWriting(writer: Writer, outcomes: Outcomes, value: unknown, branches: readonly Write<never>[]): Trial {
  const trials: Trial[] = [];
  for (const write of branches) {
    const trial = tryWriting(writer, outcomes, value, write);
    // What has no parts can lose none.
    if (!trial.misfit && (typeof value !== "object" || value === null)) return trial;
    trials.push(trial);
  }
  const misfits = trials.filter(({ misfit }) => misfit);
  const fits = trials.filter(({ misfit }) => !misfit).sort(byMerit);
  const losses = fits.map((fit) => lossOf(fit, misfits, value, outcomes));
  const whole = fits[losses.indexOf(undefined)];
  if (whole) return whole;

  const meant = fits[0] ? rivalsOf(fits[0], misfits) : misfits;
  let misfit = meant.reduce<Failure | undefined>((closest, trial) => closer(closest, trial.misfit), undefined);
  if (losses[0] && !misfit?.path && misfit?.code !== "converter_failed") {
    const [owner, name] = losses[0];
    misfit = new Failure("wrong_type", `no branch of the union takes ${JSON.stringify(name)} with the rest`);
    if (owner === value) within(misfit, name);
  } else misfit = noBranch(misfit);
  // A hook may yet mend the value, so the branch that came furthest without its hooks gets to run them.
  const [mendable] = meant.filter(({ hasSkipped }) => hasSkipped).sort(byMerit);
  return { ...(mendable ?? newTrial(branches[0] as Write<never>)), misfit };
}

/** The branches that the value may be meant for: they refuse it, but have a place for more of it than `fit` has. */
function rivalsOf(fit: Trial, misfits: Trial[]): Trial[] {
  return misfits.filter(
    ({ misfit, passedOver }) => !misfit?.isOtherConstant && passedOver.length < fit.passedOver.length,
  );
}

/** A property that `fit` passes over, and that another branch declares or may declare. */
function lossOf(fit: Trial, misfits: Trial[], value: unknown, outcomes: Outcomes): [object, string] | undefined {
  if (fit.passedOver.length === 0) return undefined;
  // There is no telling what a converter would have kept, or what a branch declares beyond where it stopped.
  const hasThrown = misfits.some(({ misfit }) => misfit?.code === "converter_failed");
  const hasStopped = rivalsOf(fit, misfits).some(({ misfit }) => misfit?.path);
  return fit.passedOver.find(
    ([owner, name]) => hasThrown || (hasStopped && owner !== value) || outcomes.isTakenBeyond(fit, owner, name),
  );
}

/** A branch that knows `$unknown` for what it is comes before a dictionary that would write it as an entry. */
function byMerit(left: Trial, right: Trial): number {
  return (
    right.unknownCount - left.unknownCount ||
    left.passedOver.length - right.passedOver.length ||
    right.bytes.length - left.bytes.length
  );
}

const noBytes = /* @__PURE__ */ new Uint8Array();

function newTrial(write: Write<never>): Trial {
  return { write, bytes: noBytes, misfit: undefined, passedOver: [], unknownCount: 0, hasSkipped: false };
}

function tryWriting(writer: Writer, outcomes: Outcomes, value: unknown, write: Write<never>): Trial {
  const { position, depth } = writer;
  const outer = outcomes.trial;
  const trial = newTrial(write);
  outcomes.trial = trial;
  writer.unknownCount = 0;
  try {
    write(writer, value as never);
  } catch (error) {
    trial.misfit = asMisfit(error);
  }
  if (!trial.misfit || trial.hasSkipped) trial.bytes = writer.bytes.slice(position, writer.position);
  trial.unknownCount = writer.unknownCount;
  outcomes.trial = outer;
  writer.position = position;
  writer.depth = depth;
  return trial;
}
