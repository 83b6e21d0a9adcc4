import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { openJob } from "./jobs.js";

// The other side of threads.ts. Its first message says that it is ready, and each further one is a result.

const port = parentPort as MessagePort;
openJob(workerData).then((work) => {
  port.on("message", (batch) => port.postMessage(work(batch)));
  port.postMessage(undefined);
});
