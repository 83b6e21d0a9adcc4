import { encode as pack, decode as unpack } from "@msgpack/msgpack";
import { type Contender, contenders, type Generated } from "./contenders.js";
import type { Job, Round, Task } from "./job.js";
import { fromBase64, fromText, hostBytes, toBase64, toText } from "./text.js";

// One contender on one workload. This runs in Node.js and in a browser.

export interface Session {
  echo(): string[];
  measure(round: Round): number;
}

/** The garbage of a huge message is collected during the calls that follow it, so a round has several. */
const fewestCalls = 5;

const exact = { useBigInt64: true };

/** Gives every encoder the same kind of strings, whether its decoder cut them from a longer one or joined them up. */
function flatten(value: unknown): unknown {
  if (typeof value === "string") return toText(fromText(value));
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  for (const [name, part] of Object.entries(value)) {
    const flat = flatten(part);
    if (typeof flat === "string") (value as Record<string, unknown>)[name] = flat;
  }
  return value;
}

function payloadsOf({ inputs, arePlain }: Task, { encode }: Contender): Uint8Array[] {
  return inputs.map(fromBase64).map((bytes) => (arePlain ? hostBytes(encode(unpack(bytes, exact) as never)) : bytes));
}

/** `now` gives milliseconds. */
export async function openSession(job: Job, modules: Generated[], now: () => number): Promise<Session> {
  const open = contenders[job.format][job.contender] as (task: Task, generated: Generated) => Promise<Contender>;
  for (const task of job.others) {
    const other = await open(task, modules[1]);
    const payloads = payloadsOf(task, other);
    for (let pass = 0; pass < 10; pass++) for (const bytes of payloads) other.encode(other.decode(bytes) as never);
  }
  const contender = await open(job.task, modules[0]);
  const payloads = payloadsOf(job.task, contender);
  const values = payloads.map((bytes) => flatten(contender.decode(bytes)));
  return {
    echo: () =>
      values.map((value) => toBase64(job.task.arePlain ? pack(value, exact) : contender.encode(value as never))),
    measure({ operation, milliseconds }) {
      const run: (input: never) => unknown = contender[operation];
      const inputs = operation === "encode" ? values : payloads;
      const start = now();
      let calls = 0;
      let elapsed = 0;
      for (
        let passes = 1;
        elapsed < milliseconds || calls < fewestCalls;
        passes = Math.ceil(calls / inputs.length / 4)
      ) {
        runAll(run, inputs, passes);
        calls += passes * inputs.length;
        elapsed = now() - start;
      }
      return (calls / elapsed) * 1000;
    },
  };
}

/** Only the last result is kept: none would let the engine drop the work, and more make it allocate in old space. */
const kept: { result?: unknown } = {};

function runAll(run: (input: never) => unknown, inputs: unknown[], passes: number): void {
  for (let pass = 0; pass < passes; pass++) for (const input of inputs) kept.result = run(input as never);
}
