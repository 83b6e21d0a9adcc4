import type { Read, Reader } from "../bytes/reader.js";
import { reserve, type Write, type Writer } from "../bytes/writer.js";
import { Failure } from "./failure.js";

// Untagged unions, for the formats that describe themselves. Each outcome is remembered for the rest of the call:
// nested unions would otherwise try every combination of their branches.

interface Reading {
  value: unknown;
  end: number;
  unknownCount: number;
}

interface Writing {
  bytes: Uint8Array;
  unknownCount: number;
}

/** Outcomes by union, then by place. A union is known by its list of branches, which must be a constant. */
export type Outcomes = Map<object, Map<unknown, unknown>>;

function remembered<Outcome>(state: Reader | Writer, branches: object, place: unknown, find: () => Outcome): Outcome {
  state.outcomes ??= new Map();
  const byPlace = state.outcomes.get(branches) ?? new Map<unknown, unknown>();
  state.outcomes.set(branches, byPlace);
  if (!byPlace.has(place)) byPlace.set(place, find());
  return byPlace.get(place) as Outcome;
}

/** Keeps the more telling of two misfits: the one from deeper inside the value. A limit ends the search. */
function closerMisfit(error: unknown, closest: Failure | undefined): Failure {
  if (!(error instanceof Failure) || error.code === "too_deep" || error.code === "too_large") throw error;
  return closest && closest.path.length >= error.path.length ? closest : error;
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

/** Takes the branch that fits with the least unknown data; of equals, the first. */
export function readAlternatives<Value>(reader: Reader, branches: readonly Read<Value>[]): Value {
  const { position, depth, end, unknownCount, unionDepth } = reader;
  const best = remembered(reader, branches, position, () => {
    let fit: Reading | undefined;
    let misfit: Failure | undefined;
    for (const read of branches) {
      reader.unknownCount = 0;
      reader.unionDepth = depth;
      try {
        const value = read(reader);
        if (!fit || reader.unknownCount < fit.unknownCount) {
          fit = { value, end: reader.position, unknownCount: reader.unknownCount };
        }
      } catch (error) {
        misfit = closerMisfit(error, misfit);
      }
      reader.position = position;
      reader.depth = depth;
      reader.end = end;
      if (fit?.unknownCount === 0) break;
    }
    return fit ?? noBranch(misfit);
  });
  reader.unionDepth = unionDepth;
  if (best instanceof Failure) rethrow(best);
  reader.position = best.end;
  const own = Math.floor(best.unknownCount / ownWeight);
  reader.unknownCount =
    unknownCount + (depth === unionDepth ? best.unknownCount : own + (best.unknownCount % ownWeight));
  return best.value as Value;
}

/**
 * Takes the branch that writes the most, since a writer passes over the properties that it does not declare. But one
 * that knows `$unknown` for what it is comes before a dictionary that would write it as an entry.
 */
export function writeAlternatives(writer: Writer, value: unknown, branches: readonly Write<never>[]): void {
  const { position, depth, unknownCount } = writer;
  const isObject = typeof value === "object" && value !== null;
  const choose = (): Writing | Failure | undefined => {
    let fit: Writing | undefined;
    let misfit: Failure | undefined;
    for (const write of branches) {
      writer.unknownCount = 0;
      try {
        write(writer, value as never);
        if (!isObject) return undefined;
        if (!fit || (writer.unknownCount - fit.unknownCount || writer.position - position - fit.bytes.length) > 0) {
          fit = { bytes: writer.bytes.slice(position, writer.position), unknownCount: writer.unknownCount };
        }
      } catch (error) {
        misfit = closerMisfit(error, misfit);
      }
      writer.position = position;
      writer.depth = depth;
    }
    return fit ?? noBranch(misfit);
  };
  const best = isObject ? remembered(writer, branches, value, choose) : choose();
  if (best instanceof Failure) rethrow(best);
  writer.unknownCount = unknownCount + (best?.unknownCount ?? 0);
  if (best) {
    reserve(writer, best.bytes.length).set(best.bytes, position);
    writer.position += best.bytes.length;
  }
}
