/** The candidate that `name` is most likely a slip for, if any is close. Case counts for little. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let allowed = Math.min(Math.max(1, Math.floor(wanted.length / 3)), 8);
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > allowed) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), allowed);
    if (distance > allowed) continue;
    nearest = candidate;
    allowed = distance - 1;
  }
  return nearest;
}

/** A remedy that names the nearest candidate. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : `Did you mean ${JSON.stringify(nearest)}?`;
}

/** Counts insertions, deletions, changes and swaps. Only cells within `limit` of the diagonal are filled in. */
function editDistance(left: string, right: string, limit: number): number {
  let twoUp = new Map<number, number>();
  let oneUp = new Map<number, number>();
  for (let row = 0; row <= left.length; row++) {
    const cells = new Map<number, number>();
    for (let column = Math.max(0, row - limit); column <= Math.min(right.length, row + limit); column++) {
      const swapped = left[row - 1] === right[column - 2] && left[row - 2] === right[column - 1];
      const cost = Math.min(
        Math.max(row, column),
        (oneUp.get(column) ?? Infinity) + 1,
        (cells.get(column - 1) ?? Infinity) + 1,
        (oneUp.get(column - 1) ?? Infinity) + (left[row - 1] === right[column - 1] ? 0 : 1),
        swapped ? (twoUp.get(column - 2) ?? Infinity) + 1 : Infinity,
      );
      cells.set(column, cost);
    }
    if (Math.min(...cells.values()) > limit) return Infinity;
    [twoUp, oneUp] = [oneUp, cells];
  }
  return oneUp.get(right.length) ?? Infinity;
}
