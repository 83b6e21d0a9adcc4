import type { Place } from "./linking/place.js";

/** Ends the reading of schemas whose references would take it beyond any sensible time or depth. */
export class Runaway extends Error {
  readonly place: Place;

  constructor(place: Place, message: string) {
    super(message);
    this.place = place;
  }
}

/** How many subschemas may lie inside one another, references included, before an object type ends the chain. */
export const maxNesting = 128;
