import { availableParallelism } from "node:os";
import { median } from "../support/table.js";
import { type Host, type Job, type Operation, operations, type Runner } from "./job.js";

export interface RaceOptions {
  /** How often each contender is started anew. An engine's choices differ from one start to the next. */
  starts: number;
  /** The rounds of each start. */
  rounds: number;
  milliseconds: number;
}

export interface Result extends Record<Operation, number[]> {
  contender: string;
  /** Whether what it wrote still held every value. One that loses some is timed all the same. */
  faithful: boolean;
}

export const isOurs = (contender: string): boolean => contender.startsWith("everwire");
/** A consumer's decoder, which has no encoder beside it. */
export const partial = "everwire, in part";

interface Entrant {
  job: Job;
  result: Result;
  runner?: Runner;
}

const operationsOf = ({ job }: Entrant): readonly Operation[] => (job.contender === partial ? ["decode"] : operations);

/** Starts and warms up as many at a time as there are cores. */
async function startAll(host: Host, entrants: Entrant[]): Promise<void> {
  const waiting = entrants.values();
  const work = async (): Promise<void> => {
    for (const entrant of waiting) {
      entrant.runner = await host.start(entrant.job);
      for (const operation of operationsOf(entrant))
        await entrant.runner.measure({ operation, milliseconds: host.warmUp });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

/** Ours, and the peers that may yet turn out the fastest. */
function contending(entrants: Entrant[]): Entrant[] {
  const peers = entrants.filter(({ job }) => !isOurs(job.contender));
  const isClose = ({ result }: Entrant, operation: Operation): boolean =>
    peers.every((peer) => median(result[operation]) * 1.4 > median(peer.result[operation]));
  return entrants.filter((entrant) => !peers.includes(entrant) || operations.some((way) => isClose(entrant, way)));
}

/** The contenders take short turns, so that a slow spell of the machine hits them all. */
export async function race(
  host: Host,
  jobs: Job[],
  isFaithful: (job: Job, echo: string[]) => boolean,
  { starts, rounds, milliseconds }: RaceOptions,
): Promise<Result[]> {
  const all = jobs.map(
    (job): Entrant => ({ job, result: { contender: job.contender, faithful: true, encode: [], decode: [] } }),
  );
  let entrants = all;
  for (let start = 0; start < starts; start++) {
    try {
      await startAll(host, entrants);
      if (start === 0) await judge(entrants, isFaithful);
      // A round on a huge message outlasts many rounds, so those get fewer.
      const deadline = performance.now() + 3 * rounds * milliseconds * operations.length * entrants.length;
      for (let round = 0; round < rounds && (round < 3 || performance.now() < deadline); round++) {
        for (const operation of operations) {
          for (const entrant of entrants.filter((entrant) => operationsOf(entrant).includes(operation))) {
            entrant.result[operation].push(await (entrant.runner as Runner).measure({ operation, milliseconds }));
          }
        }
        if (round >= 2) entrants = contending(entrants);
      }
    } finally {
      await Promise.all(all.map(({ runner }) => runner?.stop()));
    }
  }
  return all.map(({ result }) => result);
}

async function judge(entrants: Entrant[], isFaithful: (job: Job, echo: string[]) => boolean): Promise<void> {
  for (const { job, result, runner } of entrants) {
    if (job.contender !== partial) result.faithful = isFaithful(job, await (runner as Runner).echo());
  }
}
