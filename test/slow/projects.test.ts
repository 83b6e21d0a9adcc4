import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { env, installProject, run } from "../support/packed.js";
import { describeWith } from "../support/shared.js";

// Each project has its tools' usual settings. Everwire's own are only what `init` writes.

async function setUp(name) {
  const project = await installProject(name);
  await project.everwire("init");
  await project.everwire("generate");
  return project;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

test("a CommonJS Nest service answers gRPC calls", async () => {
  const project = await setUp("nest");
  await project.run("npm", "run", "build");
  const expected = "{ orderId: 'o-1', totalCents: 1152921504606846977n, warnings: [] }\n[ 'tea', '' ]\n";
  // Node.js before 20.19 cannot require an ES module, and takes the CommonJS build.
  for (const flags of [[], ["--no-experimental-require-module"]]) {
    expect(await project.run(process.execPath, ...flags, "dist/main", `127.0.0.1:${await freePort()}`)).toBe(expected);
  }
});

test("ts-jest runs tests under node and jsdom", async () => {
  const project = await setUp("jest");
  for (const environment of ["node", "jsdom"]) {
    const report = await project.run("npx", "jest", "--json", "--env", environment, "--cacheDirectory", ".cache");
    expect(JSON.parse(report), environment).toMatchObject({ numPassedTests: 11, numFailedTests: 0 });
  }
});

describeWith("Debian's chromium", existsSync("/usr/bin/chromium"), "Next.js", () => {
  test("builds an app whose page and route exchange Protobuf", async () => {
    const project = await setUp("next");
    await project.run("npm", "run", "build");
    expect(project.read(".next/server/app/index.html")).toContain("{&quot;id&quot;:&quot;draft&quot;}");

    const port = await freePort();
    const command = ["node_modules/next/dist/bin/next", "start", "--hostname", "127.0.0.1", "--port", String(port)];
    const server = spawn(process.execPath, command, { cwd: project.folder, env, stdio: "ignore" });
    onTestFinished(() => void server.kill());
    const url = `http://127.0.0.1:${port}`;
    await expect.poll(async () => (await fetch(url)).status, { timeout: 60_000 }).toBe(200);
    const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    await expect.poll(() => page.textContent("output"), { timeout: 60_000 }).toBe('{"id":"größe","totalCents":"450"}');
  });
});

test("two packages of a workspace share protos, and the code for them", async () => {
  const project = await installProject("workspace", "--workspaces");
  for (const name of ["money", "billing"]) {
    await run(join(project.folder, "packages", name), join(project.folder, "node_modules/.bin/everwire"), "init");
    await project.run("npm", "run", "build", "--workspace", `@acme/${name}`);
  }
  expect(readdirSync(join(project.folder, "packages/billing/src/generated/acme"))).toEqual(["billing"]);
  const lines = ["protobuf", "msgpack", "json"].map((format) => `${format} 450 EUR, 0 NOK\n`);
  expect(await project.run(process.execPath, "packages/billing/dist/main.js")).toBe(lines.join(""));
});
