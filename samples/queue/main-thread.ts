import { once } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";

/** From a worker, calls one of the functions that the main thread offers, and waits for its result. */
export async function callMain<Result>(name: string, ...args: unknown[]): Promise<Result> {
  const port = parentPort as MessagePort;
  port.postMessage({ name, args });
  const [result] = await once(port, "message");
  return result;
}
