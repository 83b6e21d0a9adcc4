import type { AuditJob } from "./audit/audit-batch.js";
import type { Batch } from "./input/batches.js";
import type { MigrateJob } from "./migrate/migrate-batch.js";

/** What to do with each batch. A result depends on its batch alone and is plain data, so any thread can make it. */
export type Job = AuditJob | MigrateJob | { kind: "infer" };

export type Work<Result> = (batch: Batch) => Result;

/** Imports only what the job needs, since each thread pays for it again. */
export async function openJob(job: Job): Promise<Work<unknown>> {
  const work = await load(job);
  return (batch) => {
    // A bad record costs an error, and most of an error's cost is its stack.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    try {
      return work(batch);
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
  };
}

async function load(job: Job): Promise<Work<unknown>> {
  if (job.kind === "audit") return (await import("./audit/audit-batch.js")).openAudit(job);
  if (job.kind === "migrate") return (await import("./migrate/migrate-batch.js")).openMigration(job);
  return (await import("./infer/survey-batch.js")).surveyBatch;
}
