import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { chromium } from "playwright-core";
import { describe, expect, onTestFinished, test } from "vitest";
import { repository } from "../support/scratch.js";
import { describeWith } from "../support/shared.js";

const { DATABASE_URL, NATS_URL, ...env } = process.env;
const browserPath = "/usr/bin/chromium";

/** The output of an npm script. It rejects unless the script ends by itself, with 0. */
async function run(script, services = {}) {
  const options = { cwd: repository, env: { ...env, ...services }, timeout: 280_000 };
  return (await promisify(execFile)("npm", ["run", "--silent", script], options)).stdout;
}

describe("the samples", () => {
  test.each([
    ["start", /^protobuf .+^msgpack .+^json .+ r3 .+quantity = \d{10}.+caught it/ms],
    ["sample:events", /Replayed 5 events of three releases from PGlite/],
    [
      "sample:queue",
      /Killing the new consumer.+all 100000 orders through worker threads.+field-in-use.+refused until shipping/s,
    ],
    ["sample:adopt", /events in PGlite to Protobuf, and caught every planted fault/],
    ["sample:grpc", /proto-loader client, Everwire server.+Everwire client, proto-loader server/s],
    ["sample:http", /200 protobuf\n200 msgpack\n200 json\n400 .+\n406 .+\n413 .+\n415 /],
    ["sample:ci", /::error file=refund\.proto.+passes the mended one/s],
  ])("%s runs and checks itself", async (script, output) => {
    expect(await run(script)).toMatch(output);
  });

  test.each(["typescript", "typescript-5"])("compile under %s, with the code that those runs generated", (compiler) => {
    const command = [`node_modules/${compiler}/bin/tsc`, "--project", "samples"];
    const { status, stdout } = spawnSync(process.execPath, command, { cwd: repository, encoding: "utf8" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
  });
});

describeWith("DATABASE_URL, which .ci/with-services sets", DATABASE_URL, "the event store", () => {
  test("runs on a PostgreSQL server", async () => {
    expect(await run("sample:events", { DATABASE_URL })).toContain("three releases from a PostgreSQL server");
  });

  test("is adopted on a PostgreSQL server", async () => {
    expect(await run("sample:adopt", { DATABASE_URL })).toContain("events in a PostgreSQL server to Protobuf");
  });
});

describeWith("NATS_URL, which .ci/with-services sets", NATS_URL, "the queue", () => {
  test("runs on NATS JetStream", async () => {
    expect(await run("sample:queue", { NATS_URL })).toContain("all 100000 orders through NATS JetStream");
  });
});

describeWith(browserPath, existsSync(browserPath), "the page", () => {
  async function startServer() {
    const command = ["--import", "tsx", "samples/run.ts", "http", "--serve"];
    const server = spawn(process.execPath, command, { cwd: repository, env, stdio: ["ignore", "pipe", "inherit"] });
    const closed = once(server, "close");
    onTestFinished(async () => {
      server.kill();
      await closed;
    });
    for await (const line of createInterface(server.stdout)) {
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
      if (address) return address[0];
    }
    throw new Error("The sample ended without serving its page.");
  }

  test("calls the endpoint in all three formats under a strict Content-Security-Policy", async () => {
    const address = await startServer();
    const browser = await chromium.launch({ executablePath: browserPath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on(
      "console",
      (message) => /Content.Security.Policy|Trusted/.test(message.text()) && problems.push(message.text()),
    );
    const response = await page.goto(address);
    expect(response.headers()["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
    await page.locator("li").nth(2).waitFor();
    expect(await page.locator("li").allTextContents()).toEqual(
      ["protobuf", "msgpack", "json"].map((format) => `${format}: 3 of TEA cost 1950 cents`),
    );
    expect(problems).toEqual([]);
  });
});
