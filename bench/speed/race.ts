import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";
import type { Codec } from "../../src/index.js";
import type { Job } from "./contenders.js";
import type { Operation, Round } from "./worker.js";

export interface RaceOptions {
  worker: string;
  /** The Node.js binary to measure on. */
  node: string;
  rounds: number;
  milliseconds: number;
}

export interface Result extends Record<Operation, number[]> {
  contender: string;
  /** Whether what it wrote still held every value. One that loses some is timed all the same. */
  faithful: boolean;
}

async function ask<Answer>(child: ChildProcess, message: Job | Round): Promise<Answer> {
  const stop = new AbortController();
  const ended = once(child, "exit", stop).then(() => Promise.reject(new Error("A contender's process ended.")));
  child.send(message);
  const [answer] = await Promise.race([once(child, "message"), ended]).finally(() => stop.abort());
  return answer;
}

function meanTheSame(codec: Codec<unknown>, written: Uint8Array[], given: Uint8Array[]): boolean {
  const read = (payloads: Uint8Array[]): unknown[] => payloads.map((bytes) => codec.decode(bytes, { defaults: true }));
  try {
    return isDeepStrictEqual(read(written), read(given));
  } catch {
    // pbf leaves out a required field that holds its default.
    return false;
  }
}

/** Runs each job in a process of its own. They take turns, so that a slow spell of the machine hits them all. */
export async function race(jobs: Job[], codec: Codec<unknown>, options: RaceOptions): Promise<Result[]> {
  const { worker, node, rounds, milliseconds } = options;
  const runners = jobs.map((job) => ({
    job,
    child: fork(worker, { execPath: node, execArgv: [], serialization: "advanced" }),
    result: { contender: job.contender, faithful: false, encode: [], decode: [] } as Result,
  }));
  try {
    for (const { job, child, result } of runners) {
      const { written, keepsValues } = await ask<{ written: Uint8Array[]; keepsValues: boolean }>(child, job);
      result.faithful = job.values ? keepsValues : meanTheSame(codec, written, job.payloads);
    }
    // The rounds before 0 warm up.
    for (let round = -2; round < rounds; round++) {
      for (const operation of ["encode", "decode"] as const) {
        for (const { child, result } of runners) {
          const rate = await ask<number>(child, { operation, milliseconds });
          if (round >= 0) result[operation].push(rate);
        }
      }
    }
    return runners.map(({ result }) => result);
  } finally {
    for (const { child } of runners) child.kill();
  }
}
