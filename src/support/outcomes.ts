import type { Write } from "../bytes/writer.js";
import type { Failure } from "./failure.js";

/** What came of writing a value as one branch of an untagged union. */
export interface Trial {
  write: Write<never>;
  /** As far as it came. */
  bytes: Uint8Array;
  misfit: Failure | undefined;
  /** The properties that it had no place for. */
  passedOver: [owner: object, name: string][];
  unknownCount: number;
  /** It has hooks, which did not run. */
  hasSkipped: boolean;
}

/** The properties that a message or a map has a place for. */
type Places = readonly string[] | ((name: string) => boolean) | undefined;

function hasPlace(places: Places, name: string): boolean {
  return typeof places === "function" ? places(name) : (places?.includes(name) ?? true);
}

/** An instance may keep its fields behind getters. */
function propertiesOf(value: object): string[] {
  const names = Object.keys(value);
  for (let at = Object.getPrototypeOf(value); at && Object.getPrototypeOf(at); at = Object.getPrototypeOf(at)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(at))) if (get) names.push(name);
  }
  return names;
}

/** What one call has learned of its untagged unions. Nested ones would otherwise try every combination of branches. */
export class Outcomes {
  /** The branch that a writer is trying. */
  trial: Trial | undefined;
  readonly #byUnion = new Map<object, Map<unknown, unknown>>();
  readonly #takers = new Map<object, [Trial, Places][]>();

  /** A union is known by its list of branches, which must be a constant. */
  remembered<Outcome>(branches: object, place: unknown, find: () => Outcome): Outcome {
    const byPlace = this.#byUnion.get(branches) ?? new Map<unknown, unknown>();
    this.#byUnion.set(branches, byPlace);
    if (!byPlace.has(place)) byPlace.set(place, find());
    return byPlace.get(place) as Outcome;
  }

  /** A writer calls this before the first property of a message or a map. Without `places`, it takes every name. */
  note(value: object, places?: Places): void {
    const { trial } = this;
    if (!trial) return;
    const takers = this.#takers.get(value);
    if (takers) takers.push([trial, places]);
    else this.#takers.set(value, [[trial, places]]);
    for (const name of places ? propertiesOf(value) : []) {
      if (hasPlace(places, name) || name === "$unknown" || value[name as keyof object] === undefined) continue;
      trial.passedOver.push([value, name]);
    }
  }

  /** Whether another branch than `trial` has a place for the property. */
  isTakenBeyond(trial: Trial, owner: object, name: string): boolean {
    const takers = this.#takers.get(owner) ?? [];
    return takers.some(([other, places]) => other !== trial && hasPlace(places, name));
  }

  /** Makes the choice of an inner union a part of the branch that is being tried. */
  adopt({ passedOver, hasSkipped }: Trial): void {
    const { trial } = this;
    if (!trial) {
      this.#takers.clear();
      return;
    }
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
