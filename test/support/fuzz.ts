/**
 * How many inputs a fuzz test tries: `quick` of them, unless FUZZ_RUNS says otherwise, as `npm run fuzz` does. That
 * counts payloads, and an input that takes longer, such as a schema, counts for `cost` of them.
 */
export function fuzzRuns(quick = 5000, cost = 1) {
  return process.env.FUZZ_RUNS ? Math.ceil(Number(process.env.FUZZ_RUNS) / cost) : quick;
}

export const fuzzSeed = Number(process.env.FUZZ_SEED ?? 1);

/** A seeded source of whole numbers: `random(n)` is below n. */
export function seededRandom(seed = fuzzSeed) {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  return (limit) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % limit;
  };
}

/** `bytes` after one to four edits: a changed, inserted or lost byte, a repeated run, or a cut. */
export function mutate(bytes, random) {
  const result = [...bytes];
  const edgy = () => (random(2) ? random(256) : [0, 1, 0x7f, 0x80, 0xff][random(5)]);
  for (let edits = 1 + random(4); edits > 0; edits--) {
    const at = random(result.length + 1);
    const edit = random(10);
    if (edit < 3) result[at] = edgy();
    else if (edit < 5) result[at] ^= 1 << random(8);
    else if (edit < 6) result.splice(at, 0, edgy());
    else if (edit < 7) result.splice(at, 1 + random(3));
    else if (edit < 9) result.splice(random(result.length + 1), 0, ...result.slice(at, at + random(32)));
    else result.length = at;
  }
  return Uint8Array.from(result);
}
