import type { Diagnostics } from "../../../model/index.js";
import { maxNesting, Runaway } from "../runaway.js";
import { positionOf } from "./place.js";
import { appliedInPlace, type Subschema } from "./subschema.js";

/** Reports each subschema that comes back to itself for the same value, which no validator could ever finish. */
export function checkCycles(subschemas: Subschema[], diagnostics: Diagnostics): void {
  const heights = new Map<Subschema, number>();
  const open: Subschema[] = [];

  function heightOf(subschema: Subschema): number {
    const start = open.indexOf(subschema);
    if (start >= 0) {
      const chain = [...open.slice(start), subschema].filter(({ named }, index) => named || index === 0);
      diagnostics.error(
        positionOf((open.at(-1) as Subschema).place, "$ref"),
        `This schema is defined by itself: ${chain.map(({ uri }) => uri).join(" -> ")}.`,
        "A schema can refer back to itself only from inside a property or an item.",
      );
      return 0;
    }
    let height = heights.get(subschema) ?? 0;
    if (open.length + height > maxNesting) {
      throw new Runaway(subschema.place, `References lead through more than ${maxNesting} schemas in a row.`);
    }
    if (height > 0) return height;
    open.push(subschema);
    for (const next of appliedInPlace(subschema)) height = Math.max(height, heightOf(next));
    open.pop();
    heights.set(subschema, height + 1);
    return height + 1;
  }

  for (const subschema of subschemas) heightOf(subschema);
}
