import type { Write } from "../bytes/writer.js";
import type { Failure } from "./failure.js";
import { namesIn } from "./objects.js";

/** What came of writing a value as one branch of an untagged union. */
export interface Trial {
  write: Write<never>;
  /** How many bytes it wrote, as far as it came. */
  size: number;
  misfit: Failure | undefined;
  /** It came to the properties of a message or a map. */
  hasEntered: boolean;
  /** Those that it had no place for. */
  passedOver: [owner: object, name: string][];
  unknownCount: number;
  /** It has hooks, which did not run. */
  hasSkipped: boolean;
}

/** An outcome that took less work is found again. A payload of many small unions then costs no memory for them. */
const workWorthKeeping = 4096;

/**
 * A branch's own unknown property outweighs those further in. Otherwise a branch that passes over a whole subtree
 * would beat the one that reads it and finds a new field there.
 */
export const ownWeight = 1 << 15;

/** What one call has learned of its untagged unions. Nested ones would otherwise try every combination of branches. */
export class Outcomes {
  /** The branch that a writer is trying. */
  trial: Trial | undefined;
  /** The unknown data in the branch that is being tried. */
  unknownCount = 0;
  /** The reader's `depth` at the union that it is trying. */
  unionDepth = 0;
  #work = 0;
  readonly #byUnion = new Map<object, Map<unknown, unknown>>();

  /** A union is known by its list of branches, which must be a constant. */
  remembered<Outcome>(branches: object, place: unknown, find: () => Outcome): Outcome {
    const known = this.#byUnion.get(branches)?.get(place);
    if (known) return known as Outcome;
    const before = this.#work;
    const outcome = find();
    if (this.#work - before >= workWorthKeeping) {
      this.#byUnion.set(branches, (this.#byUnion.get(branches) ?? new Map()).set(place, outcome));
    }
    return outcome;
  }

  /** For unknown data that a reader meets at `depth`. */
  countUnknown(depth: number, count = 1): void {
    this.unknownCount += depth >= this.unionDepth - 1 ? count * ownWeight : count;
  }

  /** Counts one attempt, which went over this many bytes. */
  spend(bytes: number): void {
    this.#work += 64 + Math.max(bytes, 0);
  }

  /** A writer calls this before the first property of a message or a map. Without `hasPlace`, it takes every name. */
  note(value: object, hasPlace?: (name: string) => boolean): void {
    const { trial } = this;
    if (!trial) return;
    trial.hasEntered = true;
    if (!hasPlace) return;
    for (const name of namesIn(value)) {
      if (hasPlace(name) || name === "$unknown" || value[name as keyof object] === undefined) continue;
      trial.passedOver.push([value, name]);
    }
  }

  /** Makes the choice of an inner union a part of the branch that is being tried, where one byte stands for it. */
  adopt({ size, hasEntered, passedOver, hasSkipped }: Trial): void {
    const { trial } = this;
    if (!trial) return;
    trial.size += size - 1;
    trial.hasEntered ||= hasEntered;
    trial.hasSkipped ||= hasSkipped;
    for (const property of passedOver) trial.passedOver.push(property);
  }

  /** Whether hooks must not run now. If they may, they can change any value, so what was learned no longer holds. */
  skipsHooks(): boolean {
    if (this.trial) this.trial.hasSkipped = true;
    else this.#byUnion.clear();
    return this.trial !== undefined;
  }
}
