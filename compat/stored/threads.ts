import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Batch } from "./input/batches.js";
import { type Job, openJob, type Work } from "./jobs.js";

/** A thread takes about as long to start as this many milliseconds of work, so a shorter run is better off without. */
const workBeforeThreads = 300;
const batchesPerThread = 3;

interface Pending {
  batch: Batch;
  isDone: boolean;
  result?: unknown;
  /** Settles when the other thread has answered, or has ended. */
  answered?: Promise<void>;
}

/** The result of `job` for each batch, in their order. This thread works too, whenever the others are busy. */
export async function* runJob<Result>(
  job: Job,
  batches: AsyncIterable<Batch>,
  threads = Math.min(availableParallelism(), 2),
): AsyncGenerator<Result> {
  const work = await openJob(job);
  const queue: Pending[] = [];
  const helpers: Helper[] = [];
  let wanted = canShare(job) ? threads - 1 : 0;
  let worked = 0;

  async function* finished(mayWait: number): AsyncGenerator<Result> {
    while (queue[0]?.isDone || queue.length > mayWait) yield (await resultOf(queue.shift() as Pending, work)) as Result;
  }

  try {
    try {
      for await (const batch of batches) {
        for (; wanted > 0 && worked > workBeforeThreads; wanted--) helpers.push(new Helper(job));
        if (helpers.length > 0) await setImmediate();
        const started = performance.now();
        queue.push(helpers.find(({ hasRoom }) => hasRoom)?.take(batch) ?? { batch, isDone: true, result: work(batch) });
        worked += performance.now() - started;
        yield* finished(2 * batchesPerThread * threads);
      }
    } catch (error) {
      // What came before a break in the input still counts.
      yield* finished(0);
      throw error;
    }
    yield* finished(0);
  } finally {
    await Promise.all(helpers.map((helper) => helper.stop()));
  }
}

/** A function cannot go to another thread, and a thread cannot start from this package's TypeScript sources. */
function canShare(job: Job): boolean {
  const steps = job.kind === "infer" ? undefined : job.setup.steps;
  return import.meta.url.endsWith(".js") && (!steps || "path" in steps);
}

/** The batches of a thread that has ended are done here, which also raises its error where it can be explained. */
async function resultOf(pending: Pending, work: Work<unknown>): Promise<unknown> {
  await pending.answered;
  return pending.isDone ? pending.result : work(pending.batch);
}

class Helper {
  readonly #worker: Worker;
  readonly #waiting: [Pending, settle: () => void][] = [];
  #isReady = false;

  constructor(job: Job) {
    const resourceLimits = { maxYoungGenerationSizeMb: 8 };
    this.#worker = new Worker(new URL("./worker.js", import.meta.url), { workerData: job, resourceLimits });
    this.#worker.on("message", (result) => {
      const [pending, settle] = this.#waiting.shift() ?? [];
      if (pending) Object.assign(pending, { result, isDone: true });
      else this.#isReady = true;
      settle?.();
    });
    this.#worker.on("error", () => {});
    this.#worker.on("exit", () => {
      this.#isReady = false;
      for (const [, settle] of this.#waiting.splice(0)) settle();
    });
  }

  get hasRoom(): boolean {
    return this.#isReady && this.#waiting.length < batchesPerThread;
  }

  take(batch: Batch): Pending {
    const pending: Pending = { batch, isDone: false };
    pending.answered = new Promise((settle) => this.#waiting.push([pending, settle]));
    this.#worker.postMessage(batch);
    return pending;
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }
}
