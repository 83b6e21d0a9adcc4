import { type ChildProcess, execFileSync, fork, type Serializable } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import type { Host } from "./job.js";

// `folder` is a project from `inProject` that has this folder's files, as JavaScript, in `speed/`.

async function ask<Answer>(child: ChildProcess, message: Serializable): Promise<Answer> {
  const stop = new AbortController();
  const ended = once(child, "exit", stop).then(() => Promise.reject(new Error("A contender's process ended.")));
  child.send(message);
  const [answer] = await Promise.race([once(child, "message"), ended]).finally(() => stop.abort());
  return answer;
}

/** Gives each contender a process, and counts processor time. */
export function nodeHost(folder: string, execPath: string): Host {
  return {
    title: `Node.js ${execFileSync(execPath, ["--version"], { encoding: "utf8" }).trim()}`,
    warmUp: 500,
    async start(job) {
      const child = fork(join(folder, "speed/worker.js"), { execPath, execArgv: [], serialization: "advanced" });
      await ask(child, job);
      return {
        echo: () => ask(child, "echo"),
        measure: (round) => ask(child, round),
        stop: async () => void child.kill(),
      };
    },
    close: async () => {},
  };
}

/** Gives each contender a page in a process of its own, with bundles as a browser gets them, and counts elapsed time. */
export async function chromiumHost(folder: string, executablePath: string): Promise<Host> {
  const bundles = new Map<string, string>();
  /** An expression for the module's exports. */
  const bundleOf = (path: string): string => {
    const options = {
      bundle: true,
      platform: "browser",
      globalName: "bundled",
      write: false,
      tsconfigRaw: {},
    } as const;
    const text = bundles.get(path) ?? (buildSync({ entryPoints: [path], ...options }).outputFiles[0]?.text as string);
    bundles.set(path, text);
    return `(() => { ${text}; return bundled; })()`;
  };
  const browser = await chromium.launch({ executablePath });
  return {
    title: `Chromium ${browser.version()}`,
    // A new page competes with the browser's other processes.
    warmUp: 1200,
    async start(job) {
      const page = await browser.newPage();
      await page.evaluate((text) => Object.assign(globalThis, { job: JSON.parse(text) }) && 0, JSON.stringify(job));
      const modules = job.modules.map((path) => (path ? bundleOf(path) : "undefined"));
      await page.evaluate(`${bundleOf(join(folder, "speed/session.js"))}
        .openSession(job, [${modules}], () => performance.now())
        .then((session) => void (globalThis.session = session))`);
      return {
        echo: () => page.evaluate("session.echo()"),
        measure: (round) => page.evaluate(`session.measure(${JSON.stringify(round)})`),
        stop: () => page.close(),
      };
    },
    close: () => browser.close(),
  };
}
