import { pathToFileURL } from "node:url";
import type { Job, Round } from "./job.js";
import { openSession } from "./session.js";

// A contender's process. The first message is its job, and each later one asks for the echo or for a round.

/** Takes in the garbage collector's threads, and leaves other programs out. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

process.once("message", async (job: Job) => {
  const modules = await Promise.all(job.modules.map((path) => path && import(pathToFileURL(path).href)));
  const session = await openSession(job, modules, processorTime);
  process.on("message", (ask: Round | "echo") =>
    process.send?.(ask === "echo" ? session.echo() : session.measure(ask)),
  );
  process.send?.("ready");
});
