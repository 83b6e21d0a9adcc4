import { countValues, type Read, type Reader } from "../bytes/reader.js";
import { reserve, type Write, type Writer } from "../bytes/writer.js";
import { Failure, within } from "./failure.js";
import { Outcomes, ownWeight, type Trial } from "./outcomes.js";
import { rehearsal } from "./user-code.js";

// Untagged unions, for the formats that describe themselves. Branches are first tried without their hooks, which run
// only for the one that is taken.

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

export function countUnknown(reader: Reader, count?: number): void {
  reader.outcomes?.countUnknown(reader.depth, count);
}

interface Reading<Value> {
  read: Read<Value>;
  value: Value;
  end: number;
  /** What it counts against `maxValues`. Only the branch that is taken does. */
  values: number;
  unknownCount: number;
  hasSkipped: boolean;
}

/** Takes the branch that fits with the least unknown data; of equals, the first. */
export function readAlternatives<Value>(reader: Reader, branches: readonly Read<Value>[]): Value {
  reader.outcomes ??= new Outcomes();
  const { position, depth, outcomes } = reader;
  const { unknownCount, unionDepth } = outcomes;
  const best = outcomes.remembered(branches, position, () => bestReading(reader, outcomes, branches));
  outcomes.unionDepth = unionDepth;
  if (best instanceof Failure) rethrow(best);
  if (best.hasSkipped && !rehearsal.isOn) return best.read(reader);
  rehearsal.hasSkipped ||= best.hasSkipped;
  countValues(reader, best.values);
  reader.position = best.end;
  const own = Math.floor(best.unknownCount / ownWeight);
  outcomes.unknownCount =
    unknownCount + (depth === unionDepth ? best.unknownCount : own + (best.unknownCount % ownWeight));
  return best.value;
}

function bestReading<Value>(
  reader: Reader,
  outcomes: Outcomes,
  branches: readonly Read<Value>[],
): Reading<Value> | Failure {
  const { position, depth, end, valuesLeft } = reader;
  const { isOn, hasSkipped } = rehearsal;
  let fit: Reading<Value> | undefined;
  let misfit: Failure | undefined;
  for (const read of branches) {
    outcomes.unknownCount = 0;
    outcomes.unionDepth = depth;
    rehearsal.isOn = true;
    rehearsal.hasSkipped = false;
    try {
      const value = read(reader);
      const { unknownCount } = outcomes;
      if (!fit || unknownCount < fit.unknownCount) {
        fit = {
          read,
          value,
          end: reader.position,
          values: valuesLeft - reader.valuesLeft,
          unknownCount,
          hasSkipped: rehearsal.hasSkipped,
        };
      }
    } catch (error) {
      misfit = closer(misfit, asMisfit(error));
    } finally {
      rehearsal.isOn = isOn;
      rehearsal.hasSkipped = hasSkipped;
    }
    outcomes.spend(reader.position - position);
    reader.position = position;
    reader.valuesLeft = valuesLeft;
    reader.depth = depth;
    reader.end = end;
    if (fit?.unknownCount === 0) break;
  }
  return fit ?? noBranch(misfit);
}

/** The number 0 in JSON and 48 in MessagePack. It stands for an inner union, so that no level copies those below it. */
const standIn = 0x30;

/** Writes the branch that keeps the most, and refuses the value if that leaves out what another branch declares. */
export function writeAlternatives(writer: Writer, value: unknown, branches: readonly Write<never>[]): void {
  writer.outcomes ??= new Outcomes();
  const { outcomes } = writer;
  const { unknownCount } = outcomes;
  const choose = (): Trial => bestWriting(writer, outcomes, value, branches);
  const best = typeof value === "object" && value !== null ? outcomes.remembered(branches, value, choose) : choose();
  outcomes.adopt(best);
  if (best.misfit && (outcomes.trial || !best.hasSkipped)) rethrow(best.misfit);
  if (outcomes.trial) reserve(writer, 1)[writer.position++] = standIn;
  else best.write(writer, value as never);
  outcomes.unknownCount = unknownCount + best.unknownCount;
}

function bestWriting(writer: Writer, outcomes: Outcomes, value: unknown, branches: readonly Write<never>[]): Trial {
  const trials: Trial[] = [];
  let best: Trial | undefined;
  for (const write of branches) {
    const trial = tryWriting(writer, outcomes, value, write);
    // What has no parts can lose none.
    if (!trial.misfit && (typeof value !== "object" || value === null)) return trial;
    if (!trial.misfit && (!best || byMerit(trial, best) < 0)) best = trial;
    trials.push(trial);
  }
  return best?.passedOver.length === 0 ? best : settle(trials, value);
}

/** Chooses where no branch simply holds all of the value. */
function settle(trials: Trial[], value: unknown): Trial {
  const fits = trials.filter(({ misfit }) => !misfit).sort(byMerit);
  const whole = fits.find((fit) => !lossOf(fit, trials, value));
  if (whole) return whole;

  const [fit] = fits;
  const meant = trials.filter((trial) => trial.misfit && (!fit || lossOf(fit, [trial], value))).sort(byMerit);
  const telling = fit ? meant.filter(({ misfit }) => !misfit?.isOtherConstant) : trials;
  let misfit = telling.reduce<Failure | undefined>((closest, trial) => closer(closest, trial.misfit), undefined);
  const loss = fit && !misfit && lossOf(fit, trials, value);
  if (loss) {
    const [owner, name] = loss;
    misfit = new Failure("wrong_type", `no branch of the union takes ${JSON.stringify(name)} with the rest`);
    if (owner === value) within(misfit, name);
  } else misfit = noBranch(misfit);
  // A hook may yet mend the value, so the branch that came furthest without its hooks gets to run them.
  const nearest = meant.find(({ hasSkipped }) => hasSkipped) ?? meant.find(({ hasEntered }) => hasEntered);
  return { ...(nearest ?? newTrial(() => {})), misfit };
}

/** A property that `fit` passes over, and that one of the other branches declares or may declare. */
function lossOf(fit: Trial, others: Trial[], value: unknown): [object, string] | undefined {
  for (const other of fit.passedOver.length > 0 ? others : []) {
    // There is no telling what a converter would have kept, or what a branch declares beyond where it stopped.
    if (other === fit || !(other.hasEntered || other.misfit?.code === "converter_failed")) continue;
    const passesOver = passedOverBy(other);
    const isRuledOut = other.misfit?.isOtherConstant;
    const loss = fit.passedOver.find(([owner, name]) => (owner === value || !isRuledOut) && !passesOver(owner, name));
    if (loss) return loss;
  }
  return undefined;
}

/** Tells whether a trial passed over a property, or over something that holds it. */
function passedOverBy({ passedOver }: Trial): (owner: object, name: string) => boolean {
  const names = new Map<object, Set<string>>();
  const inside = new Set<unknown>();
  for (const [owner, name] of passedOver) {
    names.set(owner, (names.get(owner) ?? new Set<string>()).add(name));
    inside.add(owner[name as keyof object]);
  }
  for (const part of inside) {
    if (typeof part !== "object" || part === null || ArrayBuffer.isView(part)) continue;
    // What it did come to is not inside, even if an undeclared property leads back there.
    if (!names.has(part)) for (const child of Object.values(part)) inside.add(child);
  }
  return (owner, name) => names.get(owner)?.has(name) ?? inside.has(owner);
}

/** A branch that knows `$unknown` for what it is comes before a dictionary that would write it as an entry. */
function byMerit(left: Trial, right: Trial): number {
  return (
    right.unknownCount - left.unknownCount || left.passedOver.length - right.passedOver.length || right.size - left.size
  );
}

function newTrial(write: Write<never>): Trial {
  return {
    write,
    size: 0,
    misfit: undefined,
    hasEntered: false,
    passedOver: [],
    unknownCount: 0,
    hasSkipped: false,
  };
}

function tryWriting(writer: Writer, outcomes: Outcomes, value: unknown, write: Write<never>): Trial {
  const { position, depth } = writer;
  const outer = outcomes.trial;
  const trial = newTrial(write);
  outcomes.trial = trial;
  outcomes.unknownCount = 0;
  try {
    write(writer, value as never);
  } catch (error) {
    trial.misfit = asMisfit(error);
  }
  trial.size += writer.position - position;
  outcomes.spend(writer.position - position);
  trial.unknownCount = outcomes.unknownCount;
  outcomes.trial = outer;
  writer.position = position;
  writer.depth = depth;
  return trial;
}
