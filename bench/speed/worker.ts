import { isDeepStrictEqual } from "node:util";
import { contenders, type Job } from "./contenders.js";

// One contender on one workload. The first message is its job, and each later one asks for a round.

export type Operation = "encode" | "decode";

export interface Round {
  operation: Operation;
  milliseconds: number;
}

/** The last results stay here, so that no engine can drop the work. */
const results: unknown[] = new Array(4);

const processorTime = (): number => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/** Calls per second of processor time, which takes in the garbage collector's threads and leaves other programs out. */
function measure(run: (input: never) => unknown, inputs: unknown[], milliseconds: number): number {
  const start = processorTime();
  let calls = 0;
  let elapsed = 0;
  for (let passes = 1; elapsed < milliseconds; passes = Math.ceil(calls / inputs.length / 4)) {
    for (let pass = 0; pass < passes; pass++) for (const input of inputs) results[calls++ & 3] = run(input as never);
    elapsed = processorTime() - start;
  }
  return (calls / elapsed) * 1000;
}

process.once("message", async (job: Job) => {
  const open = contenders[job.format][job.contender] as NonNullable<(typeof contenders.json)[string]>;
  const { encode, decode } = await open(job);
  const given = job.values?.map((value) => encode(value as never)) ?? job.payloads;
  const payloads = given.map((bytes) => Buffer.from(bytes));
  const values = payloads.map((bytes) => flatten(decode(bytes)));
  const written = values.map((value) => encode(value as never));
  const keepsValues = !job.values || isDeepStrictEqual(plainBytes(values), plainBytes(job.values));
  process.send?.({ written, keepsValues });
  process.on("message", ({ operation, milliseconds }: Round) => {
    process.send?.(
      operation === "encode" ? measure(encode, values, milliseconds) : measure(decode, payloads, milliseconds),
    );
  });
});

/** Gives every encoder the same kind of strings, whether its decoder cut them from a longer one or joined them up. */
function flatten(value: unknown): unknown {
  if (typeof value === "string") return Buffer.from(value).toString();
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  for (const [name, part] of Object.entries(value)) {
    const flat = flatten(part);
    if (typeof flat === "string") (value as Record<string, unknown>)[name] = flat;
  }
  return value;
}

function plainBytes(value: unknown): unknown {
  if (value instanceof Uint8Array) return new Uint8Array(value);
  if (Array.isArray(value)) return value.map(plainBytes);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, plainBytes(part)]));
}
