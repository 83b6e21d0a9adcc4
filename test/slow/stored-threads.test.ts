import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { inProject, write } from "../../bench/support/folders.js";
import { installCli } from "../../bench/support/processes.js";
import { down, lines, order, shop, split, up } from "../compat/stored/support.js";

// Threads, and the import of TypeScript, exist only in the package as it is installed.

const steps = `import { writeFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import * as c from "./generated/contracts.js";
import { type Placed } from "./generated/shop";
let isFirst: boolean = !isMainThread;
function upgrade(value): Placed {
  if (isFirst) writeFileSync("helped", "");
  isFirst = false;
  return (${up})(value);
}
export default c.createContracts({
  order: c.createOrderContract({ upgrade: { 1: upgrade }, downgrade: { 2: ${down} } }),
  changed: c.createChangedContract({ replace: ${split} }),
  added: c.createAddedContract(), removed: c.createRemovedContract(), ping: c.createPingContract(),
});`;

const chunk = (start) =>
  lines(Array.from({ length: 3000 }, (_, index) => order(start + index, index % 700 ? {} : { gift: true })));

test("two threads give what one does, with steps in TypeScript", async () => {
  await inProject(async (cwd) => {
    const cli = installCli(cwd);
    const config = { ...shop.config, input: Object.keys(shop.sources), out: "generated", steps: "steps.ts" };
    for (const [path, content] of Object.entries({
      ...shop.sources,
      "steps.ts": steps,
      "everwire.config.json": config,
    })) {
      write(join(cwd, path), typeof content === "string" ? content : JSON.stringify(content));
    }
    expect(spawnSync(process.execPath, [cli, "generate"], { cwd }).status).toBe(0);
    for (const command of ["migrate", "audit"]) {
      rmSync(join(cwd, "helped"), { force: true });
      const child = spawn(process.execPath, [cli, command, "--threads", "2"], { cwd });
      const printed = Promise.all([text(child.stdout), text(child.stderr)]);
      let input = "";
      while (!existsSync(join(cwd, "helped"))) {
        expect(input.length).toBeLessThan(2e8);
        const more = chunk(input.length);
        input += more;
        if (!child.stdin.write(more)) await once(child.stdin, "drain");
      }
      child.stdin.end();
      const alone = spawnSync(process.execPath, [cli, command, "--threads", "1"], {
        cwd,
        input,
        encoding: "utf8",
        maxBuffer: 1e9,
      });
      const [stdout, stderr] = await printed;
      expect([stdout === alone.stdout, stderr]).toEqual([true, alone.stderr]);
      expect(stdout + stderr).toContain("Order.gift");
    }
  });
});
