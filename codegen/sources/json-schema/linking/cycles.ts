import type { Diagnostics } from "../../../model/index.js";
import { maxNesting, Runaway } from "../runaway.js";
import { positionOf } from "./place.js";
import { appliedInPlace, type Subschema } from "./subschema.js";

/** References that fork at each step apply exponentially many subschemas. Written out, this many fill a huge file. */
const maxApplied = 100_000;

/** How far the subschemas that apply to one value reach: the longest chain, and how often one is applied. */
interface Extent {
  height: number;
  size: number;
}

/** Reports each subschema that comes back to itself for the same value, which no validator could ever finish. */
export function checkCycles(subschemas: Subschema[], diagnostics: Diagnostics): void {
  const extents = new Map<Subschema, Extent>();
  const open: Subschema[] = [];

  function reportCycle(subschema: Subschema): void {
    const chain = [...open.slice(open.indexOf(subschema)), subschema].filter(
      ({ named }, index) => named || index === 0,
    );
    diagnostics.error(
      positionOf((open.at(-1) as Subschema).place, "$ref"),
      `This schema is defined by itself: ${chain.map(({ uri }) => uri).join(" -> ")}.`,
      "A schema can refer back to itself only from inside a property or an item.",
    );
  }

  function extentOf(subschema: Subschema): Extent {
    const known = extents.get(subschema);
    if (open.length + (known?.height ?? 0) > maxNesting) {
      throw new Runaway(subschema.place, `References lead through more than ${maxNesting} schemas in a row.`);
    }
    if (known) return known;
    const extent = { height: 1, size: 1 };
    open.push(subschema);
    for (const next of appliedInPlace(subschema)) {
      if (open.includes(next)) {
        reportCycle(next);
        continue;
      }
      const { height, size } = extentOf(next);
      extent.height = Math.max(extent.height, height + 1);
      extent.size += size;
    }
    open.pop();
    if (extent.size > maxApplied)
      throw new Runaway(subschema.place, `Over ${maxApplied} subschemas apply to one value.`);
    extents.set(subschema, extent);
    return extent;
  }

  for (const subschema of subschemas) extentOf(subschema);
}
